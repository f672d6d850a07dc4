using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Parses a line of N-Triples 1.1 or N-Quads 1.1 token by token, and says what is wrong with it.</summary>
internal static class LineParser
{
    private const string TurtleHint = "If the text is Turtle, name it .ttl or give -Format Turtle.";

    /// <returns>Null for a line with no triple.</returns>
    public static ParsedTriple? Parse(string line, bool allowsGraphs)
    {
        using var text = CharacterWindow.Open(SourceText.FromString(line));
        var tokens = new TokenCursor(new TurtleScanner(text));
        if (tokens.Current.Kind == TokenKind.End)
        {
            return null;
        }

        var subject = ReadNode(tokens, "a subject in angle brackets");
        var predicate = ReadIri(tokens, "a predicate in angle brackets");
        var location = tokens.Current.Location;
        var value = tokens.Current.Kind == TokenKind.String
            ? ReadLiteral(tokens, line)
            : ReadNode(tokens, "an object in angle brackets or quotes");
        var graph = tokens.Current.Kind is not (TokenKind.Iri or TokenKind.BlankNode) ? null
            : allowsGraphs ? ReadNode(tokens, "a graph")
            : throw tokens.Unexpected("'.'", "If the text is N-Quads, name it .nq or give -Format NQuads.");
        tokens.ExpectSymbol(".", "at the end of the triple");
        tokens.Expect(TokenKind.End, "the end of the line");
        return new ParsedTriple(subject, predicate, value, graph, location);
    }

    private static RdfTerm ReadNode(TokenCursor tokens, string expected) =>
        tokens.Current.Kind == TokenKind.BlankNode ? RdfTerm.Blank(tokens.Take().Text) : ReadIri(tokens, expected);

    private static RdfTerm ReadIri(TokenCursor tokens, string expected)
    {
        var iri = tokens.Current.Kind == TokenKind.Iri ? tokens.Take() : throw tokens.Unexpected(expected, TurtleHint);
        return IriText.IsAbsolute(iri.Text)
            ? RdfTerm.Iri(iri.Text)
            : throw Diagnostics.SyntaxError(iri.Location, $"The IRI {iri} is relative.", "Write it in full.");
    }

    private static RdfTerm ReadLiteral(TokenCursor tokens, string line)
    {
        if (line.AsSpan(tokens.Current.Location.Column - 1) is ['\'', ..] or ['"', '"', '"', ..])
        {
            throw Diagnostics.SyntaxError(
                tokens.Current.Location, "A string must stand in one pair of double quotes.", TurtleHint);
        }

        var text = tokens.Take().Text;
        return tokens.Current.Kind == TokenKind.LanguageTag
            ? RdfTerm.Tagged(text, tokens.Take().Text)
            : RdfTerm.Literal(
                text, tokens.TakeSymbol("^^") ? ReadIri(tokens, "a datatype in angle brackets").Value : Xsd.String);
    }
}
