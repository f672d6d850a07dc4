using System.Data.Common;
using ShexExchange.Errors;

namespace ShexExchange.Sources;

/// <summary>What a connection string says, and what of that must never be shown.</summary>
/// <param name="Description">What messages call the database.</param>
internal sealed record ConnectionSummary(string Description, bool NamesDatabase, Secrets Secrets)
{
    private static readonly string[] NameKeywords = ["User ID", "UID", "User", "Username"];
    private static readonly string[] DatabaseKeywords = ["Initial Catalog", "Database", "DB"];

    /// <param name="secrets">Those that were given beside the connection string.</param>
    public static ConnectionSummary Of(DbConnection connection, DatabaseDriver driver, string?[] secrets)
    {
        var settings = Parse(connection);
        var place = driver.IsEmbedded ? $"database {connection.DataSource}" : PlaceOnServer(connection, settings);

        // Where the user's name is the password too, hiding it would say so.
        var names = NameKeywords.Select(settings.GetValueOrDefault).Append(connection.Database);
        return new ConnectionSummary(
            Wording.Printable($"{driver.Product} {place}"),
            NamesDatabase: DatabaseKeywords.Any(keyword => settings.GetValueOrDefault(keyword) is [_, ..]),
            new Secrets(secrets.Concat(SecretsIn(settings)).Except(names).OfType<string>()));
    }

    private static Dictionary<string, string?> Parse(DbConnection connection)
    {
        // ODBC has its own way to quote a value.
        var isOdbc = connection.GetType().Name == "OdbcConnection";
        var parts = new DbConnectionStringBuilder(isOdbc) { ConnectionString = connection.ConnectionString };
        return parts.Keys.Cast<string>()
            .ToDictionary(key => key, key => parts[key] as string, StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<string?> SecretsIn(Dictionary<string, string?> settings) => settings
        .Where(part => part.Key.EndsWith("password", StringComparison.OrdinalIgnoreCase) || part.Key is "pwd" or "psw")
        .Select(part => part.Value);

    private static string PlaceOnServer(DbConnection connection, Dictionary<string, string?> settings)
    {
        var server = (settings.GetValueOrDefault("Host"), settings.GetValueOrDefault("Port")) switch
        {
            (null, _) => connection.DataSource,
            (var host, null) => host,
            var (host, port) => $"{host}:{port}",
        };
        return connection.Database is [_, ..] name ? $"database {name} on {server}" : server;
    }
}
