using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Npgsql;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Rows;

namespace ShexExchange.Tests.Databases;

/// <summary>
/// A new database of any kind, for the tests that all kinds must pass. SQL Server is the one that
/// SHEXEXCHANGE_TEST_SQLSERVER gives a connection string for, with the right to create databases; without that, its
/// tests are skipped.
/// </summary>
internal sealed class TestServer : IDisposable
{
    private static readonly string SqlServer = Environment.GetEnvironmentVariable("SHEXEXCHANGE_TEST_SQLSERVER");

    private readonly Action _remove;

    private TestServer(DatabaseProvider provider, string connectionString, Action remove) =>
        (Provider, ConnectionString, _remove) = (provider, connectionString, remove);

    public static TheoryData<DatabaseProvider> All => [.. Enum.GetValues<DatabaseProvider>()];

    public DatabaseProvider Provider { get; }

    public string ConnectionString { get; }

    /// <param name="script">For SQL Server, with GO between its batches.</param>
    public static TestServer Create(DatabaseProvider provider, string script) => provider switch
    {
        DatabaseProvider.SqlServer => OnSqlServer(script),
        DatabaseProvider.PostgreSql =>
            new(provider, TestDatabase.PostgreSql(script).ConnectionString + ";Pooling=false", remove: () => { }),
        DatabaseProvider.Sqlite => InSqliteFile(script),
    };

    public DatabaseSource Source(int queryTimeout = 0) =>
        DatabaseSource.Of(Provider, new Login(ConnectionString), new(queryTimeout));

    public DbConnection Connect() => Provider switch
    {
        DatabaseProvider.PostgreSql => new NpgsqlConnection(ConnectionString),
        DatabaseProvider.Sqlite => new SqliteConnection(ConnectionString),
        DatabaseProvider.SqlServer => new SqlConnection(ConnectionString),
    };

    public static object Scalar(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    public static bool TryRun(DbConnection connection, string statement) =>
        Record.Exception(() => Scalar(connection, statement)) is null;

    public void Run(string sql) => Run(Connect(), sql);

    /// <summary>The rows of table T, or of a query, in order.</summary>
    public string[] Read(string columns, string query = null) =>
        [.. Reading.Of(Reading.TableOf(columns, query: query), Source()).Rows.Order(StringComparer.Ordinal)];

    public RelationalSchema ReadSchema() => Source().ReadSchema(Operation.Unattended);

    public void Dispose() => _remove();

    private static TestServer InSqliteFile(string script)
    {
        var folder = new ScratchFolder();
        var file = TestDatabase.Sqlite(folder, "PRAGMA journal_mode = WAL; " + script);
        return new TestServer(DatabaseProvider.Sqlite, $"Data Source={file};Pooling=false", folder.Dispose);
    }

    private static TestServer OnSqlServer(string script)
    {
        Assert.SkipWhen(
            string.IsNullOrEmpty(SqlServer),
            "Set SHEXEXCHANGE_TEST_SQLSERVER to the connection string of a SQL Server that tests may use.");
        var name = $"shexexchange_test_{Guid.NewGuid():N}";
        Run(new SqlConnection(SqlServer), $"CREATE DATABASE {name}", Alter("ALLOW_SNAPSHOT_ISOLATION ON"));
        var settings = new SqlConnectionStringBuilder(SqlServer) { InitialCatalog = name, Pooling = false };
        var server = new TestServer(DatabaseProvider.SqlServer, settings.ConnectionString, Drop);
        Run(server.Connect(), script.Split("\nGO\n"));
        return server;

        void Drop() =>
            Run(new SqlConnection(SqlServer), Alter("SINGLE_USER WITH ROLLBACK IMMEDIATE"), $"DROP DATABASE {name}");

        // Babelfish has no such options.
        string Alter(string option) =>
            $"IF SERVERPROPERTY('Babelfish') IS NULL EXEC ('ALTER DATABASE {name} SET {option}')";
    }

    private static void Run(DbConnection connection, params string[] batches)
    {
        using (connection)
        {
            connection.Open();
            Array.ForEach(batches, batch => Scalar(connection, batch));
        }
    }
}
