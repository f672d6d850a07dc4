using System.Text;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>The tokens of a <c>.exchange</c> file, apart from the ShExC within <c>SHAPES { }</c>.</summary>
/// <remarks>
/// As in SPARQL, a sign belongs to the number that it touches, so <c>n-1</c> is <c>n</c> and <c>-1</c>: only a parser
/// can tell a subtraction from a value after a predicate.
/// </remarks>
internal sealed class SettingScanner(CharacterWindow text) : Scanner(text)
{
    private Lexeme _last;

    /// <summary>Those of a rule's head.</summary>
    private int _openBraces;

    public override bool IsBoolean(Token token) => token.IsKeyword("true") || token.IsKeyword("false");

    protected override Lexeme Read(int first, int second)
    {
        var lexeme = (first, second) switch
        {
            ('[', _) => new(TokenKind.BracketedName, ReadBracketedName()),
            ('<', _) when IsComparing() => ReadSymbol(second is '=' or '>' ? 2 : 1),
            ('=' or '-', '>') or ('!' or '>', '=') => ReadSymbol(2),
            _ => base.Read(first, second),
        };
        _openBraces += (lexeme.Kind, lexeme.Text) switch
        {
            (TokenKind.Symbol, "{") when _openBraces > 0 || _last is { Kind: TokenKind.Symbol, Text: "=>" } => 1,
            (TokenKind.Symbol, "}") when _openBraces > 0 => -1,
            _ => 0,
        };
        return _last = lexeme;
    }

    /// <summary>
    /// Whether the <c>&lt;</c> at the cursor starts no IRI. Outside a head, none follows a value, so even
    /// <c>a&lt;b,b&gt;c</c> is two comparisons. Where one may stand, it is an IRI if it is spelled like one.
    /// </summary>
    private bool IsComparing()
    {
        var followsValue = _last is { Kind: TokenKind.Word or TokenKind.BracketedName or TokenKind.String }
            or { Kind: TokenKind.Integer or TokenKind.Decimal or TokenKind.Double }
            or { Kind: TokenKind.Symbol, Text: ")" };
        var mayPrecedeIri = _openBraces > 0
            || (_last.Kind == TokenKind.Word && _last.Text.ToUpperInvariant() is "BASE" or "AS");
        if (!followsValue || !mayPrecedeIri)
        {
            return followsValue;
        }

        // What has a scheme is meant as an IRI, and gets that one's error if it is none.
        var length = 1;
        while (Text.Peek(length) is not (CharacterWindow.End or ':') and var c
            && (c == '\\' || !NameCharacters.IsBarredFromIri(c)))
        {
            length++;
        }

        return Text.Peek(length) is not ('>' or ':');
    }

    /// <summary>As in T-SQL, <c>]]</c> stands for one bracket.</summary>
    private string ReadBracketedName()
    {
        var start = Text.Location;
        var name = new StringBuilder();
        Text.Skip();
        while (Text.Peek() is var c && (c != ']' || Text.Peek(1) == ']'))
        {
            CharacterWindow.CheckTokenLength(name.Length, start);
            if (c == CharacterWindow.End)
            {
                throw Diagnostics.SyntaxError(start, "This name has no closing ']'.");
            }

            name.Append((char)c);
            Text.Skip(c == ']' ? 2 : 1);
        }

        Text.Skip();
        return name.Length > 0
            ? name.ToString()
            : throw Diagnostics.SyntaxError(start, "A name in brackets cannot be empty.");
    }
}
