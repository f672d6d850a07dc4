using ShexExchange.Errors;

namespace ShexExchange.Text;

/// <summary>
/// Cuts a text into tokens. Turtle, ShExC and settings spell IRIs, names, strings and numbers alike, and those are read
/// here. Each language has a scanner of its own, which adds the rest. A scanner keeps no text between tokens, so two
/// can take turns on one. Every mistake consumes a character or more, so a parser that recovers makes progress.
/// </summary>
internal abstract partial class Scanner(CharacterWindow text)
{
    public CharacterWindow Text => text;

    public Token Next()
    {
        var followsSpace = SkipSpace();
        var start = text.Location;
        var lexeme = Read(text.Peek(), text.Peek(1));
        return new Token(lexeme.Kind, lexeme.Text, start, followsSpace);
    }

    public virtual bool IsBoolean(Token token) => token.IsWord("true") || token.IsWord("false");

    /// <summary>Reads the token that begins with these two characters, which are still at the cursor.</summary>
    protected virtual Lexeme Read(int first, int second) => first switch
    {
        CharacterWindow.End => new(TokenKind.End, ""),
        '<' => new(TokenKind.Iri, ReadIri()),
        '"' or '\'' => new(TokenKind.String, ReadString((char)first)),
        '_' when second == ':' => new(TokenKind.BlankNode, ReadBlankNode()),
        '@' when IsLetter(second) && PrefixLength(1) < 0 => new(TokenKind.LanguageTag, ReadLanguageTag()),
        '^' when second == '^' => ReadSymbol(2),
        _ when StartsNumber() => ReadNumber(),
        _ when PrefixLength(0) is >= 0 and var length => new(TokenKind.PrefixedName, ReadPrefixedName(length)),
        _ when first == '_' || NameCharacters.IsBase(first) => new(TokenKind.Word, ReadWord()),
        > ' ' and < 0x7F => ReadSymbol(1),
        _ => throw StrayCharacter(first),
    };

    /// <summary>Skips a comment, if one starts at the cursor.</summary>
    protected virtual bool SkipComment()
    {
        if (text.Peek() != '#')
        {
            return false;
        }

        while (!EndsLine(text.Peek()))
        {
            text.Skip();
        }

        return true;
    }

    protected static bool EndsLine(int c) => c is '\r' or '\n' or CharacterWindow.End;

    /// <returns>Whether there was any white space or comment.</returns>
    protected bool SkipSpace()
    {
        for (var skipped = false; ; skipped = true)
        {
            if (text.Peek() is ' ' or '\t' or '\r' or '\n')
            {
                text.Skip();
            }
            else if (!SkipComment())
            {
                return skipped;
            }
        }
    }

    protected Lexeme ReadSymbol(int length) => new(TokenKind.Symbol, text.Take(length));

    /// <summary>A mistake at the cursor, which then moves on.</summary>
    protected ExchangeException MistakeHere(string message, string? hint = null)
    {
        var mistake = Diagnostics.SyntaxError(text.Location, message, hint);
        text.Skip(text.Peek() == CharacterWindow.End ? 0 : 1);
        return mistake;
    }

    private ExchangeException StrayCharacter(int c)
    {
        var isTypographic = c is '\u00A0' or (>= '\u2018' and <= '\u201F');
        return MistakeHere(
            $"The character U+{c:X4} cannot stand here.",
            isTypographic ? "Use plain spaces and straight quotes." : null);
    }

    /// <summary>A <see cref="Token"/> without its place.</summary>
    protected readonly record struct Lexeme(TokenKind Kind, string Text);
}
