using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>One way in which a node gets a shape: by an assertion, along a triple, or as a constant that the chase adds.</summary>
/// <param name="Fact">Null for an added constant.</param>
/// <param name="Via">The constraint along which it comes, or that required the constant. Null for an assertion.</param>
/// <param name="ShapesBehind">The shapes of the node that it comes from.</param>
internal sealed record Origin(Term Node, Fact? Fact, PropertyConstraint? Via, IReadOnlyList<TargetShape> ShapesBehind);

/// <summary>
/// The shapes that the nodes of each term may have, whatever joins the rules make. Unlike <see cref="ShapeReach"/>, it knows
/// that two constructors may make one node.
/// </summary>
internal sealed class NodeShapes
{
    private readonly ChaseProofs _proofs;
    private readonly Func<Fact, bool> _mayHold;
    private readonly Dictionary<string, NodeRange> _byName = [];
    private readonly Dictionary<Term, NodeRange> _byTerm = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<TargetShape, List<Origin>> _origins = [];
    private readonly Dictionary<TargetShape, HashSet<TargetShape>> _companions = [];
    private readonly Dictionary<TargetShape, int> _distances = [];
    private readonly Queue<Arrival> _pending = [];
    private readonly ILookup<Rule, ShapeFact> _assertions;

    /// <param name="mayHold">Asked only of the facts that would give a shape.</param>
    public NodeShapes(Facts facts, ChaseProofs proofs, Func<Fact, bool> mayHold)
    {
        (_proofs, _mayHold, _assertions) = (proofs, mayHold, facts.Shapes.ToLookup(assertion => assertion.Rule));
        foreach (var fact in facts.Triples)
        {
            RangeOf(fact.Subject).Triples.Add(fact);
        }

        foreach (var assertion in facts.Shapes.Where(assertion => mayHold(assertion)))
        {
            Land(assertion.Shape, new Origin(assertion.Node, assertion, null, []));
        }

        Propagate();
    }

    /// <summary>Each shape that some node may have.</summary>
    public IReadOnlyCollection<TargetShape> All => _origins.Keys;

    public IReadOnlyCollection<TargetShape> Of(Term node) => RangeOf(node).Shapes;

    /// <summary>The constraints that a fact's triples may fall under.</summary>
    public IEnumerable<PropertyConstraint> ConstraintsOn(TripleFact fact) =>
        Of(fact.Subject).SelectMany(shape => shape.ConstraintsFor(fact.PredicateIri));

    public IReadOnlyList<Origin> OriginsOf(TargetShape shape) => _origins.GetValueOrDefault(shape) ?? [];

    /// <summary>About how many triples lie between an assertion and this origin, on the shortest way.</summary>
    public int DistanceOf(Origin origin) => origin.Via is null ? 0 : 1 + _distances[origin.Via.Owner];

    /// <summary>The shapes that the fact's own rule gives to one of its terms. They hold wherever the fact does.</summary>
    public IEnumerable<TargetShape> AssertedBeside(Fact fact, Term node) =>
        _assertions[fact.Rule].Where(assertion => assertion.Node.Equals(node)).Select(assertion => assertion.Shape);

    public bool MayMeet(Term a, Term b) => RangeOf(a).Overlaps.Contains(RangeOf(b));

    /// <summary>The facts that may give this node this predicate.</summary>
    public IEnumerable<TripleFact> TriplesAbout(Term node, string predicate) =>
        RangeOf(node).Overlaps.SelectMany(range => range.ByPredicate[predicate].Concat(range.ByPredicate[null]));

    /// <summary>The shapes that may be on one node with this one, itself included.</summary>
    public HashSet<TargetShape> CompanionsOf(TargetShape shape) =>
        _companions.GetOrAdd(shape, _ => [.. OriginsOf(shape).Select(origin => RangeOf(origin.Node)).Distinct().SelectMany(range => range.Shapes)]);

    /// <summary>Takes in a constant that the chase adds.</summary>
    public void Add(TargetShape shape, Origin origin)
    {
        _companions.Clear();
        Land(shape, origin);
        Propagate();
    }

    private void Land(TargetShape shape, Origin origin)
    {
        _origins.GetOrAdd(shape).Add(origin);
        _distances.TryAdd(shape, DistanceOf(origin));
        var landed = RangeOf(origin.Node);
        foreach (var range in landed.Landed.Add(shape) ? landed.Overlaps : [])
        {
            if (range.Shapes.Add(shape))
            {
                _pending.Enqueue(new Arrival(range, shape));
            }
        }
    }

    private void Propagate()
    {
        while (_pending.TryDequeue(out var arrival))
        {
            foreach (var fact in arrival.Range.Triples.Where(fact => fact.Object.Kind != RdfTermKind.Literal))
            {
                foreach (var property in arrival.Shape.ConstraintsFor(fact.PredicateIri))
                {
                    // A shape that the rule itself gives to the object has a more general origin in that assertion.
                    foreach (var target in property.Targets.Except(AssertedBeside(fact, fact.Object)).Where(_ => _mayHold(fact)))
                    {
                        Land(target, new Origin(fact.Object, fact, property, [arrival.Shape]));
                    }
                }
            }
        }
    }

    private NodeRange RangeOf(Term term)
    {
        if (_byTerm.TryGetValue(term, out var range))
        {
            return range;
        }

        var name = ChaseProofs.RangeName(term);
        if (!_byName.TryGetValue(name, out range))
        {
            _byName[name] = range = new NodeRange(term);
            foreach (var other in _byName.Values.Where(other => Overlap(term, other.Sample)))
            {
                range.Overlaps.Add(other);
                other.Overlaps.Add(range);
                range.Shapes.UnionWith(other.Landed);
            }
        }

        return _byTerm[term] = range;
    }

    private bool Overlap(Term a, Term b) => a.Constructor == b.Constructor || MayBeLookedUp(a, b) || MayBeLookedUp(b, a) || _proofs.MayBeEqual(a, b);

    private static bool MayBeLookedUp(Term lookup, Term other) =>
        lookup.Constructor.Lookup is not null && other is { Kind: RdfTermKind.Iri, Constructor.Role: not ConstructorRole.Declared };

    private sealed record Arrival(NodeRange Range, TargetShape Shape);

    /// <summary>The nodes that one constructor makes from arguments of certain kinds.</summary>
    private sealed class NodeRange(Term sample)
    {
        public Term Sample => sample;

        /// <summary>Itself included.</summary>
        public HashSet<NodeRange> Overlaps { get; } = [];

        /// <summary>The shapes that are given to its own terms.</summary>
        public HashSet<TargetShape> Landed { get; } = [];

        /// <summary>The shapes that land on any range that it overlaps.</summary>
        public HashSet<TargetShape> Shapes { get; } = [];

        public List<TripleFact> Triples { get; } = [];

        public ILookup<string?, TripleFact> ByPredicate => field ??= Triples.ToLookup(fact => fact.PredicateIri);
    }
}
