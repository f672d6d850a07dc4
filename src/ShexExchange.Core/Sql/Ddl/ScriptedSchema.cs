using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>Finds the tables and keys that some scripts leave behind, without running them.</summary>
internal static class ScriptedSchema
{
    /// <param name="paths">Scripts and folders, applied in this order to one database.</param>
    /// <param name="provider">Null to tell it from the scripts.</param>
    /// <param name="variables">The values of SQLCMD variables.</param>
    public static RelationalSchema Read(
        IReadOnlyList<string> paths,
        DatabaseProvider? provider,
        IReadOnlyDictionary<string, string>? variables,
        Operation operation)
    {
        var (schema, clues, run) =
            Diagnostics.Gather(_ => Apply(ScriptSet.At(paths, variables, operation), provider, operation));
        if (!schema.TablesAndViews.Any())
        {
            var places = paths.Count == 0 ? "what was piped in" : Wording.List(paths);
            throw new ExchangeException(
                ErrorId.MissingTable,
                $"There is no table in {places}. "
                    + "Expected .sql files with CREATE TABLE statements, or a SQLite database.",
                paths);
        }

        if (schema.Dialect is null && clues.MayBeSqlite && run.ImpliedNotNull is { } location)
        {
            operation.Warn(
                $"{location}  Nothing says which database this is for, so a primary key is taken to be NOT NULL, "
                + "which in SQLite it is not. "
                + "Begin the script with `-- dialect: SqlServer`, `-- dialect: PostgreSql` or `-- dialect: Sqlite`.");
        }

        return schema;
    }

    private static (RelationalSchema, DialectClues, ScriptRun) Apply(
        ScriptSet scripts, DatabaseProvider? provider, Operation operation)
    {
        var clues = DialectClues.In(scripts.Listed, operation);
        if (provider is null && !clues.AreConclusive)
        {
            scripts.Listed.ForEach(script => ForeignFormats.RefuseDialect(script, operation));
        }

        var dialect = SourceDialect.Of(provider ?? clues.Dialect);
        var run = new ScriptRun(new SchemaDraft(dialect, dialect.Names), scripts, ReaderFor, operation);
        run.Player.PlayAll();
        scripts.Assurances.WarnOfUnused(scripts.Listed, operation);
        return (Guarantees.Of(run.Draft, dialect.DefaultSearchPath), clues, run);

        IScriptReader ReaderFor(ScriptRun run) => dialect.IsTransactSql
            ? new SqlcmdScript(run, new SqlcmdVariables(scripts.Variables, operation))
            : new StatementReader(run);
    }
}
