using System.Globalization;
using System.Text;
using ShexExchange.Runtime;

namespace ShexExchange.Relational;

/// <summary>
/// Names and values for a script. The tools that run scripts read them before the server does: <c>sqlcmd</c> acts on
/// <c>$(name)</c> and on a line that says <c>GO</c> even inside quotes. So a literal holds neither, and stays on one line.
/// </summary>
internal static class SqlScript
{
    public static string Name(string name, DatabaseProvider provider) =>
        !IsInert(name, provider)
            ? throw new ExchangeException(
                ErrorId.WriteFailed, $"The name {Wording.Quote(name)} cannot stand safely in a SQL script. Export to CSV instead.", name)
            : provider == DatabaseProvider.SqlServer ? $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]"
            : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <param name="value">Canonical text.</param>
    public static string Literal(string value, ValueKind kind, DatabaseProvider provider) => (kind, provider) switch
    {
        (ValueKind.Text, _) => IsInert(value, provider) ? PlainText(value, provider) : EncodedText(value, provider),
        (ValueKind.Double, DatabaseProvider.Sqlite) when value is "INF" or "-INF" => value.Replace("INF", "9E999", StringComparison.Ordinal),
        (ValueKind.Double, _) when value is "INF" or "-INF" or "NaN" => $"'{value.Replace("INF", "Infinity", StringComparison.Ordinal)}'",
        (ValueKind.Integer or ValueKind.Decimal or ValueKind.Double, _) => value,
        (ValueKind.Boolean, DatabaseProvider.PostgreSql) => value.ToUpperInvariant(),
        (ValueKind.Boolean, _) => value == "true" ? "1" : "0",
        (ValueKind.Binary, DatabaseProvider.SqlServer) => $"0x{value}",
        (ValueKind.Binary, DatabaseProvider.PostgreSql) => $"decode('{value}', 'hex')",
        (ValueKind.Binary, _) => $"X'{value}'",
        _ => $"'{value}'",
    };

    private static bool IsInert(string text, DatabaseProvider provider) =>
        !text.Any(char.IsControl) && !(provider == DatabaseProvider.SqlServer && text.Contains("$(", StringComparison.Ordinal));

    private static string PlainText(string value, DatabaseProvider provider) =>
        provider == DatabaseProvider.PostgreSql && value.Contains('\\', StringComparison.Ordinal)
            ? EncodedText(value, provider)
            : $"{(provider == DatabaseProvider.SqlServer ? "N" : "")}'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>PostgreSQL's escapes mean the same whatever <c>standard_conforming_strings</c> says. The others have none.</summary>
    private static string EncodedText(string value, DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.SqlServer => $"CONVERT(NVARCHAR(MAX), 0x{Convert.ToHexString(Encoding.Unicode.GetBytes(value))})",
        DatabaseProvider.Sqlite => $"CAST(X'{Convert.ToHexString(Encoding.UTF8.GetBytes(value))}' AS TEXT)",
        _ => $"E'{string.Concat(value.Select(PostgreSqlEscape))}'",
    };

    private static string PostgreSqlEscape(char c) =>
        c is '\'' or '\\' ? $"{c}{c}" : char.IsControl(c) ? string.Create(CultureInfo.InvariantCulture, $@"\u{(int)c:X4}") : $"{c}";
}
