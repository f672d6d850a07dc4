using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>A fact whose predicate a closed shape of its subject does not list.</summary>
internal sealed class ForbiddenPredicate(SettingAnalysis analysis, TargetShape shape, TripleFact fact)
    : Suspect(analysis, Mishap.ForbiddenPredicate, shape, fact.PredicateIri, fact)
{
    private readonly TargetShape _shape = shape;

    protected override FindingKind Kind => FindingKind.ClosedShape;

    protected override string Message =>
        $"{_shape} is CLOSED and does not allow {Phrases.Predicate(fact)}, but this rule can give it to a {_shape}.";

    protected override string Relaxation =>
        fact.PredicateIri is { } iri
            ? Phrases.Allow(_shape, iri, ".", Multiplicity.Many)
            : $"remove CLOSED from {_shape}";

    public static IEnumerable<ForbiddenPredicate> All(SettingAnalysis analysis) =>
        from fact in analysis.Setting.Facts.Triples
        from shape in analysis.Shapes.Of(fact.Subject)
        where fact.PredicateIri is null ? shape.IsClosed : shape.Forbids(fact.PredicateIri)
        select new ForbiddenPredicate(analysis, shape, fact);

    protected override IEnumerable<Lead> Leads() =>
        Analysis.LeadsOf(fact, _shape, (tableau, match) =>
            tableau.With(copy => KeepUnlisted(copy, match)) is { } unlisted ? [unlisted] : []);

    protected override string? Remedy(IReadOnlyList<Lead> leads) =>
        Wording.Nearest(Phrases.Predicate(fact), _shape.Properties.Select(listed => Phrases.Predicate(listed.Predicate))) is { } near
            ? $"write {near} if you meant that"
            : "take it out of the rule";

    private void KeepUnlisted(Tableau tableau, TableauRow[] match)
    {
        foreach (var listed in _shape.Properties)
        {
            tableau.Separate(tableau.CallOf(fact.Predicate, match), Call.Of(listed.Predicate));
        }
    }
}
