using ShexExchange.Errors;

namespace ShexExchange.Sql;

/// <summary>Applies a script for PostgreSQL, for SQLite or in standard SQL, statement by statement.</summary>
internal sealed class StatementReader(ScriptRun run) : IScriptReader
{
    /// <summary>Statements that change no table's definition, unless they call a routine that does.</summary>
    private const string Others =
        "SELECT INSERT UPDATE DELETE MERGE REPLACE WITH VALUES TABLE COPY TRUNCATE CALL EXECUTE PREPARE DEALLOCATE "
        + "EXPLAIN SHOW GRANT REVOKE COMMENT SECURITY REASSIGN PRAGMA VACUUM ANALYZE ANALYSE REINDEX CLUSTER REFRESH "
        + "LOCK CHECKPOINT DISCARD LOAD IMPORT SAVEPOINT RELEASE ATTACH DETACH LISTEN UNLISTEN NOTIFY DECLARE FETCH "
        + "MOVE CLOSE (";

    private SchemaDraft Draft => run.Draft;

    public void ApplyBatch(SqlText batch) => ApplyScript(batch);

    public void ApplyScript(SqlText sql)
    {
        var tokens = new List<SqlToken>();
        var (depth, inBody) = (0, false);
        foreach (var token in sql.Tokens())
        {
            run.Operation.ThrowIfStopped();

            // The body of a SQLite trigger, or of a function in standard SQL, has statements of its own.
            // It ends in `; END`.
            inBody = inBody ? !(token.Is("END") && tokens[^1].IsOneOf("; ATOMIC")) : OpensBody(tokens, token);
            depth += token.Nesting;
            var isDirective = token.Kind == SqlTokenKind.Directive;
            var endsStatement = token.Is(";") && depth <= 0 && !inBody;
            if (!isDirective && !endsStatement)
            {
                tokens.Add(token);
            }
            else if (endsStatement || tokens.Count == 0 || token.Text.StartsWith(@"\g", StringComparison.Ordinal))
            {
                Apply(sql, tokens, token);
                depth = 0;
            }
            else
            {
                throw sql.SyntaxError(token.Start, $"Expected `;` before {Wording.Quote(token.Text)}.");
            }
        }

        if (depth > 0 || inBody)
        {
            throw sql.SyntaxError(
                tokens[0].Start, $"This statement never ends: it lacks {(inBody ? "`END`" : "a `)`")}.");
        }

        Apply(sql, tokens, new SqlToken(SqlTokenKind.End, "", sql.Text.Length, sql.Text.Length));
    }

    public void Apply(SqlCursor statement)
    {
        var span = statement.Span;
        run.Follow(span, () =>
        {
            if (!TryApply(statement))
            {
                run.Opaque.Report(span);
            }
        });
    }

    /// <summary>
    /// With a <c>;</c> missing, a change to a table would be passed over as the tail of another statement.
    /// </summary>
    private static void RefuseRunOn(SqlCursor statement)
    {
        var mayHoldOthers = statement.Peek(1).IsOneOf("SCHEMA PUBLICATION EXTENSION") || statement.At("EXPLAIN");
        for (statement.Skip(); !statement.AtEnd && !mayHoldOthers; statement.Skip())
        {
            if ((statement.Peek().IsOneOf("CREATE ALTER DROP") && statement.Peek(1).Is("TABLE"))
                || statement.At("CREATE UNIQUE")
                || (statement.At("DROP INDEX") && statement.Peek(2).IsName))
            {
                throw statement.Unexpected("`;`");
            }
        }
    }

    private bool OpensBody(List<SqlToken> statement, SqlToken token)
    {
        if (statement is not [var first, .., var last] || !first.Is("CREATE"))
        {
            return false;
        }

        return token.Is("ATOMIC")
            ? last.Is("BEGIN")
            : token.Is("BEGIN") && Draft.Dialect.HasTriggerBodies && statement.Take(3).Any(word => word.Is("TRIGGER"));
    }

    private void Apply(SqlText sql, List<SqlToken> tokens, SqlToken terminator)
    {
        if (tokens.Count > 0)
        {
            var statement = new SqlCursor(sql, tokens.ToArray(), tokens[^1].End);
            RefuseRunOn(statement.Copy());
            if (terminator.Text.StartsWith(@"\gexec", StringComparison.Ordinal))
            {
                run.Opaque.Run(statement.Span, run.Opaque.Finder.OfResults(statement));
            }
            else
            {
                Apply(statement);
            }
        }

        tokens.Clear();
        if (terminator.Kind == SqlTokenKind.Directive)
        {
            ApplyDirective(sql, terminator);
        }
    }

    private void ApplyDirective(SqlText sql, SqlToken directive)
    {
        switch (ToolDirectives.WordsOf(directive))
        {
            case var _ when ToolDirectives.IncludedBy(directive) is { } path:
                run.Player.Include(path, new SqlSpan(sql, directive.Start, directive.End));
                break;
            case [@"\c" or @"\connect", var database] when !database.StartsWith("- ", StringComparison.Ordinal):
                run.Use(database.TrimEnd(';', ' ').Trim('"'));
                break;
            case [@"\if", ..]:
                throw sql.SyntaxError(
                    directive.Start,
                    @"Cannot tell which branch of this `\if` runs.",
                    "Give the output of `pg_dump --schema-only` instead.");
        }
    }

    /// <summary>False if the statement may change a key in a way that is not understood.</summary>
    private bool TryApply(SqlCursor statement)
    {
        var whole = statement.Copy();
        if (statement.AcceptAny("CREATE OR REPLACE", "CREATE"))
        {
            return new CreateStatement(run, statement).TryApply(whole.Span);
        }

        if (statement.Accept("ALTER"))
        {
            return new AlterStatement(run, statement).TryApply();
        }

        if (statement.Accept("DROP"))
        {
            return new DropStatement(run, statement).TryApply();
        }

        if (statement.Accept("DO"))
        {
            new CodeBlock(run).Apply(whole.Span, statement);
        }
        else if (!TryApplyToSession(statement))
        {
            ApplyOther(whole);
        }

        return true;
    }

    private void ApplyOther(SqlCursor statement)
    {
        if (!statement.Peek().IsOneOf(Others))
        {
            throw statement.Unexpected("a statement, such as CREATE TABLE");
        }

        if (!statement.Peek().IsOneOf("GRANT REVOKE COMMENT"))
        {
            run.Opaque.RunCalls(statement.Span, statement);
        }

        if (statement.At("SELECT") && statement.Has("INTO"))
        {
            var (location, columns) = (statement.Location, QueryColumns.Of(statement.Copy(), Draft));
            statement.Until("INTO");
            statement.AcceptAny("INTO UNLOGGED", "INTO");
            var isTemporary = statement.AcceptAny("TEMP", "TEMPORARY");
            statement.Accept("TABLE");
            var name = run.NewName(statement.QualifiedName(), location, isTemporary);
            SelectedTable.CreateTable(run.Changes, name, columns, location);
        }
    }

    private bool TryApplyToSession(SqlCursor statement)
    {
        if (statement.AcceptAny("BEGIN", "START"))
        {
            run.BeginTransaction();
        }
        else if (statement.Peek().IsOneOf("COMMIT END ROLLBACK ABORT"))
        {
            if (statement.Peek().IsOneOf("ROLLBACK ABORT"))
            {
                run.Rollback(statement.Location);
            }

            if (!statement.Has("TO"))
            {
                run.Commit();
            }
        }
        else if (statement.AcceptAny("SET search_path", "SET LOCAL search_path", "SET SESSION search_path")
            || statement.AcceptAny("SET SCHEMA", "RESET search_path", "RESET ALL"))
        {
            SetSearchPath(statement);
        }
        else
        {
            return statement.AcceptAny("SET", "RESET");
        }

        return true;
    }

    private void SetSearchPath(SqlCursor statement)
    {
        statement.AcceptAny("TO", "=");
        Draft.ResetSearchPath();
        if (!statement.AtEnd && !statement.At("DEFAULT"))
        {
            Draft.SearchPath = [.. statement.Items()
                .Select(item => item.Peek().Kind == SqlTokenKind.String ? item.Peek().Text : item.Name())
                .Where(schema => schema is not ("" or "$user" or "pg_catalog"))];
        }
    }
}
