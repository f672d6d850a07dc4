using System.Data;
using System.Data.Common;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>What the user chose about how a database is read.</summary>
/// <param name="QueryTimeout">The most seconds that one table or query may take; 0 for no limit.</param>
/// <param name="Isolation">Null for a snapshot where the database offers one.</param>
internal sealed record ReadingManner(int QueryTimeout = 0, IsolationLevel? Isolation = null);

/// <summary>
/// A database, and the way into it. Nothing is connected until it is opened, and nothing that it shows holds a secret.
/// </summary>
internal sealed class DatabaseSource : ITableSource
{
    private readonly Func<DbConnection> _connect;
    private readonly ConnectionSummary _summary;

    private DatabaseSource(DatabaseDriver driver, Func<DbConnection> connect, ConnectionSummary summary) =>
        (Driver, _connect, _summary) = (driver, connect, summary);

    public string Description => _summary.Description;

    public DatabaseDriver Driver { get; }

    /// <summary>Whether the connection is the caller's, and must be left as it was found.</summary>
    public bool IsBorrowed { get; private init; }

    public Secrets Secrets => _summary.Secrets;

    /// <summary>Whether the connection string says which of the server's databases to use.</summary>
    public bool NamesDatabase => _summary.NamesDatabase;

    public ReadingManner Manner { get; private init; } = new();

    public static DatabaseSource Of(DatabaseProvider provider, Login login, ReadingManner? manner = null)
    {
        var driver = Adapter.Load<IDatabaseDrivers>().For(provider);
        try
        {
            using var sample = driver.CreateConnection(login);
            var summary = ConnectionSummary.Of(sample, driver, [login.Password, login.AccessToken]);
            return new DatabaseSource(driver, () => driver.CreateConnection(login), summary)
            {
                Manner = manner ?? new(),
            };
        }
        catch (Exception error) when (error is ArgumentException or FormatException or InvalidOperationException
            or KeyNotFoundException or OverflowException or NotSupportedException or InvalidCastException)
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
        var driver = Adapter.Load<IDatabaseDrivers>().For(provider ?? ProviderOf(connection));
        return new DatabaseSource(driver, () => connection, ConnectionSummary.Of(connection, driver, []))
        {
            IsBorrowed = true,
            Manner = manner ?? new(),
        };
    }

    public static DatabaseSource SqliteFile(string path)
    {
        var settings = new DbConnectionStringBuilder { ["Data Source"] = Path.GetFullPath(path) };
        return Of(DatabaseProvider.Sqlite, new Login(settings.ConnectionString));
    }

    /// <summary>
    /// Whether a path is a file that begins as every SQLite database does. A pipe has no length, and must not be read
    /// twice.
    /// </summary>
    public static bool IsSqliteFile(string path)
    {
        if (!File.Exists(path) || InputFile.IsCompressed(path))
        {
            return false;
        }

        var target = File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
        if (target is not FileInfo { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = InputFile.Open(path);
        Span<byte> start = stackalloc byte[16];
        var length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length].SequenceEqual("SQLite format 3\0"u8);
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

    private static DatabaseProvider ProviderOf(DbConnection connection)
    {
        var name = connection.GetType().Name;
        var providers = Enum.GetValues<DatabaseProvider>();
        return Array.FindAll(providers, IsItsProvider) is [var only]
            ? only
            : throw new ExchangeException(
                ErrorId.SourceFailed,
                $"Cannot tell which database a {name} leads to. "
                + $"Give -Provider {Wording.List(Enum.GetNames<DatabaseProvider>(), "or")}.");

        bool IsItsProvider(DatabaseProvider provider) =>
            name.Equals(ConnectionClassOf(provider), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Its name only, since a caller's connection may be of any assembly.</summary>
    private static string ConnectionClassOf(DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.SqlServer => "SqlConnection",
        DatabaseProvider.PostgreSql => "NpgsqlConnection",
        DatabaseProvider.Sqlite => "SqliteConnection",
    };
}
