namespace ShexExchange.Adapters.DuckDb;

/// <summary>Quotes text for DuckDB.</summary>
internal static class DuckSql
{
    /// <summary>A string literal. The SQL travels as a C string, so it cannot hold a NUL.</summary>
    public static string Text(string value) =>
        value.Contains('\0', StringComparison.Ordinal)
            ? $"({string.Join(" || chr(0) || ", value.Split('\0').Select(Text))})"
            : $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    public static string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
