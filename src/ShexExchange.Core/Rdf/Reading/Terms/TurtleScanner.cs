using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>The tokens of Turtle, TriG, N-Triples and N-Quads.</summary>
internal sealed class TurtleScanner(CharacterWindow text) : Scanner(text)
{
    // No prefixed name can follow '@', so a tag ends at a colon, as in `@prefix:<...>`.
    protected override Lexeme Read(int first, int second) =>
        first == '@' && IsLetter(second) ? new(TokenKind.LanguageTag, ReadLanguageTag()) : base.Read(first, second);
}
