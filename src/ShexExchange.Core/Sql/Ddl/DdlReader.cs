using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <summary>Finds a database's tables and keys with no server at hand. Only a SQLite file needs a native library.</summary>
internal static class DdlReader
{
    /// <param name="path">A script, a folder of scripts, or a SQLite file.</param>
    public static RelationalSchema Read(string path, Operation operation) => Read([path], operation);

    /// <param name="paths">Scripts and folders, applied in this order to one database; or one SQLite file.</param>
    /// <param name="dialect">Null to tell it from the scripts.</param>
    /// <param name="variables">The values of SQLCMD variables.</param>
    public static RelationalSchema Read(
        IReadOnlyList<string> paths, Operation operation, DatabaseProvider? dialect = null, IReadOnlyDictionary<string, string>? variables = null)
    {
        if (paths is [var path] && DatabaseSource.IsSqliteFile(path))
        {
            return DatabaseSource.SqliteFile(path).ReadSchema(operation);
        }

        var (schema, clues, run) =
            Diagnostics.Gather(_ => Apply(ScriptSet.At(paths, variables, operation), dialect, operation));
        if (!schema.TablesAndViews.Any())
        {
            throw new ExchangeException(ErrorId.MissingTable, $"There is no table in {(paths.Count == 0 ? "what was piped in" : Wording.List(paths))}. "
                + "Expected .sql files with CREATE TABLE statements, or a SQLite database.", paths);
        }

        if (run.Draft.Dialect is null && clues.MayBeSqlite && run.ImpliedNotNull is { } location)
        {
            operation.Warn($"{location}  Nothing says which database this is for, so a primary key is taken to be NOT NULL, which in SQLite it is not. "
                + "Begin the script with `-- dialect: SqlServer`, `-- dialect: PostgreSql` or `-- dialect: Sqlite`.");
        }

        return schema;
    }

    private static (RelationalSchema, DialectClues, ScriptRun) Apply(
        ScriptSet scripts, DatabaseProvider? dialect, Operation operation)
    {
        var clues = new DialectClues(scripts.Listed, operation);
        if (dialect is null && !clues.AreConclusive)
        {
            scripts.Listed.ForEach(script => ForeignFormats.RefuseDialect(script, operation));
        }

        var run = new ScriptRun(new SchemaDraft(dialect ?? clues.Dialect), scripts, operation);
        run.Player.PlayAll();
        scripts.Assurances.WarnOfUnused(scripts.Listed, operation);
        return (Guarantees.Of(run.Draft, SearchPath.DefaultOf(run.Draft.Dialect)), clues, run);
    }
}
