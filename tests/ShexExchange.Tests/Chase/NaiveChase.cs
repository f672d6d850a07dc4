using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Settings;
using ShexExchange.Shapes;

namespace ShexExchange.Tests.Chase;

/// <summary>
/// The chase of the paper's appendix, one dependency at a time, to compare the real one with. A null stays a variable
/// until the end, when the constraints that have gathered on it settle its kind. It stops going deeper where shapes
/// repeat.
/// </summary>
internal sealed class NaiveChase
{
    /// <summary>Stand for the values that no value set lists.</summary>
    private static readonly RdfTerm[] Unlisted =
    [
        RdfTerm.Blank("fresh"),
        RdfTerm.Iri("urn:fresh"),
        RdfTerm.Literal("fresh"),
        RdfTerm.Literal("f"),
        RdfTerm.Literal("7", Xsd.Integer),
        RdfTerm.Literal("7", Xsd.Decimal),
        RdfTerm.Literal("true", Xsd.Boolean),
        RdfTerm.Literal("2031-05-06", Xsd.Date),
        RdfTerm.Tagged("f", "en"),
    ];

    private readonly Dictionary<RdfTerm, Node> _named = [];
    private readonly List<Node> _nodes = [];
    private readonly HashSet<(RdfTerm, RdfTerm, RdfTerm, RdfTerm)> _quads = [];

    private NaiveChase()
    {
    }

    /// <summary>The error that the real chase should give, if any.</summary>
    public ErrorId? Failure { get; private set; }

    public bool IsEndless { get; private set; }

    public int NullCount => _nodes.Count(node => node.Term is null);

    /// <summary>
    /// The rules' quads, then the added triples, in which a null is written as <see cref="NullName"/> does.
    /// </summary>
    public IEnumerable<string> Lines =>
        _quads.Select(quad => $"{quad.Item1} {quad.Item2} {quad.Item3} {quad.Item4}".TrimEnd())
            .Concat(
                _nodes.SelectMany(node =>
                    node.Arcs.Where(arc => arc.IsAdded)
                        .Select(arc => $"{NameOf(node)} <{arc.Predicate}> {NameOf(arc.Value)}")));

    /// <summary>Each node of the data with each of its labelled shapes.</summary>
    public IEnumerable<string> Typing =>
        _named.SelectMany(node =>
            node.Value.Shapes.Where(shape => shape.Label is not null).Select(shape => $"{node.Key} {shape.Label}"));

    /// <param name="rows">Canonical texts, for every table that the rules read.</param>
    public static NaiveChase Run(ExchangeSetting setting, IReadOnlyDictionary<Table, List<string[]>> rows)
    {
        var chase = new NaiveChase();
        try
        {
            Require(rows.All(table => NaiveRules.IsValid(table.Key, table.Value)), ErrorId.KeyViolation);
            chase.ApplyRules(setting, new NaiveRules(setting, rows));
            while (chase.Propagate() || chase.FixConstants() || chase.AddRequired())
            {
            }

            chase._nodes.ForEach(Verify);
        }
        catch (ExchangeException failure)
        {
            chase.Failure = failure.Id;
        }

        return chase;
    }

    /// <summary>A name for a null that does not depend on its label: the way to it, and its kind.</summary>
    public static string NullName(string parent, string predicate, RdfTermKind kind) =>
        $"({parent} {predicate} {kind})";

    private static void Require(bool holds, ErrorId id = ErrorId.NoSolution)
    {
        if (!holds)
        {
            throw new ExchangeException(id, "The naive chase fails.");
        }
    }

    private static string NameOf(Node node) =>
        node.Term?.ToString() ?? NullName(NameOf(node.Parent), node.Cause.Predicate, Candidates(node).Values[0].Kind);

    private static bool Accepts(IEnumerable<NodeConstraint> constraints, RdfTerm term) =>
        constraints.All(each => NodeMatcher.For(each).Accepts(term));

    /// <summary>The values that a null could stand for, and whether those are all.</summary>
    private static (RdfTerm[] Values, bool AreAll) Candidates(Node node, bool isAlone = false)
    {
        var constraints = node.Parent.Shapes.Select(shape => shape.OnlyConstraintOn(node.Cause.Predicate))
            .Where(each => each is { IsExtra: false })
            .Append(node.Cause).Concat(isAlone ? [] : node.AlsoFor)
            .SelectMany(each => each.Values).Concat(node.Shapes.SelectMany(shape => shape.Self)).ToArray();
        var listed =
            constraints.SelectMany(each => each.Values ?? []).OfType<ObjectValue>().Select(value => value.Term);
        var values = Unlisted.Union(listed)
            .Where(term => Accepts(constraints, term) && (node.Shapes.Count == 0 || term.Kind != RdfTermKind.Literal));
        return ([.. values.OrderBy(term => term.Kind != RdfTermKind.BlankNode).ThenBy(term => term.Kind)],
            constraints.Any(each => each.Values?.All(value => value is ObjectValue) == true));
    }

    /// <summary>A null counts wherever its kind is allowed.</summary>
    private static IEnumerable<Arc> Counted(Node node, PropertyConstraint constraint) =>
        node.Arcs.Where(arc => arc.Predicate == constraint.Predicate && (!constraint.IsExtra || (arc.Value.Term is null
            ? constraint.Values.All(each => each.AllowsKind(Candidates(arc.Value).Values[0].Kind))
            : Accepts(constraint.Values, arc.Value.Term))));

    /// <summary>A null is the required value only of the constraints that it was made for.</summary>
    private static bool IsMet(Node node, PropertyConstraint constraint) => Counted(node, constraint).Any(arc =>
        !constraint.IsExtra || arc.Value.Term is not null || arc.Value.Cause == constraint
        || arc.Value.AlsoFor.Contains(constraint));

    /// <summary>One null stands for all the missing values that one value could be.</summary>
    private static Node NullFor(Node parent, PropertyConstraint[] unmet)
    {
        var node = new Node { Parent = parent, Cause = unmet[0] };
        var isConstant = Candidates(node) is ([_], true);
        foreach (var other in unmet.Skip(1).Where(other => !isConstant && other.Predicate == node.Cause.Predicate))
        {
            node.AlsoFor.Add(other);
            node.AlsoFor.RemoveAll(added => added == other && Candidates(node).Values.Length == 0);
        }

        return node;
    }

    /// <summary>Nulls alone are too many only if two of them could be the constraint's value.</summary>
    private static bool AreTooMany(Arc[] counted, PropertyConstraint constraint) => counted.Length > 1
        && (counted.Any(arc => arc.Value.Term is not null)
            || counted.Count(arc => Candidates(arc.Value).Values.Any(term => Accepts(constraint.Values, term))) > 1);

    private static void Verify(Node node)
    {
        foreach (var shape in node.Shapes)
        {
            Require(node.Term is null || (node.Term.Kind != RdfTermKind.Literal && Accepts(shape.Self, node.Term)));
            Require(node.Arcs.All(arc => !shape.Forbids(arc.Predicate)));
            foreach (var constraint in shape.Properties)
            {
                Require(!constraint.AllowsOnlyOne || !AreTooMany([.. Counted(node, constraint)], constraint));
                Require(Counted(node, constraint).All(
                    arc => arc.Value.Term is null || Accepts(constraint.Values, arc.Value.Term)));
            }
        }
    }

    private void ApplyRules(ExchangeSetting setting, NaiveRules rules)
    {
        var triples = setting.Facts.Triples.SelectMany(rules.Evaluate).ToArray();
        var typed = setting.Facts.Shapes
            .SelectMany(fact => rules.Evaluate(fact).Select(terms => (terms[0], fact.Shape)))
            .ToArray();
        rules.VerifyLookups();
        foreach (var terms in triples)
        {
            _quads.Add((terms[0], terms[1], terms[2], terms.ElementAtOrDefault(3)));
            NodeOf(terms[0]).Arcs.Add(new Arc(terms[1].Value, NodeOf(terms[2]), IsAdded: false));
        }

        foreach (var (node, shape) in typed)
        {
            NodeOf(node).Shapes.Add(shape);
        }
    }

    private Node NodeOf(RdfTerm term)
    {
        if (!_named.ContainsKey(term))
        {
            _nodes.Add(_named[term] = new Node { Term = term });
        }

        return _named[term];
    }

    /// <summary><c>T(x) ∧ Triple(x, p, y) ⇒ S(y)</c>.</summary>
    private bool Propagate()
    {
        var arrivals = from node in _nodes
                       from arc in node.Arcs
                       from shape in node.Shapes
                       from target in shape.OnlyConstraintOn(arc.Predicate)?.Targets ?? []
                       select (arc.Value, target);
        return arrivals.ToList().FindAll(arrival => arrival.Value.Shapes.Add(arrival.target)).Count > 0;
    }

    /// <summary>A null that only one constant can fill becomes that constant, and what hung below it goes.</summary>
    private bool FixConstants()
    {
        var changed = false;
        foreach (var node in _nodes.Where(node => node.Term is null).ToArray())
        {
            Require(Candidates(node).Values.Length > 0);
            var (values, areAll) = Candidates(node, isAlone: true);
            if (areAll
                && values is [var constant]
                && node.Parent.Arcs.Remove(new Arc(node.Cause.Predicate, node, IsAdded: true)))
            {
                node.Parent.Arcs.Add(new Arc(node.Cause.Predicate, NodeOf(constant), IsAdded: true));
                _nodes.RemoveAll(other => other == node || other.Ancestors.Contains(node));
                changed = true;
            }
        }

        return changed;
    }

    /// <summary>
    /// <c>T(x) ⇒ ∃y Triple(x, p, y)</c>, once for each node, before the other dependencies have their turn again.
    /// </summary>
    private bool AddRequired()
    {
        var changed = false;
        IsEndless = false;
        foreach (var node in _nodes.ToArray())
        {
            var unmet =
                node.Shapes.SelectMany(shape => shape.Properties).Where(each => each.RequiresOne && !IsMet(node, each))
                    .OrderBy(each => !each.IsExtra)
                    .ThenBy(each => Candidates(new Node { Parent = node, Cause = each }) is not ([_], true))
                    .ThenBy(each => each.Owner.Index)
                    .ToArray();
            var repeats = node.Term is null
                && node.Ancestors.Any(other => other.Term is null && other.Shapes.SetEquals(node.Shapes));
            IsEndless |= repeats;
            if (unmet.Length > 0 && !repeats)
            {
                _nodes.Add(NullFor(node, unmet));
                node.Arcs.Add(new Arc(unmet[0].Predicate, _nodes[^1], IsAdded: true));
                changed = true;
            }
        }

        return changed;
    }

    private sealed record Arc(string Predicate, Node Value, bool IsAdded);

    /// <summary>A term of the data, or else a null that its parent needed.</summary>
    private sealed class Node
    {
        public RdfTerm Term { get; init; }

        public Node Parent { get; init; }

        public PropertyConstraint Cause { get; init; }

        public List<PropertyConstraint> AlsoFor { get; } = [];

        public HashSet<TargetShape> Shapes { get; } = [];

        public HashSet<Arc> Arcs { get; } = [];

        public IEnumerable<Node> Ancestors => Parent is null ? [] : Parent.Ancestors.Prepend(Parent);
    }
}
