using ShexExchange.Collections;
using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// The shapes that the nodes of each term may have, whatever joins the rules make, and the ways in which they get them.
/// Unlike <see cref="ShapeReach"/>, it knows that two constructors may make one node.
/// </summary>
internal sealed class NodeShapes
{
    private readonly ChaseProofs _proofs;
    private readonly Func<Fact, bool> _mayHold;
    private readonly ILookup<Rule, ShapeFact> _assertions;
    private readonly ShapeFlow<NodeRange, TripleFact> _flow;
    private readonly Dictionary<string, NodeRange> _byName = [];
    private readonly Dictionary<Term, NodeRange> _byTerm = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<TargetShape, List<ShapeOrigin>> _origins = [];
    private readonly Dictionary<TargetShape, HashSet<TargetShape>> _companions = [];
    private readonly Dictionary<TargetShape, int> _distances = [];

    private NodeShapes(ChaseProofs proofs, Func<Fact, bool> mayHold, ILookup<Rule, ShapeFact> assertions)
    {
        (_proofs, _mayHold, _assertions) = (proofs, mayHold, assertions);
        _flow = new((range, _) => range.Triples, Receivers);
    }

    /// <summary>Each shape that some node may have.</summary>
    public IReadOnlyCollection<TargetShape> All => _origins.Keys;

    /// <param name="mayHold">Asked only of the facts that would give a shape.</param>
    public static NodeShapes Find(Facts facts, ChaseProofs proofs, Func<Fact, bool> mayHold)
    {
        var shapes = new NodeShapes(proofs, mayHold, facts.Shapes.ToLookup(assertion => assertion.Rule));
        foreach (var fact in facts.Triples)
        {
            shapes.RangeOf(fact.Subject).Triples.Add(fact);
        }

        foreach (var assertion in facts.Shapes.Where(assertion => mayHold(assertion)))
        {
            shapes.Give(assertion.Shape, new ShapeOrigin(assertion.Node, assertion, Via: null, []));
        }

        shapes._flow.Spread();
        return shapes;
    }

    public IReadOnlySet<TargetShape> Of(Term node) => _flow.ShapesOf(RangeOf(node));

    /// <summary>The constraints that a fact's triples may fall under.</summary>
    public IEnumerable<PropertyConstraint> ConstraintsOn(TripleFact fact) =>
        Of(fact.Subject).SelectMany(shape => shape.ConstraintsFor(fact.PredicateIri));

    public IReadOnlyList<ShapeOrigin> OriginsOf(TargetShape shape) => _origins.GetValueOrDefault(shape) ?? [];

    /// <summary>About how many triples lie between an assertion and this origin, on the shortest way.</summary>
    public int DistanceOf(ShapeOrigin origin) => origin.Via is null ? 0 : 1 + _distances[origin.Via.Owner];

    /// <summary>The shapes that the fact's own rule gives one of its terms. They hold wherever the fact does.</summary>
    public IEnumerable<TargetShape> AssertedBeside(Fact fact, Term node) =>
        from assertion in _assertions[fact.Rule]
        where assertion.Node.MakesTheSameAs(node) && assertion.Node.When.All(fact.Body.Conditions.Contains)
        select assertion.Shape;

    public bool MayBeOneNode(Term a, Term b) => RangeOf(a).Overlaps.Contains(RangeOf(b));

    /// <summary>The facts that may give this node this predicate.</summary>
    public IEnumerable<TripleFact> TriplesAbout(Term node, string predicate) =>
        RangeOf(node).Overlaps.SelectMany(range => range.ByPredicate[predicate].Concat(range.ByPredicate[null]));

    /// <summary>The shapes that may be on one node with this one, itself included.</summary>
    public HashSet<TargetShape> CompanionsOf(TargetShape shape) => _companions.GetOrAdd(shape, _ =>
        [.. OriginsOf(shape).Select(origin => RangeOf(origin.Node)).Distinct().SelectMany(_flow.ShapesOf)]);

    /// <summary>Takes in a constant that the chase adds.</summary>
    public void Add(TargetShape shape, ShapeOrigin origin)
    {
        _companions.Clear();
        Give(shape, origin);
        _flow.Spread();
    }

    private static bool MayBeLookedUp(Term lookup, Term other) =>
        lookup.Constructor.Lookup is not null
        && other is { Kind: RdfTermKind.Iri, Constructor.Role: not ConstructorRole.Declared };

    private void Give(TargetShape shape, ShapeOrigin origin)
    {
        foreach (var range in Record(shape, origin))
        {
            _flow.Give(range, shape);
        }
    }

    /// <summary>A shape that the rule itself gives the object has a more general origin in that assertion.</summary>
    private HashSet<NodeRange> Receivers(TripleFact fact, PropertyConstraint via, TargetShape target) =>
        AssertedBeside(fact, fact.Object).Contains(target) || !_mayHold(fact)
            ? []
            : Record(target, new ShapeOrigin(fact.Object, fact, via, [via.Owner]));

    /// <summary>Notes an origin, and gives the ranges that it may be the first to bring the shape to.</summary>
    private HashSet<NodeRange> Record(TargetShape shape, ShapeOrigin origin)
    {
        _origins.GetOrAdd(shape).Add(origin);
        _distances.TryAdd(shape, DistanceOf(origin));
        var range = RangeOf(origin.Node);
        return range.OwnShapes.Add(shape) ? range.Overlaps : [];
    }

    private NodeRange RangeOf(Term term)
    {
        if (!_byTerm.TryGetValue(term, out var range))
        {
            var name = ChaseProofs.RangeName(term);
            range = _byTerm[term] = _byName.GetValueOrDefault(name) ?? AddRange(name, term);
        }

        return range;
    }

    private NodeRange AddRange(string name, Term term)
    {
        var range = _byName[name] = new NodeRange(term);
        foreach (var other in _byName.Values.Where(other => Overlap(term, other.Sample)))
        {
            range.Overlaps.Add(other);
            other.Overlaps.Add(range);
            foreach (var shape in other.OwnShapes)
            {
                _flow.Give(range, shape);
            }
        }

        return range;
    }

    private bool Overlap(Term a, Term b) =>
        a.Constructor == b.Constructor || MayBeLookedUp(a, b) || MayBeLookedUp(b, a) || _proofs.MayBeEqual(a, b);

    /// <summary>
    /// The nodes that one constructor makes from arguments of certain kinds. It has the shapes that are given to any
    /// range that it overlaps, and does not pass those on to a third: overlapping is not transitive.
    /// </summary>
    private sealed class NodeRange(Term sample)
    {
        public Term Sample => sample;

        /// <summary>The ranges that may have a node in common with it, itself included.</summary>
        public HashSet<NodeRange> Overlaps { get; } = [];

        /// <summary>The shapes that are given to its own terms.</summary>
        public HashSet<TargetShape> OwnShapes { get; } = [];

        /// <summary>The facts whose subjects are its terms.</summary>
        public List<TripleFact> Triples { get; } = [];

        public ILookup<string?, TripleFact> ByPredicate => field ??= Triples.ToLookup(fact => fact.PredicateIri);
    }
}
