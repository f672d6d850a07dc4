using System.Diagnostics.CodeAnalysis;

namespace ShexExchange.Rdf;

/// <summary>A triple of a graph. Two are equal if their terms are.</summary>
public class RdfTriple
{
    private readonly Prefixes _prefixes;

    internal RdfTriple(RdfGraph source, Quad quad)
    {
        (Subject, Predicate, Object) =
            (source.Term(quad.Subject), source.Term(quad.Predicate), source.Term(quad.Object));
        Graph = quad.Graph == Quad.DefaultGraph ? null : source.Term(quad.Graph);
        _prefixes = source.Prefixes;
    }

    public RdfTerm Subject { get; }

    public RdfTerm Predicate { get; }

    [SuppressMessage("Naming", "CA1720", Justification = "RDF calls it that.")]
    public RdfTerm Object { get; }

    /// <summary>The name of its graph, or null for the default graph.</summary>
    public RdfTerm? Graph { get; }

    public override bool Equals(object? obj) =>
        obj is RdfTriple other
        && (Subject, Predicate, Object, Graph) == (other.Subject, other.Predicate, other.Object, other.Graph);

    public override int GetHashCode() => HashCode.Combine(Subject, Predicate, Object, Graph);

    /// <summary>The triple as TriG spells it, with the prefixes of the graph that it came from.</summary>
    public override string ToString()
    {
        var prefixes = _prefixes.Over(Prefixes.Standard);
        var triple =
            $"{prefixes.Shorten(Subject)} {prefixes.ShortenPredicate(Predicate.Value)} {prefixes.Shorten(Object)}";
        return Graph is null ? triple + " ." : $"{prefixes.Shorten(Graph)} {{ {triple} }}";
    }
}

/// <summary>A triple that only one of two graphs holds.</summary>
public sealed class RdfTripleDifference : RdfTriple
{
    internal RdfTripleDifference(RdfGraph source, Quad quad, string sideIndicator)
        : base(source, quad) => SideIndicator = sideIndicator;

    /// <summary>
    /// As in <c>Compare-Object</c>: <c>&lt;=</c> for the reference graph, and <c>=&gt;</c> for the other.
    /// </summary>
    public string SideIndicator { get; }
}
