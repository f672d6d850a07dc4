using ShexExchange.Errors;

namespace ShexExchange.Text;

internal enum TokenKind
{
    End,

    /// <summary>What stands between the angle brackets, unescaped and not yet resolved.</summary>
    Iri,

    /// <summary><c>prefix:local</c>, unescaped. The first colon divides the two.</summary>
    PrefixedName,

    /// <summary>The label, without <c>_:</c>.</summary>
    BlankNode,
    String,

    /// <summary>The tag, without <c>@</c>. Turtle's <c>@prefix</c> and <c>@base</c> come as this too.</summary>
    LanguageTag,
    Integer,
    Decimal,
    Double,

    /// <summary>A bare word: a keyword, <c>_</c>, or a name in a setting.</summary>
    Word,

    /// <summary>Punctuation of one or two characters.</summary>
    Symbol,

    /// <summary>In a setting, a name in square brackets, without them.</summary>
    BracketedName,

    /// <summary>In ShExC, <c>/pattern/flags</c> as it was written.</summary>
    Pattern,

    /// <summary>In ShExC, <c>{2,5}</c> without the braces.</summary>
    RepeatRange,
}

/// <remarks>
/// A class, as are most items of lists on the way to a first result: generic code over a struct is compiled at run
/// time.
/// </remarks>
/// <param name="FollowsSpace">Whether white space or a comment stands before it.</param>
internal sealed record Token(TokenKind Kind, string Text, SourceLocation Location, bool FollowsSpace)
{
    public bool IsSymbol(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    /// <summary>Keywords ignore case.</summary>
    public bool IsKeyword(string keyword) =>
        Kind == TokenKind.Word && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>For the few words that do not ignore case, such as <c>a</c>.</summary>
    public bool IsWord(string word) => Kind == TokenKind.Word && Text == word;

    /// <summary>The token as a message names it.</summary>
    public override string ToString() => Kind switch
    {
        TokenKind.End => "the end of the text",
        TokenKind.String => "the string " + Wording.Quote(Text),
        TokenKind.Iri => Wording.Quote($"<{Text}>"),
        TokenKind.BlankNode => Wording.Quote("_:" + Text),
        TokenKind.LanguageTag => Wording.Quote("@" + Text),
        TokenKind.BracketedName => Wording.Quote($"[{Text}]"),
        TokenKind.RepeatRange => Wording.Quote($"{{{Text}}}"),
        TokenKind.PrefixedName or TokenKind.Word or TokenKind.Symbol or TokenKind.Pattern => Wording.Quote(Text),
        TokenKind.Integer or TokenKind.Decimal or TokenKind.Double => Wording.Quote(Text),
    };
}
