using ShexExchange.Runtime;

namespace ShexExchange.Sql;

/// <summary>
/// Does with a SQL Server script what sqlcmd does: fills in variables, includes files, and cuts it into batches at each
/// <c>GO</c>.
/// </summary>
internal sealed class SqlcmdScript(ScriptRun run, SqlcmdVariables variables) : IScriptReader
{
    private IBatchReader? _batches;

    public void ApplyScript(SqlText script)
    {
        var start = 0;
        foreach (var directive in script.Tokens().Where(token => token.Kind == SqlTokenKind.Directive))
        {
            ApplyUpTo(directive.Start);
            if (variables.Apply(script, directive) is { } path)
            {
                run.Player.Include(path, new SqlSpan(script, directive.Start, directive.End));
            }

            start = directive.End;
        }

        ApplyUpTo(script.Text.Length);

        void ApplyUpTo(int end) => ApplyBatch(script.Excerpt(start, variables.Expand(script, start, end)));
    }

    /// <summary>A view or a routine is a batch to itself, and its body is not run when it is created.</summary>
    public void ApplyBatch(SqlText batch)
    {
        run.Operation.ThrowIfStopped();
        var cursor = SqlCursor.Over(batch);
        var isDefinition = cursor.AcceptAny("CREATE OR ALTER", "CREATE", "ALTER");
        if (isDefinition && cursor.Accept("VIEW"))
        {
            var location = cursor.Location;
            var name = run.NewName(cursor.QualifiedName(), location);
            SelectedTable.CreateView(run.Changes, name, cursor);
        }
        else if (isDefinition && cursor.AcceptAny("PROCEDURE", "PROC", "FUNCTION", "TRIGGER"))
        {
            run.Opaque.Finder.Define(cursor.QualifiedName().Last, cursor.Span.Text);
        }
        else if (isDefinition || !IsOnlyData(cursor))
        {
            (_batches ??= Adapter.Load<IBatchReader>()).Apply(batch, run);
        }
    }

    /// <summary>Such batches can be most of a script, and are slow to parse.</summary>
    private static bool IsOnlyData(SqlCursor batch)
    {
        const string MayMatter =
            "CREATE ALTER DROP TABLE INDEX EXEC EXECUTE SELECT USE NOEXEC BULK TRAN TRANSACTION COMMIT ROLLBACK";
        return batch.AtEnd
            || (batch.Peek().IsOneOf("INSERT SET PRINT") && !batch.Rest.Any(token => token.IsOneOf(MayMatter)));
    }
}
