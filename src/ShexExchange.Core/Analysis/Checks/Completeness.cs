using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>
/// Whether the rules give each node every value that its shapes require, so that the chase invents no null. This check alone
/// trusts foreign keys. A null has other nulls below it only once it is invented, so only the nodes of the data need be looked at.
/// </summary>
internal sealed class Completeness(SettingAnalysis analysis, PropertyConstraint property)
{
    private readonly Incident _incident = new(Mishap.MissingValue, property.Owner, property.Predicate);
    private readonly Lack _lack = new(property, [.. analysis.LackOf(property).Suppliers, .. ConstantMakers(analysis, property)]);

    public static IEnumerable<Finding> Faults(SettingAnalysis analysis) =>
        Required(analysis).SelectMany(property => new Completeness(analysis, property).Findings())
            .Concat(analysis.Consistency.Obstacles);

    /// <summary>The constraints whose value the chase would have to make up.</summary>
    public static IEnumerable<PropertyConstraint> Required(SettingAnalysis analysis) =>
        analysis.Shapes.All.OrderBy(shape => shape.Index).SelectMany(shape => shape.Properties)
            .Where(property => property.RequiresOne && ValueDemand.Of(property).Constant is null);

    /// <summary>One for each cause: a way to get the shape is passed over if the hints given so far mend it too.</summary>
    public IEnumerable<Finding> Findings()
    {
        var mended = new List<TableConstraint>();
        Origin? undecided = null;
        foreach (var origin in analysis.Shapes.OriginsOf(property.Owner).OrderBy(origin => origin.Fact is ShapeFact ? 0 : 1))
        {
            if (mended.Count > 0 && IsMendedBy(origin, mended))
            {
                continue;
            }

            var conclusion = NewSearch().Run(Leads(origin, []));
            if (conclusion.Witness is not { } witness)
            {
                undecided ??= conclusion.IsImpossible ? null : origin;
                continue;
            }

            var cause = MissingCause.Of(analysis, property, origin, witness.Lead, proposed => IsMendedBy(origin, proposed));
            yield return Finding(FindingKind.MissingValue, origin, cause, witness);
            if (cause.Constraints.Count == 0)
            {
                yield break;
            }

            mended.AddRange(cause.Constraints);
        }

        if (undecided is not null)
        {
            var unknown = new MissingCause("there is no proof that it always gets one, nor were rows found where it does not");
            yield return Finding(FindingKind.Undecided, undecided, unknown, null);
        }
    }

    /// <summary>
    /// The assertions of other shapes beside which only one constant will do, so that the chase adds that.
    /// </summary>
    private static IEnumerable<Fact> ConstantMakers(SettingAnalysis analysis, PropertyConstraint property) =>
        analysis.Shapes.CompanionsOf(property.Owner)
            .Where(shape => shape != property.Owner)
            .Where(shape => shape.OnlyConstraintOn(property.Predicate) is { IsExtra: false } other
                && ValueDemand.Of(property, other).Constant is not null)
            .SelectMany(analysis.Shapes.OriginsOf).Select(origin => origin.Fact).OfType<ShapeFact>();

    private DerivationSearch NewSearch() => new(analysis, _incident, trustReferences: true);

    private bool IsMendedBy(Origin origin, IEnumerable<TableConstraint> proposed) => NewSearch().ProvesImpossible(Leads(origin, proposed));

    private IEnumerable<Lead> Leads(Origin origin, IEnumerable<TableConstraint> proposed) =>
        DerivationSearch.Through(
            analysis, new Lead(new Tableau(analysis.Empty.Source.With(proposed)), [new Goal(null, [property.Owner], _lack)]), origin);

    private Finding Finding(FindingKind kind, Origin origin, MissingCause cause, Witness? witness)
    {
        Fact[] facts = [.. new[] { origin.Fact, cause.Supplier }.OfType<Fact>()];
        var place = facts.FirstOrDefault()?.Location ?? Phrasebook.Place(property);
        var message = $"A {property.Owner} must have {analysis.Phrases.Predicate(property.Predicate)}, but {cause.Reason}.{witness?.Caveat}";
        return new Finding(kind, FindingSeverity.Error, place, message, Phrasebook.Hint(cause.Remedy, analysis.Phrases.AllowNone(property)))
        {
            Topic = analysis.Phrases.Topic(property),
            Facts = facts,
            Exhibit = witness is null ? null : new Exhibit(analysis, witness, facts),
        };
    }
}
