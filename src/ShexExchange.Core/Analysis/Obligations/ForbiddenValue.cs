using ShexExchange.Rdf;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>A fact whose object a shape of its subject never allows, because of its kind, its datatype or its fixed value.</summary>
/// <param name="value">The object, as a constant if its rule fixes it.</param>
internal sealed class ForbiddenValue(SettingAnalysis analysis, PropertyConstraint property, TripleFact fact, Term value)
    : Suspect(analysis, Mishap.ForbiddenValue, property.Owner, property.Predicate, fact)
{
    protected override FindingKind Kind => property.FitOf(value.Range) == Fit.WrongKind ? FindingKind.NodeKind : FindingKind.ValueConstraint;

    protected override string Message => Phrases.Mismatch(property, value);

    protected override string Relaxation => Phrases.Allow(property.Owner, property.Predicate, Given, property.Multiplicity);

    private string Given => value.Kind switch
    {
        RdfTermKind.Iri => "IRI",
        RdfTermKind.BlankNode => "BNODE",
        _ => Phrases.Prefixes.Shorten(value.Datatype!),
    };

    public static IEnumerable<ForbiddenValue> All(SettingAnalysis analysis) =>
        from fact in analysis.Setting.Facts.Triples
        from property in analysis.Shapes.ConstraintsOn(fact)
        where !property.IsExtra && property.FitOf(fact.Object.Range) != Fit.Always
        let value = analysis.FixedIn(fact, fact.Object)
        where property.FitOf(value.Range).IsRuledOut()
        select new ForbiddenValue(analysis, property, fact, value);

    protected override IEnumerable<Lead> Leads() =>
        Analysis.LeadsOf(fact, property.Owner, (tableau, match) => DerivationSearch.WithPredicate(tableau, fact, match, property));

    protected override string? Remedy(IReadOnlyList<Lead> leads) => "change the rule";
}
