using ShexExchange.Rdf;
using ShexExchange.Shex;

namespace ShexExchange.Settings;

/// <summary>
/// The shapes that can reach each constructor, if no two constructors make one node: by assertion, along the rules'
/// triples, or as a constant that the chase adds. This coarse flow fixes the datatypes of literals, and so saved graphs
/// depend on it.
/// </summary>
internal sealed class ShapeReach
{
    /// <summary>All nulls count as one node.</summary>
    private static readonly Node Nulls = new(Constructor: null);

    private readonly ShapeFlow<Node, Link> _flow;

    private ShapeReach(ShapeFlow<Node, Link> flow) => _flow = flow;

    public static ShapeReach Of(IEnumerable<ShapeFact> assertions, IEnumerable<Rule> rules)
    {
        var links = rules.SelectMany(rule => rule.Triples).ToLookup(triple => new Node(triple.Subject.Constructor), LinkOf);
        var flow = new ShapeFlow<Node, Link>(
            (node, shape) => links[node].Concat(AddedLinks(shape)),
            (link, _, _) => [link.Object]);
        foreach (var assertion in assertions)
        {
            flow.Give(new Node(assertion.Node.Constructor), assertion.Shape);
        }

        flow.Spread();
        return new ShapeReach(flow);
    }

    /// <summary>Every shape that a node may come to have, even if all the rules' terms were one node.</summary>
    public static List<TargetShape> OfAnyNode(IEnumerable<ShapeFact> assertions, IEnumerable<TripleFact> triples)
    {
        var any = new Node(Constructor: null);
        var predicates = triples.Select(triple => triple.PredicateIri).ToHashSet();
        var flow = new ShapeFlow<Node, Link>(
            (_, shape) => shape.Properties
                .Where(property => predicates.Contains(property.Predicate) || predicates.Contains(null))
                .Select(property => new Link(property.Predicate, HasLiteralObject: false, any)),
            (link, _, _) => [link.Object]);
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

    public IReadOnlySet<TargetShape> Of(Constructor constructor) => _flow.ShapesOf(new Node(constructor));

    private static Link LinkOf(HeadTriple triple) => new(
        triple.Predicate.ConstantValue?.Value,
        triple.Object.Kind == RdfTermKind.Literal,
        new Node(triple.Object.Constructor));

    /// <summary>The triples that the chase may add to a node of this shape, and whose objects take shapes.</summary>
    private static IEnumerable<Link> AddedLinks(TargetShape shape) =>
        from property in shape.Properties
        where property.RequiresOne && property.Targets.Count > 0
        let constant = ValueDemand.Of(property).Constant
        let value = constant is null ? Nulls : new Node(Constructor.Constant(constant))
        select new Link(property.Predicate, HasLiteralObject: false, value);

    /// <summary>All the terms that a constructor makes.</summary>
    private sealed record Node(Constructor? Constructor);

    private sealed record Link(string? PredicateIri, bool HasLiteralObject, Node Object) : IFlowTriple;
}
