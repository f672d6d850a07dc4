namespace ShexExchange.Sql;

/// <summary>Finds where a script's outermost statements begin, before its dialect is known.</summary>
internal static class TopLevel
{
    /// <summary>T-SQL needs no <c>;</c> before a statement.</summary>
    private const string Verbs = "CREATE ALTER DROP EXEC EXECUTE IF WHILE BEGIN DECLARE SET PRINT USE "
        + "SELECT INSERT UPDATE DELETE MERGE TRUNCATE GRANT REVOKE DENY COMMIT";

    private const string AfterBeginOfTransaction =
        "; TRAN TRANSACTION DISTRIBUTED WORK DEFERRED IMMEDIATE EXCLUSIVE ISOLATION READ";

    /// <summary>The indexes of those tokens that begin a statement in no parentheses, block or routine.</summary>
    public static HashSet<int> StartsIn(SqlToken[] tokens)
    {
        // A BEGIN may be a column's name, so what is in a block is taken back only once the block ends.
        var (starts, blocks) = (new List<int>(), new Stack<int>());
        var (depth, isInHeading, isInRoutine) = (0, false, false);
        foreach (var (i, token) in tokens.Index())
        {
            var (previous, next) = (tokens.ElementAtOrDefault(i - 1), tokens.ElementAtOrDefault(i + 1));
            if (depth == 0 && !isInRoutine && MayStart(previous, token, next))
            {
                starts.Add(i);
            }

            depth = Math.Max(0, depth + token.Nesting);
            if (token is { Kind: SqlTokenKind.Directive, Text: ['G' or 'g', ..] })
            {
                (depth, isInHeading, isInRoutine) = (0, false, false);
                blocks.Clear();
            }
            else if (depth == 0 && (token.Is("CASE") || (token.Is("BEGIN") && !next.IsOneOf(AfterBeginOfTransaction))))
            {
                blocks.Push(starts.Count);
            }
            else if (depth == 0 && token.Is("END") && blocks.TryPop(out var count))
            {
                starts.RemoveRange(count, starts.Count - count);
            }
            else if (depth == 0 && blocks.Count == 0)
            {
                // A routine of T-SQL's takes the rest of its batch. PostgreSQL has the body in a string.
                isInHeading = !token.Is(";") && (isInHeading
                    || (previous.IsOneOf("CREATE ALTER") && token.IsOneOf("PROC PROCEDURE FUNCTION TRIGGER")));
                isInRoutine |= isInHeading && token.Is("AS") && !previous.Is("TABLE") && next.Kind == SqlTokenKind.Word;
            }
        }

        return [.. starts];
    }

    private static bool MayStart(SqlToken previous, SqlToken token, SqlToken next) =>
        previous.Kind is SqlTokenKind.End or SqlTokenKind.Directive
        || previous.Is(";")
        || token.Kind == SqlTokenKind.Directive
        || (token.IsOneOf(Verbs) && !previous.Is(",") && !next.IsOneOf("COLUMN CONSTRAINT"));
}
