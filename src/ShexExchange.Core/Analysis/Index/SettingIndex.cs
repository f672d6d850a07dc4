using ShexExchange.Collections;
using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>A term, with a fact that has it.</summary>
internal sealed record TermInFact(Term Term, Fact Fact);

/// <summary>Being without the value that a constraint requires.</summary>
/// <param name="Suppliers">The facts that would give the value. None of them may hold of the node.</param>
internal sealed record Lack(PropertyConstraint Property, IEnumerable<Fact> Suppliers);

/// <summary>What the checks look up about one setting. Each part is worked out once. One thread uses it.</summary>
internal sealed class SettingIndex
{
    private readonly Dictionary<PropertyConstraint, Lack> _lacks = [];
    private readonly Dictionary<Fact, FailingCall[]> _failingCalls = [];

    public required ExchangeSetting Setting { get; init; }

    public required Operation Operation { get; init; }

    public required ChaseProofs Proofs { get; init; }

    /// <summary>The tableau with no rows, which stands for every valid instance.</summary>
    public required Tableau Empty { get; init; }

    public required NodeShapes Shapes { get; init; }

    public required NullForest Nulls { get; init; }

    public required AdditionEffects Effects { get; init; }

    public required AdditionSurvey Additions { get; init; }

    public Valuation Valuation => field ??= Valuation.For(Setting, Shapes, FixedIn);

    /// <summary>The shapes that reach each constructor if no two make one node.</summary>
    public ShapeReach ConstructorShapes => field ??= ShapeReach.Of(Setting.Facts.Shapes, Setting.Parts.Rules);

    /// <summary>The tables that the chase asks an instance for.</summary>
    public IReadOnlyCollection<Table> NeededTables => field ??= Setting.Parts.UsedColumns().Keys;

    /// <summary>The constructors in use that look their IRI up.</summary>
    public IReadOnlyList<Constructor> Lookups =>
        field ??= [.. Setting.Parts.UsedConstructors.Where(constructor => constructor.Lookup is not null)];

    /// <summary>One term for each declared constructor of nodes, and each choice of its arguments' kinds.</summary>
    public IReadOnlyList<TermInFact> DeclaredNodes => field ??=
    [
        .. Setting.Facts.All.SelectMany(fact => fact.Terms, (fact, term) => new TermInFact(term, fact))
            .Where(each => each.Term is { Kind: not RdfTermKind.Literal, Constructor.Role: ConstructorRole.Declared })
            .DistinctBy(each => ChaseProofs.RangeName(each.Term)),
    ];

    private ILookup<string?, TripleFact> TriplesByPredicate =>
        field ??= Setting.Facts.Triples.ToLookup(fact => fact.PredicateIri);

    public static SettingIndex Of(ExchangeSetting setting, Operation operation)
    {
        var proofs = new ChaseProofs(setting);
        var empty = new Tableau(new SourceConstraints(setting.RelationalSchema, []));
        var shapes = NodeShapes.Find(setting.Facts, proofs, MayHold);
        var nulls = new NullForest();
        var effects = new AdditionEffects(nulls);
        return new SettingIndex
        {
            Setting = setting,
            Operation = operation,
            Proofs = proofs,
            Empty = empty,
            Shapes = shapes,
            Nulls = nulls,
            Effects = effects,
            Additions = AdditionSurvey.Run(shapes, effects, operation),
        };

        bool MayHold(Fact fact) => fact.Body.Conditions.Count == 0 || empty.WithMatch(fact, out _) is not null;
    }

    /// <summary>The facts that may have a match in these rows, in the order written.</summary>
    public IEnumerable<Fact> FactsOn(SmallInstance instance) =>
        Setting.Facts.All.Where(fact => instance.RowsOf(fact.Body.Atoms[0].Table).Count > 0);

    public IReadOnlyList<FailingCall> FailingCallsIn(Fact fact) =>
        _failingCalls.GetOrAdd(fact, _ => [.. FailingCall.In(fact)]);

    /// <summary>The facts that have this predicate, and those whose predicate is made from data.</summary>
    public IEnumerable<TripleFact> TriplesOn(string predicate) =>
        TriplesByPredicate[predicate].Concat(TriplesByPredicate[null]);

    /// <summary>Under <c>EXTRA</c>, only a value that is sure to match supplies a constraint.</summary>
    public Lack LackOf(PropertyConstraint property)
    {
        return _lacks.GetOrAdd(property, _ => new Lack(property, [.. TriplesOn(property.Predicate).Where(Supplies)]));

        bool Supplies(TripleFact fact) =>
            !property.IsExtra || property.FitOf(FixedIn(fact, fact.Object).Range) == Fit.Always;
    }

    /// <summary>The term as a constant, if its rule leaves it only one value; else as it is.</summary>
    public Term FixedIn(Fact fact, Term term)
    {
        if (term.IsAnnotated)
        {
            var known = Term.Annotated(FixedIn(fact, term.TextHalf), FixedIn(fact, term.AnnotationHalf));
            return known.IsAnnotated ? known : FixedIn(fact, known);
        }

        var mayBeFixed = term.ConstantValue is null && (fact.Body.Conditions.Count > 0 || !term.Variables.Any());
        if (!mayBeFixed || Empty.WithMatch(fact, out var match) is not { } tableau)
        {
            return term;
        }

        var text = tableau.TermOf(term, match).Word?.In(tableau).FixedText;
        return text is null ? term : Term.Of(term.WithText(text));
    }
}
