using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>The nodes of one family that have one shape.</summary>
internal sealed record NodeClass(Family Family, TargetShape Shape);

/// <summary>Triples that carry a shape from one class to another: the paper's <c>tc(T, S, p)</c>.</summary>
/// <param name="Triples">The subject's columns, then the object's.</param>
internal sealed record Carrier(NodeClass From, NodeClass To, Select Triples)
{
    public Select Subjects => Triples with { Outputs = [.. Triples.Outputs.Take(From.Family.Width)] };

    public Select Objects => Triples with { Outputs = [.. Triples.Outputs.Skip(From.Family.Width)] };

    public Relation ObjectsOf(List<Relation> subjects, Containment containment) =>
        subjects.Exists(typed => containment.Holds(Subjects, typed))
            ? Objects
            : Triples.Among(Relation.Union(subjects)).Project(Triples.Fields.Skip(From.Family.Width));
}

/// <summary>Which nodes have which shapes: step 2 of the chase. For a fully-typed setting it runs no query.</summary>
internal sealed class NodeTyping
{
    private readonly ChasePlan _plan;
    private readonly int _shallowRounds;
    private readonly Dictionary<NodeClass, List<Relation>> _sources = [];
    private readonly Dictionary<NodeClass, Carrier[]> _carriers = [];
    private Dictionary<NodeClass, List<Relation>> _fresh = [];

    /// <param name="shallowRounds">Each round scans all triples, so after this many the rest is done in one search.</param>
    public NodeTyping(ChasePlan plan, int shallowRounds)
    {
        (_plan, _shallowRounds, Families) = (plan, shallowRounds, new Families(plan));
        foreach (var fact in plan.Assertions)
        {
            var (matches, family) = (plan.MatchesOf(fact), Families.Of(fact.Node));
            Add(new NodeClass(family, fact.Shape), matches.Project(matches.Columns(fact.Node, family.Layout)));
        }

        Propagate();
    }

    public Families Families { get; }

    /// <summary>The classes that may have a node.</summary>
    public IEnumerable<NodeClass> Classes => _sources.Keys;

    /// <summary>The plans whose rows are the class's nodes. They may repeat a node.</summary>
    public IReadOnlyList<Relation> SourcesOf(NodeClass nodes) => _sources.GetValueOrDefault(nodes) ?? [];

    public Relation NodesOf(NodeClass nodes) => Relation.Union(_sources[nodes]);

    /// <summary>Gives shapes to constants that the chase adds, and says whether any was new.</summary>
    public bool Assert(IEnumerable<AddedValue> constants)
    {
        foreach (var value in constants)
        {
            foreach (var shape in value.Shapes)
            {
                Add(new NodeClass(Families.Of(Term.Of(value.Constant!)), shape), new Select([], [], [new TextValue(value.Constant!.Value)]));
            }
        }

        var isNew = _fresh.Count > 0;
        Propagate();
        return isNew;
    }

    public Carrier[] CarriersFrom(NodeClass origin) =>
        _carriers.GetOrAdd(origin, _ => [.. FindCarriers(origin)]);

    private IEnumerable<Carrier> FindCarriers(NodeClass origin) =>
        origin.Family.Outgoing.Where(fact => fact.Object.Kind != RdfTermKind.Literal).SelectMany(fact =>
            origin.Shape.ConstraintsFor(fact.PredicateIri).SelectMany(constraint =>
                constraint.Targets.Where(target => !fact.Object.Shapes.Contains(target.Label)).Select(target =>
                {
                    var (matches, family) = (_plan.MatchesOf(fact, constraint.Predicate)!, Families.Of(fact.Object));
                    var triples = matches.Project(
                        [.. matches.Columns(fact.Subject, origin.Family.Layout), .. matches.Columns(fact.Object, family.Layout)]);
                    return new Carrier(origin, new NodeClass(family, target), triples);
                })));

    private void Add(NodeClass nodes, Relation source)
    {
        var sources = _sources.GetOrAdd(nodes);
        if (!sources.Exists(other => _plan.Containment.Holds(source, other)))
        {
            sources.RemoveAll(other => _plan.Containment.Holds(other, source));
            sources.Add(source);
            _fresh.GetOrAdd(nodes).Add(source);
        }
    }

    private void Propagate()
    {
        for (var round = 0; _fresh.Count > 0; round++)
        {
            var fresh = _fresh;
            _fresh = [];
            if (round == _shallowRounds)
            {
                new DeepPropagation(this, _plan).From(fresh.Keys).ForEach(reached => Add(reached.Class, reached.Nodes));
                _fresh.Clear();
                return;
            }

            foreach (var arrivals in fresh.Keys.SelectMany(CarriersFrom).GroupBy(carrier => carrier.To))
            {
                AddIfNew(arrivals.Key, Relation.Union(arrivals.Select(carrier => carrier.ObjectsOf(fresh[carrier.From], _plan.Containment))));
            }
        }
    }

    private void AddIfNew(NodeClass nodes, Relation candidates)
    {
        var (table, count) = _plan.Engine.Store((_sources.ContainsKey(nodes) ? candidates.NotAmong(NodesOf(nodes)) : candidates).Distinct());
        if (count > 0)
        {
            Add(nodes, table);
        }
    }
}
