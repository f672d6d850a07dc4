using ShexExchange.Analysis;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>A setting's facts over a valid instance in the engine: step 1 of the chase, as plans that later steps build on.</summary>
internal sealed class ChasePlan
{
    private readonly Dictionary<Table, LoadedTable> _tables;
    private readonly Dictionary<Constructor, Relation> _lookups = [];
    private readonly Dictionary<Fact, Matches> _matches = [];
    private Dictionary<Fact, SubjectGroup>? _subjectGroups;

    public ChasePlan(ExchangeSetting setting, IEnumerable<LoadedTable> tables, IEngine engine, Operation operation)
    {
        (Setting, Engine, Operation, _tables) = (setting, engine, operation, tables.ToDictionary(table => table.Table));
        Triples = [.. setting.Facts.Triples.Select(SelfJoins.Remove)];
        Assertions = [.. setting.Facts.Shapes.Select(SelfJoins.Remove)];
        Proofs = new ChaseProofs(setting);
        Overlap = new TermOverlap(Proofs, new SeparatorSurvey(engine, _tables.Values));
        Containment = new Containment(engine);

        // The terms are checked before any lookup is known, and the lookups before any plan relies on them.
        Matches[] plain = [.. Triples.Concat<Fact>(Assertions).Select(fact => new Matches(fact, _tables, _lookups))];
        new ValueCheck(engine, setting.Prefixes, _tables).Verify(plain, operation);
        TemplateDoubles.Warn(plain, engine, operation);
        _lookups = new LookupCheck(this, _tables, plain).Resolve();
    }

    public ExchangeSetting Setting { get; }

    public IEngine Engine { get; }

    public Operation Operation { get; }

    public IReadOnlyList<TripleFact> Triples { get; }

    public IReadOnlyList<ShapeFact> Assertions { get; }

    public ChaseProofs Proofs { get; }

    public TermOverlap Overlap { get; }

    public Containment Containment { get; }

    public Matches MatchesOf(Fact fact) => _matches.GetOrAdd(fact, _ => new Matches(fact, _tables, _lookups));

    /// <summary>Null for a fact that a key keeps free of duplicates, or that shares its body and subject with no other.</summary>
    public SubjectGroup? SubjectGroupOf(TripleFact fact) => (_subjectGroups ??= SubjectGroup.FindAll(this)).GetValueOrDefault(fact);

    /// <summary>The matches on which the fact gives a triple with this predicate. Null if it never does.</summary>
    public Matches? MatchesOf(TripleFact fact, string predicate)
    {
        if (fact.PredicateIri is { } constant)
        {
            return constant == predicate ? MatchesOf(fact) : null;
        }

        return MatchesOf(fact).Where(Filter.Equal(MatchesOf(fact).Text(fact.Predicate), new TextValue(predicate)));
    }
}
