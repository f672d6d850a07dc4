using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// That a fact's subject never has a shape which rules out its object, by its kind, its datatype or its fixed value.
/// </summary>
internal sealed class ForbiddenValue(SettingIndex index, PropertyConstraint property, TripleFact fact, Term value)
    : ProofObligation(index, ViolationKind.ForbiddenValue, property.Owner, property.Predicate, fact)
{
    public PropertyConstraint Property => property;

    /// <summary>The object, as a constant if its rule fixes it.</summary>
    public Term Value => value;

    public static IEnumerable<ForbiddenValue> All(SettingIndex index) =>
        from fact in index.Setting.Facts.Triples
        from property in index.Shapes.ConstraintsOn(fact)
        where !property.IsExtra && property.FitOf(fact.Object.Range) != Fit.Always
        let value = index.FixedIn(fact, fact.Object)
        where property.FitOf(value.Range).IsRuledOut()
        select new ForbiddenValue(index, property, fact, value);

    protected override IEnumerable<Scenario> Scenarios() => Scenario.OfMatch(
        Index, fact, property.Owner, (tableau, match) => tableau.WithPredicate(fact, match, property.Predicate));
}
