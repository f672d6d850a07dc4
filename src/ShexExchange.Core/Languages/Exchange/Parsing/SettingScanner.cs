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
    public override bool IsBoolean(Token token) => token.IsKeyword("true") || token.IsKeyword("false");

    protected override Lexeme Read(int first, int second) => (first, second) switch
    {
        ('[', _) => new(TokenKind.BracketedName, ReadBracketedName()),
        ('=' or '-', '>') or ('!', '=') => ReadSymbol(2),
        _ => base.Read(first, second),
    };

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
