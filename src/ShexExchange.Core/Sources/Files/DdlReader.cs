using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>
/// Finds a database's tables and keys with no server at hand. Only a SQLite file needs a native library.
/// </summary>
internal static class DdlReader
{
    /// <param name="path">A script, a folder of scripts, or a SQLite file.</param>
    public static RelationalSchema Read(string path, Operation operation) => Read([path], operation);

    /// <param name="paths">Scripts and folders, applied in this order to one database; or one SQLite file.</param>
    /// <param name="dialect">Null to tell it from the scripts.</param>
    /// <param name="variables">The values of SQLCMD variables.</param>
    public static RelationalSchema Read(
        IReadOnlyList<string> paths,
        Operation operation,
        DatabaseProvider? dialect = null,
        IReadOnlyDictionary<string, string>? variables = null) =>
        paths is [var path] && DatabaseSource.IsSqliteFile(path)
            ? DatabaseSource.SqliteFile(path).ReadSchema(operation)
            : ScriptedSchema.Read(paths, dialect, variables, operation);
}
