using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// A node that is supposed to lack a required value. A tableau cannot say that no rows give one, so this is held
/// against its rows once they are filled in.
/// </summary>
internal sealed record LackingNode(TableauTerm Node, Lack Lack)
{
    /// <summary>
    /// If some rows of the filled-in tableau give the value after all: the cases in which they do not. Else null.
    /// </summary>
    public IEnumerable<Tableau>? CasesWithoutValue(Tableau tableau, SmallInstance instance)
    {
        var node = instance.Make(Node);
        foreach (var fact in Lack.Suppliers.Where(supplier => instance.HasRowsFor(supplier.Body)))
        {
            var predicate = (fact as TripleFact)?.Predicate;
            var giving = instance.Matches(fact).Where(rows =>
                instance.Make(fact.Subject, rows) == node
                && (predicate is null || instance.Make(predicate, rows).Value == Lack.Property.Predicate));
            if (UnwantedMatch.Among(giving, fact.Body, instance) is { } unwanted)
            {
                var cases = unwanted.CasesWithout(tableau, fact.Arguments, WaysToBeAnother(fact, unwanted.Rows));
                return fact.OwnConditions.Any() && unwanted.Rows.All(instance.IsInTableau)
                    ? cases.SelectMany(each => CasesWithoutOtherBranch(each, fact, unwanted))
                    : cases;
            }
        }

        return null;
    }

    /// <summary>
    /// Where one branch of a <c>CASE</c> fails, the tableau often says which other is taken. That needs no values,
    /// which may be hard to find or, for a branch that no row reaches, impossible.
    /// </summary>
    private IEnumerable<Tableau> CasesWithoutOtherBranch(Tableau tableau, Fact failed, UnwantedMatch match)
    {
        var others = Lack.Suppliers
            .Where(fact => fact != failed && fact.Rule == failed.Rule && fact.OwnConditions.Any())
            .ToList();
        var known =
            tableau.KnownAmong(others.SelectMany(fact => fact.OwnConditions).Select(each => each.Test), match.Rows);
        if (others.Find(fact => fact.OwnConditions.All(each => known.Contains(each.Test))) is not { } taken)
        {
            return [tableau];
        }

        var rest = match with { Body = taken.Body.With(taken.Body.Conditions.Except(taken.OwnConditions)) };
        return rest.CasesWithout(tableau, taken.Arguments, WaysToBeAnother(taken, match.Rows));
    }

    /// <summary>The triple is of another node or predicate.</summary>
    private IEnumerable<Action<Tableau>> WaysToBeAnother(Fact fact, TableauRow[] match)
    {
        yield return copy => copy.Separate(TermOf(fact.Subject, copy), Node);
        if (fact is TripleFact { PredicateIri: null } triple)
        {
            yield return copy =>
                copy.Separate(TermOf(triple.Predicate, copy), TableauTerm.OfIri(Lack.Property.Predicate));
        }

        TableauTerm TermOf(Term term, Tableau copy)
        {
            var made = copy.TermOf(term, match);
            Array.ForEach(made.Cells, cell => copy.Restrict(cell, Domain.NotNull));
            return made;
        }
    }
}
