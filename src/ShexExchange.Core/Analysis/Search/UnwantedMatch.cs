using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// Rows of a filled-in tableau on which a body holds, though it is supposed to hold of none: that of a
/// <c>NOT EXISTS</c>, or of a rule that would give a value which is missing. On every instance that the tableau stands
/// for, the body fails on these rows in one way or another, and each way is a case.
/// </summary>
internal sealed record UnwantedMatch(Body Body, TableauRow[] Rows, SmallInstance Instance)
{
    /// <summary>One of the matches, if there is any. It is wholly of the tableau's own rows if one is.</summary>
    public static UnwantedMatch? Among(IEnumerable<TableauRow[]> matches, Body body, SmallInstance instance)
    {
        if (matches.FirstOrDefault() is not { } first)
        {
            return null;
        }

        var own = matches.Prepend(first).FirstOrDefault(match => match.All(instance.IsInTableau));
        return new(body, own ?? first, instance);
    }

    /// <summary>If the instance breaks a <c>NOT EXISTS</c> of its tableau: the cases in which it does not.</summary>
    public static IEnumerable<Tableau>? CasesForAbsences(Tableau tableau, SmallInstance instance) => tableau.Absences
        .Select(absent => Among(instance.Matches(absent.Body, absent.First), absent.Body, instance))
        .FirstOrDefault(unwanted => unwanted is not null)
        ?.CasesWithout(tableau, [], []);

    /// <param name="needed">Values that would make the match harmless by being NULL.</param>
    /// <param name="otherWays">What else would.</param>
    public IEnumerable<Tableau> CasesWithout(
        Tableau tableau, IEnumerable<Expression> needed, IEnumerable<Action<Tableau>> otherWays)
    {
        var ways = Body.Splits.FirstOrDefault(split => !Instance.IsInTableau(Rows[split.Piece.Atom])) is { } split
            ? WaysToSplit(split)
            : WaysToFail(tableau, needed).Concat(otherWays);
        return ways.SelectMany(tableau.CasesWith);
    }

    /// <summary>A condition is not true, a value is NULL, or what is said not to exist does.</summary>
    private IEnumerable<Action<Tableau>> WaysToFail(Tableau tableau, IEnumerable<Expression> needed)
    {
        foreach (var (place, condition) in Body.Conditions.Index())
        {
            // The computed conditions before it are taken to hold, so that the branches of a CASE are separate cases.
            var before = Body.Conditions.Take(place).Where(each => each.Operands.Any(side => side is Compound));
            Condition[] conditions = [.. before, condition.Negated()];
            yield return copy => Array.ForEach(conditions, each => copy.Require(each, Rows));
        }

        var compared = Body.Conditions.Where(condition => condition.IsStrict).SelectMany(each => each.Operands);
        foreach (var value in compared.Union(needed).Where(Nullness.MayBeNull))
        {
            if (value is not Variable cell || tableau[Rows[cell.Atom][cell.Column]].IsNull != false)
            {
                yield return copy => copy.Require(new Condition(value, Comparison.IsNull), Rows);
            }
        }

        foreach (var absent in Body.Absences.Select(absence => AbsentMatch.Of(absence, Rows)))
        {
            // A new row covers every case. One that is there is only the plainer, and may end a chain of new ones.
            foreach (var row in Instance.RowsOf(absent.Body.Atoms[absent.First.Length].Table))
            {
                yield return copy => copy.AddMatch(absent.Body, [.. absent.First, row]);
            }

            yield return copy => copy.AddMatch(absent.Body, absent.First);
        }
    }

    /// <summary>
    /// The tableau does not know the piece, so nothing can be said of it yet. Either the text has no piece, or it has
    /// one that becomes a row of the tableau.
    /// </summary>
    private IEnumerable<Action<Tableau>> WaysToSplit(Split split)
    {
        var rest = new Replace().Of(split.Text, Constant.Of(split.Test.Separator), Constant.Of(""));
        var before = Rows[..split.Piece.Atom];
        var onePiece = new Body(
            [.. Body.Atoms.Take(before.Length + 1)], [.. Condition.That(split.Test.Of(split.Piece, split.Text))]);
        yield return copy => copy.Require(new Condition(split.Text, Comparison.IsNull), before);
        yield return copy => copy.Require(new Condition(rest, Comparison.Equal, Constant.Of("")), before);
        yield return copy => copy.AddMatch(onePiece, before);
    }
}
