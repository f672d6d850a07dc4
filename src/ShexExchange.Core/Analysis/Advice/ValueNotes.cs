using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>What depends on the values themselves, and so lies outside the guarantee. The chase enforces each of these.</summary>
internal sealed class ValueNotes(SettingAnalysis analysis)
{
    private const string Enforced = "Only the data can tell; the export checks it.";

    private Phrasebook Phrases => analysis.Phrases;

    public IEnumerable<Finding> All() =>
    [
        .. UnknownTypes(),
        .. analysis.Setting.Facts.Triples.SelectMany(OfObject),
        .. analysis.Setting.Facts.Shapes.Where(fact => fact.Shape.Self.Count > 0).SelectMany(OfNode),
        .. analysis.Setting.Facts.All.SelectMany(fact => fact.Terms.SelectMany(term => OfForm(fact, term))),
        .. analysis.Lookups.Select(OfLookup),
    ];

    private static Finding OfLookup(Constructor constructor)
    {
        var lookup = constructor.Lookup!;
        var missing = constructor.Spelling is null ? ", and to have a row for each value" : "";
        var message =
            $"{constructor} relies on {lookup.Table}.{lookup.Result} to hold IRIs that no other row or constructor makes{missing}. {Enforced}";
        return new Finding(FindingKind.ConstructorCollision, FindingSeverity.Note, constructor.Location, message);
    }

    private IEnumerable<Finding> UnknownTypes() =>
        analysis.NeededTables.Where(table => table.Columns.Any(column => column.ColumnType.IsAuto)).Take(1).Select(table => new Finding(
            FindingKind.Suspicious,
            FindingSeverity.Warning,
            table.Location,
            analysis.Setting.Parts.TakesTypesFromInstance
                ? "The mapping declares no types and no keys, so the verdict is for columns of text that may be NULL or repeat."
                : $"Some columns, as in {table}, have no known type, so the verdict takes them for text.",
            table.Query is null ? "Give the database's schema with -RelationalSchema." : null));

    private IEnumerable<Finding> OfObject(TripleFact fact) =>
        from property in analysis.Shapes.ConstraintsOn(fact)
        where !property.IsExtra && property.FitOf(fact.Object.Range) == Fit.Depends
            && property.FitOf(analysis.FixedIn(fact, fact.Object).Range) == Fit.Depends
        let subject = $"{Phrases.Term(fact.Object, fact.Body)}, as the {Phrases.Predicate(property.Predicate)} of a {property.Owner},"
        select Remark(fact, $"{subject} must be {property.ValueText}. {Enforced}", property.Owner);

    private IEnumerable<Finding> OfNode(ShapeFact fact)
    {
        var (name, expected) = (Phrases.Term(fact.Node, fact.Body), string.Join(" AND ", fact.Shape.Self.Select(constraint => constraint.Text)));
        return analysis.FixedIn(fact, fact.Node).Range.FitTo(fact.Shape.Self) == Fit.Depends
            ? [Remark(fact, $"{name}, as a {fact.Shape}, must be {expected}. {Enforced}", fact.Shape)]
            : [];
    }

    /// <summary>Whether what the term makes is an IRI, or a value of its datatype.</summary>
    private IEnumerable<Finding> OfForm(Fact fact, Term term) =>
        ValueUse.MayBeMalformed(term) && !UnusableValue.Is(analysis, fact, term)
            ? [Remark(fact, $"{Phrases.Term(term, fact.Body)} must be a valid {Phrases.FormOf(term)}. {Enforced}")]
            : [];

    private Finding Remark(Fact fact, string message, TargetShape? shape = null) =>
        new(FindingKind.ValueConstraint, FindingSeverity.Note, fact.Location, message)
        {
            Topic = Phrases.Topic(
                shape ?? analysis.Shapes.Of(fact.Terms.First()).FirstOrDefault(), (fact as TripleFact)?.PredicateIri),
            Facts = [fact],
        };
}
