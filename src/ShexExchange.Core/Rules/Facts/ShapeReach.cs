using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Rules;

/// <summary>
/// The shapes that can reach each constructor, if no two constructors make one node: by assertion, along the rules'
/// triples, or as a constant that the chase adds. This coarse flow fixes the datatypes of literals, and so saved graphs
/// depend on it.
/// </summary>
internal sealed class ShapeReach
{
    /// <summary>All nulls count as one node.</summary>
    private static readonly CoarseNode Nulls = new(Constructor: null);

    private readonly ShapeFlow<CoarseNode, CoarseTriple> _flow;

    private ShapeReach(ShapeFlow<CoarseNode, CoarseTriple> flow) => _flow = flow;

    public static ShapeReach Of(IEnumerable<ShapeFact> assertions, IEnumerable<Rule> rules)
    {
        var written = rules.SelectMany(rule => rule.Triples)
            .ToLookup(triple => new CoarseNode(triple.Subject.Constructor), Coarsen);
        var flow = new ShapeFlow<CoarseNode, CoarseTriple>(
            (node, shape) => written[node].Concat(AddedTriples(shape)),
            (triple, _, _) => [triple.Object]);
        foreach (var assertion in assertions)
        {
            flow.Give(new CoarseNode(assertion.Node.Constructor), assertion.Shape);
        }

        flow.Spread();
        return new ShapeReach(flow);
    }

    /// <summary>Every shape that a node may come to have, even if all the rules' terms were one node.</summary>
    public static List<TargetShape> OfAnyNode(IEnumerable<ShapeFact> assertions, IEnumerable<TripleFact> triples)
    {
        var any = new CoarseNode(Constructor: null);
        var predicates = triples.Select(triple => triple.PredicateIri).ToHashSet();
        var flow = new ShapeFlow<CoarseNode, CoarseTriple>(
            (_, shape) => shape.Properties
                .Where(property => predicates.Contains(property.Predicate) || predicates.Contains(null))
                .Select(property => new CoarseTriple(property.Predicate, HasLiteralObject: false, any)),
            (triple, _, _) => [triple.Object]);
        foreach (var assertion in assertions)
        {
            flow.Give(any, assertion.Shape);
        }

        // A value that one shape requires takes its shapes from all the shapes of its node. So a new shape may bring a
        // new predicate, along which the old ones must be followed again.
        for (var known = 0; known < flow.Reached.Count;)
        {
            predicates.UnionWith(new ShapeSet(flow.Reached.Skip(known).Select(each => each.Shape)).RequiredPredicates);
            known = flow.Reached.Count;
            for (var i = 0; i < known; i++)
            {
                flow.Follow(flow.Reached[i]);
            }
        }

        return [.. flow.ShapesOf(any)];
    }

    public IReadOnlySet<TargetShape> Of(Constructor constructor) => _flow.ShapesOf(new CoarseNode(constructor));

    private static CoarseTriple Coarsen(HeadTriple triple) => new(
        triple.Predicate.ConstantValue?.Value,
        triple.Object.Kind == RdfTermKind.Literal,
        new CoarseNode(triple.Object.Constructor));

    /// <summary>The triples that the chase may add to a node of this shape, and whose objects take shapes.</summary>
    private static IEnumerable<CoarseTriple> AddedTriples(TargetShape shape) =>
        from property in shape.Properties
        where property.RequiresOne && property.Targets.Count > 0
        let constant = ValueDemand.Of(property).Constant
        let value = constant is null ? Nulls : new CoarseNode(Constructor.Constant(constant))
        select new CoarseTriple(property.Predicate, HasLiteralObject: false, value);

    /// <summary>All the terms that a constructor makes.</summary>
    private sealed record CoarseNode(Constructor? Constructor);

    private sealed record CoarseTriple(string? PredicateIri, bool HasLiteralObject, CoarseNode Object) : IFlowTriple;
}
