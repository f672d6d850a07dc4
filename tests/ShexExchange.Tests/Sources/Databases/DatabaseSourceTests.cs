using System.Data;
using System.Globalization;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Rows;

namespace ShexExchange.Tests.Databases;

/// <summary>What every kind of database must do.</summary>
public class DatabaseSourceTests
{
    private const string TwoTables = "CREATE TABLE T (id INT, name VARCHAR(9)); CREATE TABLE U (id INT); "
        + "INSERT INTO T VALUES (1, 'one'), (2, 'two'); INSERT INTO U VALUES (1);";

    public static TheoryData<DatabaseProvider> All => TestServer.All;

    [Theory]
    [MemberData(nameof(All))]
    public void Names_stay_text_and_only_the_needed_columns_are_read(DatabaseProvider provider)
    {
        const string Name = "\"a\"\"]'; DROP TABLE T --\"";
        using var server = TestServer.Create(
            provider,
            $"{TwoTables} CREATE TABLE {Name} ({Name} INT, \"select\" INT); INSERT INTO {Name} VALUES (7, 8);");
        var table = server.ReadSchema().Tables.Single(table => table.Columns[^1].Name == "select");

        Assert.Equal("a\"]'; DROP TABLE T --", table.Columns[0].Name);
        Assert.Equal(["7|8"], Reading.Of(table, server.Source()).Rows);
        Assert.Equal(["one|1", "two|2"], server.Read("NAME, Id INT"));
        Assert.Equal(["", ""], server.Read(""));
        Failure.Of(ErrorId.MissingColumn, () => server.Read("nmae"), "Did you mean `name`?");
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_query_may_end_in_anything_and_have_WITH_and_ORDER_BY(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, TwoTables);

        Assert.Equal(
            ["2|two"], server.Read("id INT, name", "SELECT name, id FROM T WHERE id > 1; -- the rest; isn't needed"));
        Assert.Equal(
            ["2", "3"],
            server.Read(
                "n INT",
                "/* first */ WITH w AS (SELECT id + 1 AS n FROM T) SELECT n, ';' FROM w ORDER BY n DESC -- last"));
        Assert.Equal(
            ["1", "1", "2"], server.Read("id INT", "SELECT id FROM T UNION ALL SELECT id FROM U ORDER BY id;;"));
        Failure.Of(
            ErrorId.SourceFailed,
            () => server.Read("id", "SELECT id FROM Nowhere"),
            "query of T",
            provider == DatabaseProvider.PostgreSql ? "nowhere" : "Nowhere");
        Failure.Of(
            ErrorId.SourceFailed, () => server.Read("id", "SELECT id FROM T\nWHERE name = 'one"), "line 2", "closing");
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_query_cannot_write(DatabaseProvider provider)
    {
        const string Wipe = "CREATE FUNCTION wipe() RETURNS int LANGUAGE sql AS 'DELETE FROM T; SELECT 1';";
        using var server =
            TestServer.Create(provider, TwoTables + (provider == DatabaseProvider.PostgreSql ? Wipe : ""));
        string[] queries =
        [
            "DELETE FROM T", "SELECT 1 AS id; DELETE FROM T", "SELECT 1 AS id DELETE FROM T",
            "SELECT 1 AS id) AS q; DELETE FROM T; SELECT * FROM (SELECT 1",
            "WITH w AS (DELETE FROM T RETURNING id) SELECT id FROM w",
            "WITH w AS (SELECT 1 AS id) DELETE FROM T",
            "SELECT id INTO V FROM T",
            "SELECT wipe() AS id", " -- nothing",
        ];

        Assert.All(queries, query => Failure.Of(ErrorId.SourceFailed, () => server.Read("id", query)));
        Assert.Equal(["1", "2"], server.Read("id"));
        Assert.Equal(2, server.ReadSchema().Tables.Count);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void All_tables_come_from_one_snapshot_whichever_thread_reads_them(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, TwoTables);
        using var database = server.Source().Open(Operation.Unattended);
        var (first, second) = (database.Tables[0], database.Tables[1]);

        Assert.Equal(2, Reading.Of(first, "id").Rows.Length);
        server.Run("INSERT INTO T VALUES (3, 'three'); INSERT INTO U VALUES (3)");
        Assert.Equal(
            [2, 1, 2, 1],
            new[] { first, second, first, second }.AsParallel()
                .AsOrdered()
                .Select(feed => Reading.Of(feed, "id").Rows.Length));
        Assert.Equal(3, server.Read("id").Length);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_callers_connection_is_left_as_it_was(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, TwoTables);
        using var connection = server.Connect();
        var source = DatabaseSource.Of(connection);

        Assert.Equal(["1", "2"], Reading.Of(Reading.TableOf("id"), source).Rows);
        Assert.Equal(ConnectionState.Closed, connection.State);

        connection.Open();
        Failure.Of(
            ErrorId.SourceFailed, () => Reading.Of(Reading.TableOf("id", query: "SELECT id FROM Nowhere"), source));
        TestServer.Scalar(connection, "INSERT INTO T VALUES (3, 'three')");
        Assert.Equal(3, server.Read("id").Length);
    }

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql)]
    [InlineData(DatabaseProvider.Sqlite)]
    public void A_callers_transaction_is_read_and_survives_a_failure(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, TwoTables);
        using var connection = server.Connect();
        connection.Open();
        using var transaction = connection.BeginTransaction();
        TestServer.Scalar(connection, "INSERT INTO T VALUES (3, 'three')");

        Assert.Equal(3, Reading.Of(Reading.TableOf("id"), DatabaseSource.Of(connection)).Rows.Length);
        Failure.Of(ErrorId.SourceFailed, () =>
            Reading.Of(Reading.TableOf("id", query: "SELECT id FROM Nowhere"), DatabaseSource.Of(connection)));
        TestServer.Scalar(connection, "INSERT INTO T VALUES (4, 'four')");
        transaction.Commit();
        Assert.Equal(4, server.Read("id").Length);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_slow_query_ends_at_the_time_limit(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, TwoTables);

        Failure.Of(
            ErrorId.SourceFailed,
            () => Reading.Of(Reading.TableOf("id", query: Endless(provider)), server.Source(queryTimeout: 1)),
            "more than 1 second",
            "-QueryTimeout");
    }

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql, false)]
    [InlineData(DatabaseProvider.PostgreSql, true)]
    [InlineData(DatabaseProvider.Sqlite, true)]
    [InlineData(DatabaseProvider.SqlServer, true)]
    public void Ctrl_C_stops_the_query_in_the_database(DatabaseProvider provider, bool isBorrowed)
    {
        using var server = TestServer.Create(provider, TwoTables);
        using var connection = server.Connect();
        connection.Open();
        using var stop = new CancellationTokenSource();
        var operation = new Operation(_ => { }, _ => { }, stop.Token);
        using (var database = (isBorrowed ? DatabaseSource.Of(connection) : server.Source()).Open(operation))
        {
            var feed = database.Query(new QualifiedName("Q"), Endless(provider));
            var columns = feed.Describe(operation).Columns;
            stop.CancelAfter(300);
            Assert.ThrowsAny<OperationCanceledException>(() => feed.Read(columns, new Reading(), operation));
        }

        var stillRunning = isBorrowed
            ? "SELECT 0"
            : "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";
        Assert.True(
            SpinWait.SpinUntil(
                () => Convert.ToInt32(TestServer.Scalar(connection, stillRunning), CultureInfo.InvariantCulture) == 0,
                20_000));
    }

    /// <summary>A query that gives no row for a long time.</summary>
    private static string Endless(DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.PostgreSql => "SELECT 1 AS id FROM pg_sleep(600)",
        DatabaseProvider.Sqlite =>
            "WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id FROM n WHERE id < 0",
        DatabaseProvider.SqlServer =>
            "WITH n (id) AS (SELECT CAST(1 AS bigint) UNION ALL SELECT id + 1 FROM n) SELECT id FROM n "
            + "WHERE id < 0 OPTION (MAXRECURSION 0)",
    };
}
