using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Npgsql;
using ShexExchange.Relational;
using ShexExchange.Runtime;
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

    private readonly ScratchFolder _folder;
    private readonly string _name = $"shexexchange_test_{Guid.NewGuid():N}";

    /// <param name="script">For SQL Server, with GO between its batches.</param>
    public TestServer(DatabaseProvider provider, string script)
    {
        Provider = provider;
        switch (provider)
        {
            case DatabaseProvider.PostgreSql:
                ConnectionString = TestDatabase.PostgreSql(script).ConnectionString + ";Pooling=false";
                break;
            case DatabaseProvider.Sqlite:
                _folder = new ScratchFolder();
                ConnectionString =
                    $"Data Source={TestDatabase.Sqlite(_folder, "PRAGMA journal_mode = WAL; " + script)};Pooling=false";
                break;
            default:
                Assert.SkipWhen(string.IsNullOrEmpty(SqlServer),
                    "Set SHEXEXCHANGE_TEST_SQLSERVER to the connection string of a SQL Server that tests may use.");
                Run(new SqlConnection(SqlServer), $"CREATE DATABASE {_name}", Alter("ALLOW_SNAPSHOT_ISOLATION ON"));
                ConnectionString = new SqlConnectionStringBuilder(SqlServer)
                {
                    InitialCatalog = _name,
                    Pooling = false,
                }.ConnectionString;
                Run(Connect(), script.Split("\nGO\n"));
                break;
        }
    }

    public static TheoryData<DatabaseProvider> All => [.. Enum.GetValues<DatabaseProvider>()];

    public DatabaseProvider Provider { get; }

    public string ConnectionString { get; }

    public DatabaseSource Source(int queryTimeout = 0) =>
        DatabaseSource.Of(Provider, new Login(ConnectionString), new(queryTimeout));

    public DbConnection Connect() => Provider switch
    {
        DatabaseProvider.PostgreSql => new NpgsqlConnection(ConnectionString),
        DatabaseProvider.Sqlite => new SqliteConnection(ConnectionString),
        _ => new SqlConnection(ConnectionString),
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

    public void Dispose()
    {
        _folder?.Dispose();
        if (Provider == DatabaseProvider.SqlServer)
        {
            Run(new SqlConnection(SqlServer), Alter("SINGLE_USER WITH ROLLBACK IMMEDIATE"), $"DROP DATABASE {_name}");
        }
    }

    /// <summary>Babelfish has no such options.</summary>
    private string Alter(string option) =>
        $"IF SERVERPROPERTY('Babelfish') IS NULL EXEC ('ALTER DATABASE {_name} SET {option}')";

    private static void Run(DbConnection connection, params string[] batches)
    {
        using (connection)
        {
            connection.Open();
            Array.ForEach(batches, batch => Scalar(connection, batch));
        }
    }
}
