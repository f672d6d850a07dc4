using ShexExchange.Runtime;

namespace ShexExchange.Text;

internal enum Dialect
{
    /// <summary>Turtle, TriG, N-Triples and N-Quads.</summary>
    Turtle,

    /// <summary>ShExC and shape maps.</summary>
    Shex,
    Setting,
}

/// <summary>
/// The tokens of Turtle, ShExC and settings, with the few moves that their parsers make. A token is read only when it is
/// looked at, so a parser may change <see cref="Dialect"/> after taking one. Every mistake consumes a character or more.
/// </summary>
internal sealed partial class Lexer(SourceText source, Dialect dialect, Operation? operation = null) : IDisposable
{
    private readonly CharacterWindow _text = new(source, operation);
    private readonly List<Token> _ahead = [];
    private int _depth;

    public SourceText Source => source;

    /// <summary>What may stop the reading.</summary>
    public Operation Operation => operation ?? Operation.Unattended;

    public Dialect Dialect { get; set; } = dialect;

    public Token Current => Peek(0);

    public Token Peek(int ahead)
    {
        while (_ahead.Count <= ahead)
        {
            _ahead.Add(Scan());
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

    public ExchangeException Unexpected(string expected, string? hint = null) =>
        Mistake(Current.Location, $"Expected {expected}, but found {Current}.", hint);

    public static ExchangeException Mistake(SourceLocation location, string message, string? hint = null) =>
        Diagnostics.Error(ErrorId.SyntaxError, location, message, hint);

    /// <summary>Counts one level of a parser's recursion until the result is disposed, so that no input overflows the stack.</summary>
    public Level Nest()
    {
        Limit.Nesting.Check(++_depth, _text.Location);
        return new Level(this);
    }

    public void Dispose() => _text.Dispose();

    private bool TakeIf(bool matches)
    {
        if (matches)
        {
            Take();
        }

        return matches;
    }

    private Token Scan()
    {
        var followsSpace = SkipSpace();
        var start = _text.Location;
        var (kind, text) = ScanAny(_text.Peek(), _text.Peek(1));
        return new Token(kind, text, start, followsSpace);
    }

    private (TokenKind, string) ScanAny(int c, int next) => c switch
    {
        CharacterWindow.End => (TokenKind.End, ""),
        '<' => (TokenKind.Iri, ScanIri()),
        '"' or '\'' => (TokenKind.String, ScanString((char)c)),
        '_' when next == ':' => (TokenKind.BlankNode, ScanBlankNode()),
        '@' when IsLetter(next) && (Dialect == Dialect.Turtle || PrefixLength(1) < 0) => (TokenKind.LanguageTag, ScanLanguageTag()),
        '[' when Dialect == Dialect.Setting => (TokenKind.BracketedName, ScanBracketedName()),
        '/' when Dialect == Dialect.Shex && next != '/' => (TokenKind.Pattern, ScanPattern()),
        '{' when Dialect == Dialect.Shex && RepeatRangeLength() is > 0 and var length => (TokenKind.RepeatRange, _text.Take(length)[1..^1]),
        _ when StartsNumber() => ScanNumber(),
        _ when PrefixLength(0) is >= 0 and var length => (TokenKind.PrefixedName, _text.Take(length + 1) + ScanLocalName()),
        _ when c == '_' || NameCharacters.IsBase(c) => (TokenKind.Word, ScanWord()),
        _ => ScanSymbol(c, next),
    };

    private (TokenKind, string) ScanSymbol(int c, int next)
    {
        if ((c, next, Dialect) is ('^', '^', _) or ('/', '/', Dialect.Shex) or ('=' or '-', '>', Dialect.Setting) or ('!', '=', Dialect.Setting))
        {
            return (TokenKind.Symbol, _text.Take(2));
        }

        return c is > ' ' and < 0x7F
            ? (TokenKind.Symbol, _text.Take(1))
            : throw MistakeHere(
                $"The character U+{c:X4} cannot stand here.",
                c is 0xA0 or (>= 0x2018 and <= 0x201F) ? "Use plain spaces and straight quotes." : null);
    }

    private bool SkipSpace()
    {
        for (var skipped = false; ; skipped = true)
        {
            switch (_text.Peek())
            {
                case ' ' or '\t' or '\r' or '\n':
                    _text.Skip();
                    break;
                case '#':
                    while (_text.Peek() is not ('\r' or '\n' or CharacterWindow.End))
                    {
                        _text.Skip();
                    }

                    break;
                case '/' when Dialect == Dialect.Shex && _text.Peek(1) == '*':
                    SkipBlockComment();
                    break;
                default:
                    return skipped;
            }
        }
    }

    /// <summary>A mistake at the cursor, which then moves on so that a parser that recovers makes progress.</summary>
    private ExchangeException MistakeHere(string message, string? hint = null)
    {
        var mistake = Mistake(_text.Location, message, hint);
        _text.Skip(_text.Peek() == CharacterWindow.End ? 0 : 1);
        return mistake;
    }

    internal readonly struct Level(Lexer lexer) : IDisposable
    {
        public void Dispose() => lexer._depth--;
    }
}
