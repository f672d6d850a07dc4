using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>
/// A graph as one schema sees it. A focus node need not occur in the graph: such a stranger gets an id past the graph's
/// own.
/// </summary>
internal sealed class ValidationGraph(
    RdfGraph graph, CompiledSchema schema, Prefixes prefixes, IReadOnlyList<RdfTerm> strangers)
{
    private const int LongestName = 120;

    private readonly int _termCount = graph.TermCount;
    private readonly int[] _predicates = [.. schema.Predicates.Select(predicate => graph.Find(RdfTerm.Iri(predicate)))];

    public Prefixes Prefixes { get; } = prefixes.Over(graph.Prefixes).Over(Prefixes.Standard);

    public int NodeCount => _termCount + strangers.Count;

    public ReadOnlySpan<byte> Spelling(int node) =>
        node < _termCount ? graph.Spelling(node) : TermSpelling.Of(strangers[node - _termCount]);

    public RdfTerm Term(int node) => TermSpelling.Parse(Spelling(node));

    /// <summary>The term as a message shows it.</summary>
    public string Name(int node) => Name(Term(node));

    public string Name(RdfTerm term) =>
        Wording.Printable(term.Kind == RdfTermKind.Literal && term.Value.Length > LongestName
            ? $"{RdfTerm.Literal(term.Value[..LongestName] + "...")}"
            : Prefixes.Shorten(term));

    public string Name(Link link) =>
        (link.IsInverse ? "^" : "") + Prefixes.ShortenPredicate(schema.Predicates[link.Predicate]);

    /// <summary>The term id of the link's predicate. Negative if no triple has it.</summary>
    public int PredicateOf(Link link) => _predicates[link.Predicate];

    public Neighbourhood Around(int node, bool withIncoming) =>
        node < _termCount ? new Neighbourhood(graph.ArcsOut(node), withIncoming ? graph.ArcsIn(node) : []) : default;

    /// <summary>The arcs to the nodes that have this one as a value of the link.</summary>
    public ReadOnlySpan<Arc> Referrers(int node, Link link) =>
        Around(node, !link.IsInverse).Along(PredicateOf(link), !link.IsInverse);
}

/// <summary>
/// A node's triples, or those of them that an inherited restriction sees. Each side is in order of predicate.
/// </summary>
internal readonly ref struct Neighbourhood(ReadOnlySpan<Arc> outgoing, ReadOnlySpan<Arc> incoming)
{
    public ReadOnlySpan<Arc> Outgoing { get; } = outgoing;

    public ReadOnlySpan<Arc> Incoming { get; } = incoming;

    public ReadOnlySpan<Arc> Along(int predicate, bool isInverse)
    {
        var arcs = isInverse ? Incoming : Outgoing;
        var start = arcs.Length > 8 ? ~arcs.BinarySearch(new Arc(predicate, -1)) : 0;
        while (start < arcs.Length && arcs[start].Predicate < predicate)
        {
            start++;
        }

        var end = start;
        while (end < arcs.Length && arcs[end].Predicate == predicate)
        {
            end++;
        }

        return arcs[start..end];
    }
}
