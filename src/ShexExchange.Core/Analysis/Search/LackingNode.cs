using ShexExchange.Expressions;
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
        foreach (var fact in Lack.Suppliers)
        {
            var predicate = (fact as TripleFact)?.Predicate;
            var match = instance.Matches(fact).FirstOrDefault(rows =>
                instance.Make(fact.Subject, rows) == node
                && (predicate is null || instance.Make(predicate, rows).Value == Lack.Property.Predicate));
            if (match is not null)
            {
                return WaysToMiss(fact, match).SelectMany(tableau.CasesWith);
            }
        }

        return null;
    }

    /// <summary>
    /// A condition is false, or the triple is of another node or predicate. No case need make a cell NULL, since a cell
    /// is filled in only where it is known not to be.
    /// </summary>
    private IEnumerable<Action<Tableau>> WaysToMiss(Fact fact, TableauRow[] match)
    {
        foreach (var condition in fact.Body.Conditions)
        {
            yield return copy => copy.Require(condition with { Comparison = condition.Comparison.Negated() }, match);
        }

        yield return copy => copy.Separate(copy.TermOf(fact.Subject, match), Node);
        if (fact is TripleFact { PredicateIri: null } triple)
        {
            var required = TableauTerm.OfIri(Lack.Property.Predicate);
            yield return copy => copy.Separate(copy.TermOf(triple.Predicate, match), required);
        }
    }
}
