namespace ShexExchange.Sql;

/// <summary>
/// Applies the branches of T-SQL and of PL/pgSQL, and withdraws what those that may not run have added.
/// </summary>
internal sealed class Branches(ScriptRun run)
{
    private bool _wouldFail;

    private SchemaChanges Changes => run.Changes;

    /// <summary>
    /// Takes note that a statement of the branch at hand would fail, so its condition is there to skip it.
    /// </summary>
    public void NoteFailure() => _wouldFail = true;

    public void Choose(SqlSpan owner, Guard guard, Action then, Action? otherwise = null)
    {
        var start = Changes.Journal.Position;
        if (!Apply(owner, guard, then) && otherwise is not null)
        {
            // If the first branch changed anything, the draft no longer shows what the test saw.
            Apply(owner, Changes.Journal.Position == start ? guard.Negated : Guard.Unknown, otherwise);
        }
    }

    /// <returns>Whether the branch is known to run.</returns>
    private bool Apply(SqlSpan owner, Guard guard, Action branch)
    {
        var (start, wasConditional, outerWouldFail) = (Changes.Journal.Position, Changes.IsConditional, _wouldFail);
        (Changes.IsConditional, _wouldFail) = (true, false);
        try
        {
            branch();
            var runs = guard.Held(Changes.Journal.Since(start), _wouldFail, Changes);
            if (!runs)
            {
                Withdraw(owner, start, subject => guard.Ensures(subject, run.Draft));
            }

            return runs;
        }
        finally
        {
            (Changes.IsConditional, _wouldFail) = (wasConditional, outerWouldFail);
        }
    }

    private void Withdraw(SqlSpan owner, int start, Predicate<Subject> isSure)
    {
        var reason = $"it is added under a condition, at {owner.Location}";
        var losers = Changes.Journal.WithdrawSince(start, reason, isSure).Where(run.Draft.Has).ToList();
        var isHidden = run.Draft.Dialect.HidesConditionalDrops;
        var dropped = Changes.Journal.Since(start)
            .Where(change => change is NameChange { LosesKey: true } && isHidden && !isSure(change.Subject))
            .Select(change => change.Subject.Table).Distinct().ToList();
        var outcome = losers.Count > 0 ? $"the keys and NOT NULLs that it adds to {DraftTable.ListOf(losers)}"
            : dropped.Count > 0 ? $"the keys that it drops from {DraftTable.ListOf(dropped)}"
            : null;
        if (outcome is not null && !run.Assurances.Cover(owner))
        {
            run.Operation.Warn(
                $"{owner.Location}  Cannot tell whether this branch runs, so {outcome} are not relied on.");
        }
    }
}
