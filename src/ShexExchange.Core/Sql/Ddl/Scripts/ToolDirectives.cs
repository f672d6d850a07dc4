namespace ShexExchange.Sql;

/// <summary>The lines of a script that are for psql or sqlite3.</summary>
internal static class ToolDirectives
{
    /// <summary>The path that a directive includes, if it includes one.</summary>
    public static string? IncludedBy(SqlToken directive) =>
        WordsOf(directive) is [@"\i" or @"\ir" or @"\include" or @"\include_relative" or ".read", var path]
            ? path
            : null;

    /// <summary>The command, and then all the rest if there is any.</summary>
    public static string[] WordsOf(SqlToken directive) =>
        directive.Text.Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries);
}
