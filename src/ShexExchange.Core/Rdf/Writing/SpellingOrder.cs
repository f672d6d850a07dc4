using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// Orders a graph's terms by their bytes, and so its triples as <c>LC_ALL=C sort</c> orders their lines.
/// </summary>
internal sealed class SpellingOrder(RdfGraph graph, Operation operation) : IComparer<int>, IComparer<Quad>
{
    public IEnumerable<Quad> Quads()
    {
        operation.Report("Sorting");
        var subjects = Enumerable.Range(0, graph.TermCount).Where(id => !graph.ArcsOut(id).IsEmpty).ToList();
        Sort(subjects, this);
        var quads = new List<Quad>();
        foreach (var subject in subjects)
        {
            quads.Clear();
            quads.AddRange(graph.QuadsOf([subject]));
            Sort(quads, this);
            foreach (var quad in quads)
            {
                yield return quad;
            }
        }
    }

    /// <summary>The default graph comes before any name.</summary>
    public int Compare(int x, int y)
    {
        operation.ThrowIfStopped();
        var idsDecide = x == y || x == Quad.DefaultGraph || y == Quad.DefaultGraph;
        return idsDecide ? x.CompareTo(y) : graph.Spelling(x).SequenceCompareTo(graph.Spelling(y));
    }

    /// <summary>Compares two triples of one subject.</summary>
    public int Compare(Quad x, Quad y) =>
        x.Predicate != y.Predicate ? Compare(x.Predicate, y.Predicate)
        : x.Object != y.Object ? Compare(x.Object, y.Object)
        : Compare(x.Graph, y.Graph);

    private void Sort<T>(List<T> items, IComparer<T> order)
    {
        try
        {
            items.Sort(order);
        }
        catch (InvalidOperationException error) when (error.InnerException is OperationCanceledException)
        {
            throw new OperationCanceledException(operation.Cancellation);
        }
    }
}
