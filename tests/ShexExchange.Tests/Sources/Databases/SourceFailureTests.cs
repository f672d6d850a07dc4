using System.Net;
using System.Net.Sockets;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Rows;
using ShexExchange.Tests.Servers;

namespace ShexExchange.Tests.Databases;

public class SourceFailureTests
{
    private const string Secret = "hunter2";

    [Fact]
    public void A_wrong_password_is_not_repeated()
    {
        using var sqlServer = SqlServerStandIn.Start();
        FailsWithNoSecret(DatabaseProvider.SqlServer, sqlServer.ConnectionString.Replace(sqlServer.Password, Secret),
            "Login failed for user 'tester'", "database test on tcp:127.0.0.1");

        var postgreSql = TestDatabase.PostgreSql("");
        FailsWithNoSecret(
            DatabaseProvider.PostgreSql,
            $"{postgreSql.ConnectionString};Password={Secret}",
            "password authentication failed",
            $"database {postgreSql.Name} on 127.0.0.1");
    }

    [Theory]
    [InlineData("p", "The pre-login handshake failed", "The pre-login handshake failed")]
    [InlineData("pre", "The pre-login handshake failed", "The pre-login handshake failed")]
    [InlineData("password", "password authentication failed", "password authentication failed")]
    [InlineData("p", "Login failed with 'p' in Password=p;", "Login failed with '***' in Password=***;")]
    [InlineData(Secret, $"Cannot use {Secret}!", "Cannot use ***!")]
    public void A_mask_does_not_give_a_weak_password_away(string password, string message, string shown) =>
        Assert.Equal(shown, new Secrets([password]).HideIn(message));

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql, "Host=127.0.0.1;Port=PORT;Username=u")]
    [InlineData(
        DatabaseProvider.SqlServer, "Server=tcp:127.0.0.1,PORT;User ID=u;Connect Timeout=1;ConnectRetryCount=0")]
    public void A_refused_connection_names_the_server(DatabaseProvider provider, string connectionString)
    {
        // A port that is ours, and that nothing listens on.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var port = $"{((IPEndPoint)socket.LocalEndPoint).Port}";

        FailsWithNoSecret(
            provider, $"{connectionString.Replace("PORT", port)};Password={Secret}", "Cannot connect to", port);
    }

    [Theory]
    [InlineData(DatabaseProvider.SqlServer, $"Password=a;{Secret}=b")]
    [InlineData(DatabaseProvider.SqlServer, $"Password=\"{Secret}")]
    [InlineData(DatabaseProvider.SqlServer, $"Password={Secret}")]
    [InlineData(DatabaseProvider.PostgreSql, $"Password=a;{Secret}=b")]
    [InlineData(DatabaseProvider.PostgreSql, $"Port={Secret}")]
    [InlineData(DatabaseProvider.PostgreSql, $"Password={Secret}")]
    [InlineData(DatabaseProvider.PostgreSql, $"postgresql://u:{Secret}@/bugs")]
    [InlineData(DatabaseProvider.Sqlite, $"{Secret}=b")]
    public void A_malformed_connection_string_is_not_repeated(DatabaseProvider provider, string connectionString)
    {
        var error = Failure.Of(
            ErrorId.SourceFailed,
            () => DatabaseSource.Of(provider, new Login(connectionString)),
            "not a valid connection string");
        Assert.DoesNotContain(Secret, error.ToString());
    }

    [Fact]
    public void PostgreSQL_lost_or_failing_midway_is_not_taken_for_the_end_of_the_rows()
    {
        using var server = TestServer.Create(DatabaseProvider.PostgreSql, "");
        const string Rows = "SELECT CASE WHEN n < 9000 THEN n ELSE FAULT END AS id FROM generate_series(1, 10000) AS n";

        Failure.Of(
            ErrorId.SourceFailed,
            () => server.Read("id INT", Rows.Replace("FAULT", "pg_terminate_backend(pg_backend_pid())::int")),
            "Cannot read T from PostgreSQL",
            "terminating connection");
        Failure.Of(
            ErrorId.SourceFailed,
            () => server.Read("id INT", Rows.Replace("FAULT", "n / (n - n)")),
            "division by zero");
    }

    [Fact]
    public void A_failing_sink_stops_the_rows_and_its_error_is_the_one_reported()
    {
        using var server = TestServer.Create(DatabaseProvider.PostgreSql, "CREATE TABLE t (id int)");
        using var database = server.Source().Open(Operation.Unattended);
        var endless = database.Query(new QualifiedName("Q"), "SELECT generate_series(1, 1000000000000) AS id");

        Failure.Of(ErrorId.WriteFailed, () =>
            endless.Read(Reading.TableOf("id INT").Columns, new FullDisk(), Operation.Unattended));
        Failure.Of(ErrorId.WriteFailed, () => Reading.Of(database.Tables[0], "id"));
    }

    [Fact]
    public void A_SQLite_file_is_neither_created_nor_kept_open_nor_trusted_when_damaged()
    {
        using var folder = new ScratchFolder();
        Failure.Of(
            ErrorId.SourceFailed,
            () => DatabaseSource.SqliteFile(folder.PathOf("absent.db")).Open(Operation.Unattended),
            "absent.db");
        Assert.Empty(Directory.GetFiles(folder.Path));

        var path = TestDatabase.Sqlite(folder,
            "CREATE TABLE T (v); WITH RECURSIVE n (i) AS (SELECT 1 UNION SELECT i + 1 FROM n LIMIT 9000) "
                + "INSERT INTO T SELECT i FROM n");
        var whole = File.ReadAllBytes(path);
        var oddName = folder.Write("a;b='c' #?%41.db", whole);
        Assert.Equal(
            9000, Reading.Of(Reading.TableOf("v"), FileSource.At(oddName, ReadingOptions.Default)).Rows.Length);
        File.Open(oddName, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();

        Array.Fill(whole, (byte)0xFF, whole.Length / 2, whole.Length / 4);
        Failure.Of(
            ErrorId.SourceFailed,
            () => Reading.Of(Reading.TableOf("v"), DatabaseSource.SqliteFile(folder.Write("damaged.db", whole))),
            "malformed");
    }

    private static void FailsWithNoSecret(DatabaseProvider provider, string connectionString, params string[] phrases)
    {
        var error = Failure.Of(
            ErrorId.SourceFailed,
            () => DatabaseSource.Of(provider, new Login(connectionString)).Open(Operation.Unattended),
            phrases);
        Assert.DoesNotContain(Secret, $"{error} {error.Details}");
    }

    private sealed class FullDisk : IRowSink
    {
        public void Add(RowBatch batch) => throw new ExchangeException(ErrorId.WriteFailed, "The disk is full.");

        public void Clear() => Assert.Fail("A database is read once.");
    }
}
