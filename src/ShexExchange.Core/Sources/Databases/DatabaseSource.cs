using System.Data;
using System.Data.Common;
using ShexExchange.Runtime;

namespace ShexExchange.Relational;

/// <summary>What the user chose about how a database is read.</summary>
/// <param name="QueryTimeout">The most seconds that one table or query may take; 0 for no limit.</param>
/// <param name="Isolation">Null for a snapshot where the database offers one.</param>
internal sealed record ReadingManner(int QueryTimeout = 0, IsolationLevel? Isolation = null);

/// <summary>A database, and the way into it. Nothing is connected until it is opened, and nothing that it shows holds a secret.</summary>
internal sealed class DatabaseSource : ITableSource
{
    private static readonly string[] NameKeywords = ["User ID", "UID", "User", "Username"];
    private static readonly string[] DatabaseKeywords = ["Initial Catalog", "Database", "DB"];

    private readonly Func<DbConnection> _connect;

    private DatabaseSource(DatabaseDriver driver, Func<DbConnection> connect, DbConnection sample, string?[] secrets)
    {
        (Driver, _connect) = (driver, connect);

        // Where the user's name is the password too, hiding it would say so.
        var settings = Parse(sample);
        var names = NameKeywords.Select(settings.GetValueOrDefault).Append(sample.Database);
        Secrets = new Secrets(secrets.Concat(SecretsIn(settings)).Except(names).OfType<string>());
        NamesDatabase = DatabaseKeywords.Any(keyword => settings.GetValueOrDefault(keyword) is [_, ..]);
        Description = Wording.Printable(driver.Provider == DatabaseProvider.Sqlite
            ? $"SQLite database {sample.DataSource}"
            : $"{driver.Product} {(sample.Database is [_, ..] name ? $"database {name} on " : "")}{ServerOf(sample)}");
    }

    public string Description { get; }

    public DatabaseDriver Driver { get; }

    /// <summary>Whether the connection is the caller's, and must be left as it was found.</summary>
    public bool IsBorrowed { get; private init; }

    public Secrets Secrets { get; }

    /// <summary>Whether the connection string says which of the server's databases to use.</summary>
    public bool NamesDatabase { get; }

    public ReadingManner Manner { get; private init; } = new();

    public static DatabaseSource Of(DatabaseProvider provider, Login login, ReadingManner? manner = null)
    {
        var driver = Adapter.Load<IDatabaseDrivers>().For(provider);
        try
        {
            using var sample = driver.CreateConnection(login);
            return new DatabaseSource(driver, () => driver.CreateConnection(login), sample, [login.Password, login.AccessToken])
            {
                Manner = manner ?? new(),
            };
        }
        catch (Exception error) when (error is ArgumentException or FormatException or InvalidOperationException or KeyNotFoundException
            or OverflowException or NotSupportedException or InvalidCastException)
        {
            // The driver's own message quotes the part that it did not understand, which may be the tail of a password.
            throw new ExchangeException(
                ErrorId.SourceFailed,
                $"This is not a valid connection string for {driver.Product}. "
                + "Check -Provider and the spelling of each keyword, put a value that holds `;` in double "
                + "quotes, and give only one way to log in. The string is not shown, as it may hold a password.");
        }
    }

    /// <param name="provider">Null to tell it from the connection's class.</param>
    public static DatabaseSource Of(
        DbConnection connection, DatabaseProvider? provider = null, ReadingManner? manner = null)
    {
        provider ??= connection.GetType().Name.ToUpperInvariant() switch
        {
            "SQLCONNECTION" => DatabaseProvider.SqlServer,
            "NPGSQLCONNECTION" => DatabaseProvider.PostgreSql,
            "SQLITECONNECTION" => DatabaseProvider.Sqlite,
            _ => throw new ExchangeException(
                ErrorId.SourceFailed,
                $"Cannot tell which database a {connection.GetType().Name} leads to. Give -Provider SqlServer, PostgreSql or Sqlite."),
        };
        var driver = Adapter.Load<IDatabaseDrivers>().For(provider.Value);
        return new DatabaseSource(driver, () => connection, connection, [])
        {
            IsBorrowed = true,
            Manner = manner ?? new(),
        };
    }

    public static DatabaseSource SqliteFile(string path) =>
        Of(DatabaseProvider.Sqlite, new Login(new DbConnectionStringBuilder { ["Data Source"] = Path.GetFullPath(path) }.ConnectionString));

    /// <summary>Whether a path is a file that begins as every SQLite database does. A pipe has no length, and must not be read twice.</summary>
    public static bool IsSqliteFile(string path)
    {
        if (!File.Exists(path) || InputFile.IsCompressed(path)
            || (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is not FileInfo { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = InputFile.Open(path);
        Span<byte> start = stackalloc byte[16];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].SequenceEqual("SQLite format 3\0"u8);
    }

    public IOpenSource Open(Operation operation) => OpenDatabase.Of(this, operation);

    public RelationalSchema ReadSchema(Operation operation)
    {
        using var database = OpenDatabase.Of(this, operation);
        if (database is { Tables: [], WhyTablesMayBeMissing: { } why })
        {
            operation.Warn($"{Description} shows no table. {why}");
        }

        return database.ReadSchema(operation);
    }

    public DbConnection Connect() => _connect();

    private static Dictionary<string, string?> Parse(DbConnection connection)
    {
        // ODBC has its own way to quote a value.
        var isOdbc = connection.GetType().Name == "OdbcConnection";
        var parts = new DbConnectionStringBuilder(isOdbc) { ConnectionString = connection.ConnectionString };
        return parts.Keys.Cast<string>().ToDictionary(key => key, key => parts[key] as string, StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<string?> SecretsIn(Dictionary<string, string?> settings) => settings
        .Where(part => part.Key.EndsWith("password", StringComparison.OrdinalIgnoreCase) || part.Key is "pwd" or "psw")
        .Select(part => part.Value);

    private static string ServerOf(DbConnection connection) =>
        Parse(connection) is var parts && parts.GetValueOrDefault("Host") is { } host
            ? host + (parts.GetValueOrDefault("Port") is { } port ? $":{port}" : "")
            : connection.DataSource;
}
