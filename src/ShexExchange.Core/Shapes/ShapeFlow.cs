using ShexExchange.Collections;

namespace ShexExchange.Shapes;

/// <summary>What a flow of shapes must know of a triple.</summary>
internal interface IFlowTriple
{
    /// <summary>Null where the predicate is made from data, and so may be any.</summary>
    string? PredicateIri { get; }

    bool HasLiteralObject { get; }
}

internal sealed record ShapedNode<TNode>(TNode Node, TargetShape Shape);

/// <summary>A triple that gives its object a shape, because of one of its subject's: the paper's <c>tc</c>.</summary>
internal sealed record FlowEdge<TNode, TTriple>(
    ShapedNode<TNode> From, TTriple Triple, PropertyConstraint Constraint, ShapedNode<TNode> To);

/// <summary>
/// How shapes travel. If a node has a shape, and one of its triples falls under a constraint of that shape, then the
/// triple's object takes the constraint's targets, unless it is a literal.
/// </summary>
/// <remarks>
/// Each user says what a node is: one RDF term, or all that a constructor makes, or any node at all. The more terms a
/// node stands for, the more shapes are said to reach it, so a coarse flow errs only by finding too many.
/// </remarks>
/// <param name="triplesAbout">The triples whose subject is the node, when it has the shape.</param>
/// <param name="receivers">
/// The nodes that get a target when a triple falls under a constraint: as a rule, just the triple's object.
/// </param>
internal sealed class ShapeFlow<TNode, TTriple>(
    Func<TNode, TargetShape, IEnumerable<TTriple>> triplesAbout,
    Func<TTriple, PropertyConstraint, TargetShape, IEnumerable<TNode>> receivers)
    where TNode : notnull
    where TTriple : IFlowTriple
{
    private readonly Dictionary<TNode, HashSet<TargetShape>> _shapes = [];
    private readonly List<ShapedNode<TNode>> _reached = [];
    private int _followed;

    /// <summary>Each node with each of its shapes, in the order in which they were reached.</summary>
    public IReadOnlyList<ShapedNode<TNode>> Reached => _reached;

    /// <summary>Whether there is nothing left for <see cref="Spread"/> to do.</summary>
    public bool IsSettled => _followed == _reached.Count;

    /// <summary>In the order in which they came. The set grows as the flow goes on.</summary>
    public IReadOnlySet<TargetShape> ShapesOf(TNode node) => _shapes.GetOrAdd(node);

    /// <summary>Gives a node a shape. It travels on at the next <see cref="Spread"/>.</summary>
    public void Give(TNode node, TargetShape shape)
    {
        if (_shapes.GetOrAdd(node).Add(shape))
        {
            _reached.Add(new ShapedNode<TNode>(node, shape));
        }
    }

    /// <summary>Carries the shapes that were given since the last call as far as they go, breadth first.</summary>
    /// <returns>Each edge out of what was newly reached, also those that lead to nothing new.</returns>
    public List<FlowEdge<TNode, TTriple>> Spread()
    {
        var edges = new List<FlowEdge<TNode, TTriple>>();
        while (!IsSettled)
        {
            edges.AddRange(Follow(_reached[_followed++]));
        }

        return edges;
    }

    /// <summary>Carries one shape of one node along that node's triples, and no further.</summary>
    public List<FlowEdge<TNode, TTriple>> Follow(ShapedNode<TNode> subject)
    {
        var edges = new List<FlowEdge<TNode, TTriple>>();
        foreach (var triple in triplesAbout(subject.Node, subject.Shape).Where(triple => !triple.HasLiteralObject))
        {
            foreach (var constraint in subject.Shape.ConstraintsFor(triple.PredicateIri))
            {
                foreach (var target in constraint.Targets.Distinct())
                {
                    foreach (var node in receivers(triple, constraint, target))
                    {
                        Give(node, target);
                        edges.Add(new(subject, triple, constraint, new ShapedNode<TNode>(node, target)));
                    }
                }
            }
        }

        return edges;
    }
}
