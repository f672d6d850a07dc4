using ShexExchange.Collections;

namespace ShexExchange.Shex;

/// <summary>
/// Which shapes rest on which. Its vertices are the shapes, by their numbers, and then the formulas in between. A
/// reference to a shape that 600 others extend is one formula, so the 600 that use it have an edge each, and not 600.
/// </summary>
internal sealed class DependencyGraph
{
    private readonly IReadOnlyList<CompiledShape> _shapes;
    private readonly List<DependencyEdge[]> _edges;
    private readonly Dictionary<(Formula, Polarity), int> _formulas = [];

    private DependencyGraph(IReadOnlyList<CompiledShape> shapes) =>
        (_shapes, _edges) = (shapes, [.. shapes.Select(_ => Array.Empty<DependencyEdge>())]);

    /// <summary>Whether a value that passes a formula can fail the shape that reads it.</summary>
    private enum Polarity
    {
        Positive,
        Negative,

        /// <summary>Under EXTRA, where a NOT changes nothing.</summary>
        Both,
    }

    /// <summary>For each vertex, the edges that leave it.</summary>
    public IReadOnlyList<DependencyEdge[]> Edges => _edges;

    private ILookup<int, (int From, Slot? Slot)> EdgesInto => LazyInitializer.EnsureInitialized(ref field, () => (
        from vertex in _edges.Index()
        from edge in vertex.Item
        select (edge.Target, Source: (vertex.Index, edge.Slot))).ToLookup(edge => edge.Target, edge => edge.Source));

    public static DependencyGraph Of(IReadOnlyList<CompiledShape> shapes)
    {
        var graph = new DependencyGraph(shapes);
        foreach (var shape in shapes)
        {
            DependencyEdge[] edges =
            [
                .. from use in shape.SlotUses
                   where use.Slot.Value is not null
                   let polarity = use.IsNegated ? Polarity.Both : Polarity.Positive
                   select graph.EdgeTo(use.Slot.Value!, polarity) with { Slot = use.Slot },
            ];
            graph._edges[shape.Number] = edges;
        }

        return graph;
    }

    /// <summary>Null for a formula's vertex.</summary>
    public CompiledShape? ShapeAt(int vertex) => vertex < _shapes.Count ? _shapes[vertex] : null;

    /// <summary>The shapes of its stratum that rest on this one directly, by the link through which they do.</summary>
    public Dependents[] DependentsOf(CompiledShape shape)
    {
        var reached = Closure.Of(
            [shape.Number], vertex => EdgesInto[vertex].Select(edge => edge.From).Where(from => ShapeAt(from) is null));
        return
        [
            .. from edge in reached.SelectMany(vertex => EdgesInto[vertex])
               let reader = ShapeAt(edge.From)
               where reader?.Stratum == shape.Stratum
               orderby reader.Number
               group reader by edge.Slot!.Link into alike
               select new Dependents(alike.Key, [.. alike.Distinct()]),
        ];
    }

    private DependencyEdge EdgeTo(Formula formula, Polarity polarity)
    {
        if (formula is ShapeTest test)
        {
            return new DependencyEdge(test.Shape.Number, IsNegated: polarity != Polarity.Positive);
        }

        if (!_formulas.TryGetValue((formula, polarity), out var vertex))
        {
            var inner = formula is NoneOf ? Opposite(polarity) : polarity;
            var edges = Array.ConvertAll(formula.Operands, operand => EdgeTo(operand, inner));
            vertex = _formulas[(formula, polarity)] = _edges.Count;
            _edges.Add(edges);
        }

        return new DependencyEdge(vertex, IsNegated: false);
    }

    private static Polarity Opposite(Polarity polarity) => polarity switch
    {
        Polarity.Positive => Polarity.Negative,
        Polarity.Negative => Polarity.Positive,
        Polarity.Both => Polarity.Both,
    };
}

/// <summary>An edge of a <see cref="DependencyGraph"/>.</summary>
/// <param name="IsNegated">Only an edge into a shape can be.</param>
/// <param name="Slot">For an edge out of a shape, the triple constraint that it stands for.</param>
internal sealed record DependencyEdge(int Target, bool IsNegated, Slot? Slot = null);
