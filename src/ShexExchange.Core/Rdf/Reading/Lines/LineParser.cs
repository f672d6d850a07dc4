using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Parses a line of N-Triples 1.1 or N-Quads 1.1 token by token, and says what is wrong with it.</summary>
internal static class LineParser
{
    private const string TurtleHint = "If the text is Turtle, name it .ttl or give -Format Turtle.";

    /// <returns>Null for a line with no triple.</returns>
    public static Statement? Parse(string line, bool allowsGraphs)
    {
        using var lexer = new Lexer(SourceText.FromString(line), Dialect.Turtle);
        if (lexer.Current.Kind == TokenKind.End)
        {
            return null;
        }

        var subject = ReadNode(lexer, "a subject in angle brackets");
        var predicate = ReadIri(lexer, "a predicate in angle brackets");
        var location = lexer.Current.Location;
        var value = lexer.Current.Kind == TokenKind.String ? ReadLiteral(lexer, line) : ReadNode(lexer, "an object in angle brackets or quotes");
        var graph = lexer.Current.Kind is not (TokenKind.Iri or TokenKind.BlankNode) ? null
            : allowsGraphs ? ReadNode(lexer, "a graph")
            : throw lexer.Unexpected("'.'", "If the text is N-Quads, name it .nq or give -Format NQuads.");
        lexer.ExpectSymbol(".", "at the end of the triple");
        lexer.Expect(TokenKind.End, "the end of the line");
        return new Statement(subject, predicate, value, graph, location);
    }

    private static RdfTerm ReadNode(Lexer lexer, string expected) =>
        lexer.Current.Kind == TokenKind.BlankNode ? RdfTerm.Blank(lexer.Take().Text) : ReadIri(lexer, expected);

    private static RdfTerm ReadIri(Lexer lexer, string expected)
    {
        var iri = lexer.Current.Kind == TokenKind.Iri ? lexer.Take() : throw lexer.Unexpected(expected, TurtleHint);
        return IriText.IsAbsolute(iri.Text)
            ? RdfTerm.Iri(iri.Text)
            : throw Lexer.Mistake(iri.Location, $"The IRI {iri} is relative.", "Write it in full.");
    }

    private static RdfTerm ReadLiteral(Lexer lexer, string line)
    {
        if (line.AsSpan(lexer.Current.Location.Column - 1) is ['\'', ..] or ['"', '"', '"', ..])
        {
            throw Lexer.Mistake(lexer.Current.Location, "A string must stand in one pair of double quotes.", TurtleHint);
        }

        var text = lexer.Take().Text;
        return lexer.Current.Kind == TokenKind.LanguageTag
            ? RdfTerm.Tagged(text, lexer.Take().Text)
            : RdfTerm.Literal(text, lexer.TakeSymbol("^^") ? ReadIri(lexer, "a datatype in angle brackets").Value : Xsd.String);
    }
}
