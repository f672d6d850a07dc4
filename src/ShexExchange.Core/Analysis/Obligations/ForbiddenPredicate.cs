using ShexExchange.Proving;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>That a fact's subject never has a closed shape which does not list its predicate.</summary>
internal sealed class ForbiddenPredicate(SettingIndex index, TargetShape shape, TripleFact fact)
    : ProofObligation(index, ViolationKind.ForbiddenPredicate, shape, fact.PredicateIri, fact)
{
    public TripleFact Fact => fact;

    public static IEnumerable<ForbiddenPredicate> All(SettingIndex index) =>
        from fact in index.Setting.Facts.Triples
        from shape in index.Shapes.Of(fact.Subject)
        where fact.PredicateIri is null ? shape.IsClosed : shape.Forbids(fact.PredicateIri)
        select new ForbiddenPredicate(index, shape, fact);

    protected override IEnumerable<Scenario> Scenarios() =>
        Scenario.OfMatch(Index, fact, Shape!, (tableau, match) => tableau.CasesWith(copy => KeepUnlisted(copy, match)));

    private void KeepUnlisted(Tableau tableau, TableauRow[] match)
    {
        foreach (var listed in Shape!.Properties)
        {
            tableau.Separate(tableau.TermOf(fact.Predicate, match), TableauTerm.OfIri(listed.Predicate));
        }
    }
}
