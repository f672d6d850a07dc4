using System.Globalization;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>
/// Names and values for a script. The tools that run scripts read them before the server does: <c>sqlcmd</c> acts on
/// <c>$(name)</c> and on a line that says <c>GO</c> even inside quotes. So a literal holds neither, and stays on one
/// line.
/// </summary>
internal static class SqlScript
{
    public static string Name(string name, DatabaseProvider provider)
    {
        if (!IsInert(name, provider))
        {
            var message = $"The name {Wording.Quote(name)} cannot stand safely in a SQL script. Export to CSV instead.";
            throw new ExchangeException(ErrorId.WriteFailed, message, name);
        }

        return provider switch
        {
            DatabaseProvider.SqlServer => $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]",
            DatabaseProvider.PostgreSql or DatabaseProvider.Sqlite =>
                $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        };
    }

    /// <param name="value">Canonical text.</param>
    public static string Literal(string value, ValueKind kind, DatabaseProvider provider) => kind switch
    {
        ValueKind.Text => IsInert(value, provider) ? PlainText(value, provider) : EncodedText(value, provider),
        ValueKind.Double when value is "INF" or "-INF" => Infinity(sign: value[..^"INF".Length], provider),
        ValueKind.Double when value is "NaN" => "'NaN'",
        ValueKind.Integer or ValueKind.Decimal or ValueKind.Double => value,
        ValueKind.Boolean => Boolean(value, provider),
        ValueKind.Binary => Binary(value, provider),
        ValueKind.Date or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset or ValueKind.Uuid =>
            $"'{value}'",
    };

    /// <summary>A string of standard SQL, for where no database is known.</summary>
    public static string Quoted(string value) => $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    private static string Infinity(string sign, DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.SqlServer or DatabaseProvider.PostgreSql => $"'{sign}Infinity'",
        DatabaseProvider.Sqlite => $"{sign}9E999",
    };

    private static string Boolean(string value, DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.SqlServer or DatabaseProvider.Sqlite => value == "true" ? "1" : "0",
        DatabaseProvider.PostgreSql => value.ToUpperInvariant(),
    };

    private static string Binary(string hex, DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.SqlServer => $"0x{hex}",
        DatabaseProvider.PostgreSql => $"decode('{hex}', 'hex')",
        DatabaseProvider.Sqlite => $"X'{hex}'",
    };

    /// <summary>Whether the tool that runs the script would pass the text on as it is.</summary>
    private static bool IsInert(string text, DatabaseProvider provider) => !text.Any(char.IsControl) && provider switch
    {
        DatabaseProvider.SqlServer => !text.Contains("$(", StringComparison.Ordinal),
        DatabaseProvider.PostgreSql or DatabaseProvider.Sqlite => true,
    };

    private static string PlainText(string value, DatabaseProvider provider)
    {
        var quoted = Quoted(value);
        return provider switch
        {
            DatabaseProvider.SqlServer => $"N{quoted}",
            DatabaseProvider.PostgreSql when value.Contains('\\', StringComparison.Ordinal) =>
                EncodedText(value, provider),
            DatabaseProvider.PostgreSql or DatabaseProvider.Sqlite => quoted,
        };
    }

    /// <summary>
    /// PostgreSQL's escapes mean the same whatever <c>standard_conforming_strings</c> says. The others have none.
    /// </summary>
    private static string EncodedText(string value, DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.SqlServer =>
            $"CONVERT(NVARCHAR(MAX), 0x{Convert.ToHexString(Encoding.Unicode.GetBytes(value))})",
        DatabaseProvider.PostgreSql => $"E'{string.Concat(value.Select(PostgreSqlEscape))}'",
        DatabaseProvider.Sqlite => $"CAST(X'{Convert.ToHexString(Encoding.UTF8.GetBytes(value))}' AS TEXT)",
    };

    private static string PostgreSqlEscape(char c) => c switch
    {
        '\'' or '\\' => $"{c}{c}",
        _ when char.IsControl(c) => string.Create(CultureInfo.InvariantCulture, $@"\u{(int)c:X4}"),
        _ => $"{c}",
    };
}
