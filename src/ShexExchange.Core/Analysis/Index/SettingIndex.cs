using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>A term, with a fact that has it.</summary>
internal sealed record TermInFact(Term Term, Fact Fact);

/// <summary>What the checks of one setting share. One thread uses it.</summary>
internal sealed class SettingAnalysis
{
    private readonly Dictionary<PropertyConstraint, Lack> _lacks = [];

    public SettingAnalysis(ExchangeSetting setting, Operation operation)
    {
        (Setting, Operation, Proofs) = (setting, operation, new ChaseProofs(setting));
        Empty = new Tableau(new SourceConstraints(setting.RelationalSchema, []));
        Shapes = new NodeShapes(setting.Facts, Proofs, fact => fact.Body.Conditions.Count == 0 || Empty.WithMatch(fact, out _) is not null);
        Additions = new AdditionSurvey(Shapes, Aftermaths, operation);
    }

    public ExchangeSetting Setting { get; }

    public Operation Operation { get; }

    public ChaseProofs Proofs { get; }

    /// <summary>The tableau that stands for every valid instance.</summary>
    public Tableau Empty { get; }

    public NodeShapes Shapes { get; }

    public Aftermaths Aftermaths { get; } = new();

    public AdditionSurvey Additions { get; }

    /// <summary>
    /// The work done so far, in steps and the rows that they looked at. Searches are bounded by this and not by time, so that a verdict is the same on any
    /// machine.
    /// </summary>
    public long Work { get; private set; }

    public Valuation Valuation => field ??= new Valuation(Setting, Shapes);

    public Phrasebook Phrases => field ??= new Phrasebook(Setting.Prefixes);

    /// <summary>The shapes that reach each constructor if no two make one node.</summary>
    public ShapeReach ConstructorShapes => field ??= ShapeReach.Of(Setting.Facts.Shapes, Setting.Parts.Rules);

    /// <summary>The tables that the chase asks an instance for.</summary>
    public IReadOnlyCollection<Table> NeededTables => field ??= Setting.Parts.UsedColumns().Keys;

    /// <summary>The constructors in use that look their IRI up.</summary>
    public IReadOnlyList<Constructor> Lookups => field ??= [.. Setting.Parts.UsedConstructors.Where(constructor => constructor.Lookup is not null)];

    /// <summary>One call for each declared constructor of nodes, and each choice of its arguments' kinds.</summary>
    public IReadOnlyList<TermInFact> DeclaredNodes => field ??=
    [
        .. Setting.Facts.All.SelectMany(fact => fact.Terms, (fact, term) => new TermInFact(term, fact))
            .Where(each => each.Term is { Kind: not RdfTermKind.Literal, Constructor.Role: ConstructorRole.Declared })
            .DistinctBy(each => ChaseProofs.RangeName(each.Term)),
    ];

    public Consistency Consistency => field ??= new Consistency(this);

    private ILookup<string?, TripleFact> TriplesByPredicate => field ??= Setting.Facts.Triples.ToLookup(fact => fact.PredicateIri);

    /// <summary>Whether only the data can tell the datatype of a fact's object: it is an <c>AUTO</c> column's, and nothing names another.</summary>
    public static bool HasUnknownType(TripleFact fact, PropertyConstraint property) =>
        fact.Object is { Constructor.Role: ConstructorRole.Verbatim, Datatype: Xsd.String, Arguments: [Variable { Column.ColumnType.IsAuto: true }] }
        && property.Values.All(constraint => constraint.Datatype is null);

    /// <summary>Counts one step of a search. Even one that looks at no row has a cost, so that every search ends.</summary>
    public void Spend(int rows = 0)
    {
        Operation.ThrowIfStopped();
        Work += 1 + rows;
    }

    /// <summary>The facts that may have a match in these rows, in the order written.</summary>
    public IEnumerable<Fact> FactsOn(SmallInstance instance) => Setting.Facts.All.Where(fact => instance.RowsOf(fact.Body.Atoms[0].Table).Count > 0);

    public IEnumerable<TripleFact> TriplesOn(string predicate) => TriplesByPredicate[predicate].Concat(TriplesByPredicate[null]);

    /// <summary>That the facts' subject has these shapes. There is nothing to account for where their own rules assert them.</summary>
    public Goal[] GoalsFor(Call subject, IEnumerable<TargetShape> shapes, params Fact[] facts) =>
        shapes.Except(facts.SelectMany(fact => Shapes.AssertedBeside(fact, fact.Terms.First()))).ToArray() is [_, ..] open
            ? [new Goal(subject, open)]
            : [];

    /// <summary>A lead for each case of one match of a fact, whose subject must have the shape.</summary>
    public IEnumerable<Lead> LeadsOf(Fact fact, TargetShape shape, Func<Tableau, TableauRow[], IEnumerable<Tableau>> cases)
    {
        if (Empty.WithMatch(fact, out var match) is not { } tableau)
        {
            return [];
        }

        var subject = tableau.CallOf(fact.Terms.First(), match);
        return cases(tableau, match).Select(each => new Lead(each, GoalsFor(subject, [shape], fact)) { Focus = subject });
    }

    /// <summary>Under <c>EXTRA</c>, only a value that is sure to match supplies a constraint.</summary>
    public Lack LackOf(PropertyConstraint property)
    {
        return _lacks.GetOrAdd(property, _ => new Lack(property, [.. TriplesOn(property.Predicate).Where(Counts)]));

        bool Counts(TripleFact fact) => !property.IsExtra || property.FitOf(FixedIn(fact, fact.Object).Range) == Fit.Always;
    }

    /// <summary>The term as a constant, if its rule leaves it only one value; else as it is.</summary>
    public Term FixedIn(Fact fact, Term term) =>
        term.ConstantValue is null && (fact.Body.Conditions.Count > 0 || !term.Variables.Any())
        && Empty.WithMatch(fact, out var match) is { } tableau && tableau.CallOf(term, match).Word?.In(tableau).FixedText is { } text
            ? Term.Of(term.WithText(text))
            : term;
}
