using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Finds the terms of a graph that a user means by a word on the command line.</summary>
internal static class TermFilter
{
    /// <summary>An IRI or blank node as Turtle spells it under the graph's prefixes, or else a bare IRI.</summary>
    /// <param name="parameter">What the message calls the text, if it is neither.</param>
    public static int Node(RdfGraph graph, string text, string parameter) =>
        graph.Find(Parse(graph, text) ?? throw new ExchangeException(
            ErrorId.InvalidValue,
            $"{parameter} {Wording.Quote(text)} is not an IRI, a prefixed name or a blank node. "
            + UnknownPrefix.Advice(graph.Prefixes)));

    /// <summary>
    /// Any term as Turtle spells it, a bare IRI, and the literals of any datatype or language that have this text.
    /// </summary>
    public static HashSet<int> Values(RdfGraph graph, string text)
    {
        var start = TermSpelling.Of(RdfTerm.Literal(text));
        var found = Enumerable.Range(0, graph.TermCount).Where(id => graph.Spelling(id).StartsWith(start)).ToHashSet();
        if (Parse(graph, text) is { } term)
        {
            found.Add(graph.Find(term));
        }

        return found;
    }

    private static RdfTerm? Parse(RdfGraph graph, string text)
    {
        try
        {
            using var characters = CharacterWindow.Open(SourceText.FromString(text));
            var tokens = new TokenCursor(new TurtleScanner(characters));
            var terms = new TermReader(tokens, null, graph.Prefixes.Over(Prefixes.Standard));
            var term = terms.AtLiteral ? terms.ReadLiteral()
                : tokens.Current.Kind == TokenKind.BlankNode ? RdfTerm.Blank(tokens.Take().Text)
                : RdfTerm.Iri(terms.ReadPredicate());
            if (tokens.Current is { Kind: TokenKind.End, FollowsSpace: false })
            {
                return term;
            }
        }
        catch (ExchangeException)
        {
            // It may still be a bare IRI.
        }

        return IriText.IsValid(text) ? RdfTerm.Iri(text) : null;
    }
}
