using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>What depends on the values themselves, and so lies outside the guarantee. The chase enforces it.</summary>
internal sealed class ValueNotes(SettingIndex index)
{
    private const string Enforced = "Only the data can tell; the export checks it.";

    private readonly Phrasebook _phrases = new(index.Setting.Prefixes);

    public IEnumerable<Finding> All() =>
    [
        .. index.NeededTables.Where(HasUnknownType).Take(1).Select(UnknownTypes),
        .. index.Setting.Facts.Triples.SelectMany(OfObject),
        .. index.Setting.Facts.Shapes.Where(DependsOnNode).Select(OfNode),
        .. index.Setting.Facts.All.SelectMany(OfForms),
        .. index.Setting.Facts.All.GroupBy(fact => fact.Rule).SelectMany(OfCalls),
        .. index.Lookups.Select(OfLookup),
    ];

    private static bool HasUnknownType(Table table) => table.Columns.Any(column => column.ColumnType.IsAuto);

    private static Finding OfLookup(Constructor constructor)
    {
        var lookup = constructor.Lookup!;
        var missing = constructor.Spelling is null ? ", and to have a row for each value" : "";
        var message = $"{constructor} relies on {lookup.Table}.{lookup.Result} "
            + $"to hold IRIs that no other row or constructor makes{missing}. {Enforced}";
        return new Finding(FindingKind.ConstructorCollision, FindingSeverity.Note, constructor.Location, message);
    }

    private Finding UnknownTypes(Table table)
    {
        var message = index.Setting.Parts.TakesTypesFromInstance
            ? "The mapping declares no types and no keys, "
                + "so the verdict is for columns of text that may be NULL or repeat."
            : $"Some columns, as in {table}, have no known type, so the verdict takes them for text.";
        var hint = table.Query is null ? "Give the database's schema with -RelationalSchema." : null;
        return new Finding(FindingKind.Suspicious, FindingSeverity.Warning, table.Location, message, hint);
    }

    private IEnumerable<Finding> OfObject(TripleFact fact) =>
        from property in index.Shapes.ConstraintsOn(fact)
        where !property.IsExtra
            && property.FitOf(fact.Object.Range) == Fit.Depends
            && property.FitOf(index.FixedIn(fact, fact.Object).Range) == Fit.Depends
        let role = $"the {_phrases.Predicate(property.Predicate)} of a {property.Owner}"
        let demand = $"{_phrases.Term(fact.Object, fact.Body)}, as {role}, must be {property.ValueText}"
        select Note(fact, demand, property.Owner);

    private bool DependsOnNode(ShapeFact fact) =>
        fact.Shape.Self.Count > 0 && index.FixedIn(fact, fact.Node).Range.FitTo(fact.Shape.Self) == Fit.Depends;

    private Finding OfNode(ShapeFact fact) => Note(
        fact,
        $"{_phrases.Term(fact.Node, fact.Body)}, as a {fact.Shape}, must be {Phrasebook.Self(fact.Shape)}",
        fact.Shape);

    /// <summary>Whether what a term makes is an IRI, or a value of its datatype.</summary>
    private IEnumerable<Finding> OfForms(Fact fact) =>
        from term in fact.Terms.SelectMany(WellFormedness.DoubtsAbout)
        where !UnusableValue.IsNeverWellFormed(index, fact, term)
        let demand = $"{_phrases.Term(term, fact.Body)} must be a valid {_phrases.FormOf(term)}"
        select Note(fact, demand, index.Shapes.Of(fact.Subject).FirstOrDefault());

    private IEnumerable<Finding> OfCalls(IEnumerable<Fact> rule)
    {
        var demands =
            from fact in rule
            from failing in index.FailingCallsIn(fact)
            select (Fact: fact, Text: failing.Demand);
        return demands.DistinctBy(demand => demand.Text)
            .Select(demand => Note(demand.Fact, demand.Text, index.Shapes.Of(demand.Fact.Subject).FirstOrDefault()));
    }

    private Finding Note(Fact fact, string demand, TargetShape? shape) =>
        new(FindingKind.ValueConstraint, FindingSeverity.Note, fact.Location, $"{demand}. {Enforced}")
        {
            Topic = _phrases.Topic(shape, (fact as TripleFact)?.PredicateIri),
            Facts = [fact],
        };
}
