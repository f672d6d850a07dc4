using ShexExchange.Errors;

namespace ShexExchange.Text;

/// <summary>
/// A parser's place among tokens, with the few moves that parsers make. It scans only what is looked at.
/// </summary>
internal sealed class TokenCursor
{
    private readonly Scanner _scanner;
    private readonly List<Token> _ahead;
    private int _depth;

    public TokenCursor(Scanner scanner)
        : this(scanner, [])
    {
    }

    private TokenCursor(Scanner scanner, List<Token> ahead) => (_scanner, _ahead) = (scanner, ahead);

    public CharacterWindow Text => _scanner.Text;

    public Token Current => Peek(0);

    public bool AtBoolean => _scanner.IsBoolean(Current);

    /// <summary>A cursor for a stretch of the text in another language. To move either is to move both.</summary>
    /// <param name="scanner">Reads the same <see cref="Text"/>.</param>
    public TokenCursor Through(Scanner scanner) => new(scanner, _ahead);

    public Token Peek(int ahead)
    {
        while (_ahead.Count <= ahead)
        {
            _ahead.Add(_scanner.Next());
        }

        return _ahead[ahead];
    }

    public Token Take()
    {
        var token = Current;
        _ahead.RemoveAt(0);
        return token;
    }

    public bool TakeSymbol(string symbol) => TakeIf(Current.IsSymbol(symbol));

    public bool TakeKeyword(string keyword) => TakeIf(Current.IsKeyword(keyword));

    public Token Expect(TokenKind kind, string expected) => Current.Kind == kind ? Take() : throw Unexpected(expected);

    public Token ExpectSymbol(string symbol, string? purpose = null) =>
        Current.IsSymbol(symbol) ? Take() : throw Unexpected($"'{symbol}' {purpose}".TrimEnd());

    public Token ExpectKeyword(string keyword) => Current.IsKeyword(keyword) ? Take() : throw Unexpected(keyword);

    /// <summary>Reads items in parentheses, with commas between.</summary>
    public List<T> ReadList<T>(Func<T> readItem, bool mayBeEmpty = false)
    {
        ExpectSymbol("(");
        List<T> items = mayBeEmpty && Current.IsSymbol(")") ? [] : [readItem()];
        while (TakeSymbol(","))
        {
            items.Add(readItem());
        }

        return TakeSymbol(")") ? items : throw Unexpected("',' or ')'");
    }

    public ExchangeException Unexpected(string expected, string? hint = null) =>
        Diagnostics.SyntaxError(Current.Location, $"Expected {expected}, but found {Current}.", hint);

    /// <summary>Counts a level of recursion until the result is disposed, so no input overflows the stack.</summary>
    public Level Nest()
    {
        Limit.Nesting.Check(++_depth, Text.Location);
        return new Level(this);
    }

    private bool TakeIf(bool matches)
    {
        if (matches)
        {
            Take();
        }

        return matches;
    }

    internal readonly struct Level(TokenCursor tokens) : IDisposable
    {
        public void Dispose() => tokens._depth--;
    }
}
