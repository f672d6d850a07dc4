using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// The terms of a graph whose names mean nothing, its nulls and blank nodes, each with the triples that it stands in.
/// </summary>
internal sealed class Unknowns
{
    private readonly Dictionary<int, List<Quad>> _quads = [];

    private Unknowns(RdfGraph graph) => Graph = graph;

    public RdfGraph Graph { get; }

    public IReadOnlyCollection<int> Terms => _quads.Keys;

    /// <param name="isFixed">Picks the terms that count as constants all the same.</param>
    public static Unknowns Of(RdfGraph graph, Operation operation, Func<int, bool>? isFixed = null)
    {
        var unknowns = new Unknowns(graph);
        bool[] isUnknown = [.. Enumerable.Range(0, graph.TermCount).Select(IsUnknown)];
        foreach (var quad in graph.Quads())
        {
            operation.ThrowIfStopped();
            for (var place = 0; place < Quad.Places; place++)
            {
                if (quad[place] is not Quad.DefaultGraph and var term && isUnknown[term])
                {
                    unknowns.Add(term, quad);
                }
            }
        }

        return unknowns;

        bool IsUnknown(int term) =>
            (graph.KindOf(term) == RdfTermKind.BlankNode || graph.IsNull(term)) && isFixed?.Invoke(term) != true;
    }

    public bool Contains(int term) => _quads.ContainsKey(term);

    public List<Quad> QuadsOf(int term) => _quads[term];

    public static int[] TermsOf(Quad quad) => [quad.Subject, quad.Predicate, quad.Object, quad.Graph];

    public IEnumerable<int> Neighbours(int term) => QuadsOf(term).SelectMany(TermsOf);

    /// <summary>The open unknowns that triples link to this one and that were not seen before, nearest first.</summary>
    public List<int> Reach(int start, TermMapping mapping, HashSet<int> seen, Operation operation)
    {
        seen.Add(start);
        List<int> reached = [start];
        for (var i = 0; i < reached.Count; i++)
        {
            operation.ThrowIfStopped();
            reached.AddRange(Neighbours(reached[i]).Where(term => mapping[term] == TermMapping.Open && seen.Add(term)));
        }

        return reached;
    }

    private void Add(int term, Quad quad)
    {
        if (!_quads.TryGetValue(term, out var quads))
        {
            _quads[term] = [quad];
        }
        else if (quads[^1] != quad)
        {
            quads.Add(quad);
        }
    }
}
