using System.Runtime.CompilerServices;

namespace ShexExchange.Rdf;

/// <summary>
/// A triple as one of its ends sees it: the predicate, and the node at the other end. Both are term ids.
/// </summary>
internal readonly record struct Arc(int Predicate, int Node) : IComparable<Arc>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(Arc other) =>
        (((long)Predicate << 32) + Node).CompareTo(((long)other.Predicate << 32) + other.Node);
}

/// <summary>An arc, with the node that it leaves.</summary>
internal readonly record struct Edge(int From, Arc Arc);

/// <summary>For each node its arcs, without duplicates, in order of predicate and then of node.</summary>
internal sealed class ArcIndex
{
    private readonly int[] _starts;
    private readonly Arc[] _arcs;

    private ArcIndex(int[] starts, Arc[] arcs) => (_starts, _arcs) = (starts, arcs);

    public int Count => _starts[^1];

    public ReadOnlySpan<Arc> this[int node] => _arcs.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    public ReadOnlySpan<Arc> this[int node, int predicate]
    {
        get
        {
            var arcs = this[node];
            var start = ~arcs.BinarySearch(new Arc(predicate, -1));
            var end = ~arcs.BinarySearch(new Arc(predicate, int.MaxValue));
            return arcs[start..end];
        }
    }

    public static ArcIndex Of(int nodeCount, BlockList<Edge> edges)
    {
        var index = new ArcIndex(new int[nodeCount + 1], GC.AllocateUninitializedArray<Arc>(edges.Count));
        index.GroupByNode(edges);
        index.SortAndDropDuplicates();
        return index;
    }

    /// <summary>Where a node's arcs begin, counting through all arcs.</summary>
    public int StartOf(int node) => _starts[node];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArcIndex Reversed()
    {
        var edges = new BlockList<Edge>();
        for (var node = 0; node < _starts.Length - 1; node++)
        {
            foreach (var arc in this[node])
            {
                edges.Add(new Edge(arc.Node, new Arc(arc.Predicate, node)));
            }
        }

        return Of(_starts.Length - 1, edges);
    }

    /// <summary>A counting sort. It leaves in <see cref="_starts"/> where each node's arcs begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GroupByNode(BlockList<Edge> edges)
    {
        for (var i = 0; i < edges.Count; i++)
        {
            _starts[edges[i].From]++;
        }

        for (var node = 1; node < _starts.Length; node++)
        {
            _starts[node] += _starts[node - 1];
        }

        for (var i = edges.Count - 1; i >= 0; i--)
        {
            _arcs[--_starts[edges[i].From]] = edges[i].Arc;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortAndDropDuplicates()
    {
        var kept = 0;
        for (var node = 0; node < _starts.Length - 1; node++)
        {
            var arcs = _arcs.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);
            _starts[node] = kept;
            Sort(arcs);
            for (var i = 0; i < arcs.Length; i++)
            {
                if (i == 0 || arcs[i] != _arcs[kept - 1])
                {
                    _arcs[kept++] = arcs[i];
                }
            }
        }

        _starts[^1] = kept;
    }

    /// <summary>
    /// Most nodes have a few arcs, nearly in order, and calling the library for each would cost more than sorting.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(Span<Arc> arcs)
    {
        if (arcs.Length > 24)
        {
            arcs.Sort();
            return;
        }

        for (var next = 1; next < arcs.Length; next++)
        {
            for (var i = next; i > 0 && arcs[i].CompareTo(arcs[i - 1]) < 0; i--)
            {
                (arcs[i], arcs[i - 1]) = (arcs[i - 1], arcs[i]);
            }
        }
    }
}
