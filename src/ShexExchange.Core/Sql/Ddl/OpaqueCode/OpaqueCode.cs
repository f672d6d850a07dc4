using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>
/// Code that cannot be followed step by step: dynamic SQL, a call, a statement that we do not know. What it can touch
/// is no longer relied on, so that a gate fails rather than pass on a guess, and a warning says so.
/// </summary>
internal sealed class OpaqueCode(SchemaChanges changes, Assurances assurances, Operation operation)
{
    private bool _hasGaps;

    public ReachFinder Finder { get; } = new(changes.Draft.Dialect, operation);

    public Doubts Doubts { get; } = new(changes);

    /// <summary>Whether the database may have tables or columns that the draft lacks.</summary>
    public bool HasGaps => _hasGaps || changes.Journal.HasUncertainNames;

    public void NoteGap() => _hasGaps = true;

    /// <summary>Takes a statement that is not understood. It is reported whatever it seems to touch.</summary>
    public void Report(SqlSpan statement) => Take(statement, Finder.OfCode(statement.Text), isReported: true);

    /// <summary>
    /// Takes a statement that runs code, and reports it if that code may change a table's definition.
    /// </summary>
    public void Run(SqlSpan statement, Reach reach) => Take(
        statement,
        reach,
        isReported: reach.RunsUnknownSql || reach.MayAdd || !reach.Procedures.All(IsKnown));

    /// <summary>Takes a statement that runs this SQL, and with it any routines that it calls.</summary>
    public void RunCalls(SqlSpan statement, SqlCursor sql)
    {
        var calls = sql.Rest.Zip(sql.Rest.Skip(1)).Where(pair => pair.First.IsName && pair.Second.Is("("));
        if (sql.At("CALL") || calls.Any(call => Finder.IsDefined(call.First.Text)))
        {
            Run(statement, Finder.OfCode(sql.Span.Text));
        }
    }

    /// <summary>Takes a part of a script that is left out, though it may run.</summary>
    public void LeaveOut(SourceLocation marker, string code)
    {
        var reach = Finder.OfCode(code);
        var tokens = SqlText.Of(code, changes.Draft.Dialect).ReadableTokens(operation);
        foreach (var (before, block) in tokens.Zip(tokens.Skip(1)))
        {
            if (before.IsOneOf("DO plpgsql") && block.Kind == SqlTokenKind.String)
            {
                reach.Add(Finder.OfCode(block.Text));
            }
        }

        Doubts.CastSparingDropped(reach, $"what stands below the comment at {marker} may have changed it");
        Doubts.NoteAdditions(reach);
    }

    /// <summary>
    /// Takes a statement that seems to fail, and reports it only if it would otherwise cost something.
    /// </summary>
    public void RunPerhaps(SqlSpan statement) => Take(statement, Finder.OfCode(statement.Text), isReported: false);

    /// <summary>The server's own procedures change no key, but for those that run or rename something.</summary>
    private bool IsKnown(string procedure) =>
        Finder.IsDefined(procedure) || procedure.ToUpperInvariant() is ['S' or 'X', 'P', '_', ..];

    private void Take(SqlSpan statement, Reach reach, bool isReported)
    {
        var touched = Doubts.TouchedBy(reach);
        var matters = isReported || touched.Count > 0;
        _hasGaps |= matters;
        if (matters && assurances.Cover(statement))
        {
            return;
        }

        var doubted = Doubts.Cast(touched, $"the statement at {statement.Location} may have changed it");
        Doubts.NoteAdditions(reach);
        if (matters)
        {
            Warn(statement, doubted);
        }
    }

    private void Warn(SqlSpan statement, List<DraftTable> doubted)
    {
        var keepsSome = doubted.Exists(table => table.Constraints.Any(key => key is { IsKey: true, Fault: null }));
        var outcome = doubted.Count > 0
            ? $"{(keepsSome ? "some" : "the")} keys of {DraftTable.ListOf(doubted)} are not relied on"
            : "any table or key that it adds is missing here";
        var text = string.Join(' ', statement.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        operation.Warn($"{statement.Location}  Cannot work out what {Wording.Quote(text)} does, so {outcome}. "
            + $"If it changes no key, {assurances.Advice(statement)}");
    }
}
