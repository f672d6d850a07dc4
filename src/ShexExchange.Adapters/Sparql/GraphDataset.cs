using ShexExchange.Rdf;
using ShexExchange.Runtime;
using VDS.RDF;
using VDS.RDF.Query.Datasets;

namespace ShexExchange.Adapters.Sparql;

/// <summary>
/// Shows a graph to the library without copying it. A query's default graph is the union of all graphs, as for shapes.
/// </summary>
internal sealed class GraphDataset(RdfGraph graph, SparqlNodes nodes, Operation operation) : BaseImmutableQuadDataset
{
    private readonly RdfGraph _union = graph.Union();
    private readonly Lazy<int[]> _names = new(() => graph.HasNamedGraphs
        ? [.. graph.Quads().Select(quad => quad.Graph).Where(id => id >= 0).Distinct()]
        : []);

    public override IEnumerable<IRefNode> GraphNames => _names.Value.Select(id => (IRefNode)nodes.NodeOf(id));

    [Obsolete("The library replaced it with GraphNames.", true)]
    public override IEnumerable<Uri> GraphUris => GraphNames.OfType<IUriNode>().Select(name => name.Uri);

    public override bool ContainsQuad(IRefNode graphName, Triple t) =>
        Match(graphName, t.Subject, t.Predicate, t.Object).Any();

    public override IEnumerable<Triple> GetQuads(IRefNode graphName) => Match(graphName, null, null, null);

    public override IEnumerable<Triple> GetQuadsWithSubject(IRefNode graphName, INode subj) =>
        Match(graphName, subj, null, null);

    public override IEnumerable<Triple> GetQuadsWithPredicate(IRefNode graphName, INode pred) =>
        Match(graphName, null, pred, null);

    public override IEnumerable<Triple> GetQuadsWithObject(IRefNode graphName, INode obj) =>
        Match(graphName, null, null, obj);

    public override IEnumerable<Triple> GetQuadsWithSubjectPredicate(IRefNode graphName, INode subj, INode pred) =>
        Match(graphName, subj, pred, null);

    public override IEnumerable<Triple> GetQuadsWithSubjectObject(IRefNode graphName, INode subj, INode obj) =>
        Match(graphName, subj, null, obj);

    public override IEnumerable<Triple> GetQuadsWithPredicateObject(IRefNode graphName, INode pred, INode obj) =>
        Match(graphName, null, pred, obj);

    // A graph of RDF 1.1 quotes no triples.
    public override bool ContainsQuoted(IRefNode graphName, Triple t) => false;

    public override IEnumerable<Triple> GetQuoted(IRefNode graphName) => [];

    public override IEnumerable<Triple> GetQuotedWithSubject(IRefNode graphName, INode subj) => [];

    public override IEnumerable<Triple> GetQuotedWithPredicate(IRefNode graphName, INode pred) => [];

    public override IEnumerable<Triple> GetQuotedWithObject(IRefNode graphName, INode obj) => [];

    public override IEnumerable<Triple> GetQuotedWithSubjectPredicate(IRefNode graphName, INode subj, INode pred) => [];

    public override IEnumerable<Triple> GetQuotedWithSubjectObject(IRefNode graphName, INode subj, INode obj) => [];

    public override IEnumerable<Triple> GetQuotedWithPredicateObject(IRefNode graphName, INode pred, INode obj) => [];

    protected override bool HasGraphInternal(IRefNode graphName) =>
        graphName is null || _names.Value.Contains(nodes.IdOf(graphName));

    protected override IGraph GetGraphInternal(IRefNode graphUri) =>
        new Graph(graphUri, new QuadDatasetTripleCollection(this, graphUri));

    private IEnumerable<Triple> Match(IRefNode? graphName, INode? subject, INode? predicate, INode? value)
    {
        operation.ThrowIfStopped();
        var name = graphName is null ? Rdf.Quad.DefaultGraph : nodes.IdOf(graphName);
        var matches = (graphName is null ? _union : graph).Matching(IdOf(subject), IdOf(predicate), IdOf(value));
        foreach (var quad in matches.Where(quad => quad.Graph == name))
        {
            operation.ThrowIfStopped();
            yield return new Triple(
                nodes.NodeOf(quad.Subject), nodes.NodeOf(quad.Predicate), nodes.NodeOf(quad.Object));
        }

        int? IdOf(INode? node) => node is null ? null : nodes.IdOf(node);
    }
}
