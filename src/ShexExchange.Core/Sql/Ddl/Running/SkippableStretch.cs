using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>
/// The statements after a <c>RETURN</c>, a <c>GOTO</c> or a <c>SET NOEXEC ON</c>, which may never run.
/// </summary>
internal sealed class SkippableStretch(ScriptRun run)
{
    private (int Position, SourceLocation Location)? _start;

    public bool HasBegun => _start is not null;

    public void Begin(SourceLocation location) => _start ??= (run.Changes.Journal.Position, location);

    public void End()
    {
        if (_start is not var (position, location))
        {
            return;
        }

        _start = null;
        var losers = run.Changes.Journal.WithdrawSince(position, $"the statement at {location} may skip it");
        if (losers.FindAll(run.Draft.Has) is [_, ..] tables)
        {
            run.Operation.Warn($"{location}  This may skip what follows, "
                + $"so the keys and NOT NULLs added after it to {DraftTable.ListOf(tables)} are not relied on.");
        }
    }
}
