using Microsoft.Data.SqlClient;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Tests.Rows;
using ShexExchange.Tests.Servers;

namespace ShexExchange.Tests.Databases;

/// <summary>The real SqlClient against the stand-in. After each test, all the T-SQL that it sent must parse, and must only select.</summary>
public sealed class SqlServerTests : IDisposable
{
    private readonly SqlServerStandIn _server = new();

    public SqlServerTests()
    {
        _server.AddTable("T", "id int, a]b nvarchar(9), place geography",
            [.. Enumerable.Range(1, 3000).Select(id => new[] { $"{id}", "x", "POINT (1 2)" })]);
        _server.AddTable("query", "id int, place geography", ["1", "POINT (1 2)"]);
    }

    private DatabaseSource Source => DatabaseSource.Of(DatabaseProvider.SqlServer, new Login(_server.ConnectionString));

    private string LastStatement => _server.Requests.Last(request => request[0] != '<');

    public void Dispose()
    {
        _server.Dispose();
        foreach (var batch in _server.Requests.Where(request => request[0] != '<'))
        {
            // The grammar of SQL Server 2012.
            var script = (TSqlScript)new TSql110Parser(initialQuotedIdentifiers: true).Parse(new StringReader(batch), out var errors);
            Assert.True(errors.Count == 0, $"{errors.FirstOrDefault()?.Message}\n{batch}");
            Assert.All(script.Batches.Single().Statements, statement =>
                Assert.True(statement is SelectStatement { Into: null } or PredicateSetStatement or SetTransactionIsolationLevelStatement, batch));
        }
    }

    [Theory]
    [InlineData(true, "<begin snapshot>")]
    [InlineData(false, "<begin>")]
    public void Only_the_needed_columns_are_selected_in_a_snapshot_if_there_can_be_one(bool allowsSnapshots, string transaction)
    {
        _server.AllowsSnapshots = allowsSnapshots;

        Assert.Equal("POINT (1 2)|x", Reading.Of(Reading.TableOf("place, A]B"), Source).Rows[2999]);
        Assert.Equal("SELECT CONVERT(nvarchar(max), [place]), [a]]b] FROM [dbo].[T]", LastStatement);
        Assert.Contains(transaction, _server.Requests);
        Assert.DoesNotContain("<commit>", _server.Requests);
    }

    [Theory]
    [InlineData("SELECT id, place FROM T; -- all", "WITH", "SELECT id, place FROM T", "")]
    [InlineData("SELECT * FROM T ORDER BY id DESC", "WITH", "SELECT * FROM T ", "")]
    [InlineData("SELECT * FROM T -- all\nORDER BY id", "WITH", "SELECT * FROM T -- all\n", "")]
    [InlineData("SELECT TOP (1) * FROM T ORDER BY id", "WITH", "SELECT TOP (1) * FROM T ORDER BY id", "")]
    [InlineData("SELECT * FROM T ORDER BY id OFFSET 1 ROWS", "WITH", "SELECT * FROM T ORDER BY id OFFSET 1 ROWS", "")]
    [InlineData("SELECT TOP 1 * FROM T UNION (SELECT * FROM U) ORDER BY 1", "WITH", "SELECT TOP 1 * FROM T UNION (SELECT * FROM U) ", "")]
    [InlineData("(SELECT * FROM T) ORDER BY 1", "WITH", "(SELECT * FROM T) ", "")]
    [InlineData(";WITH w AS (SELECT * FROM T), v (a) AS (SELECT 1) SELECT * FROM w ORDER BY id OPTION (MAXRECURSION 0);",
        "WITH w AS (SELECT * FROM T), v (a) AS (SELECT 1),", "SELECT * FROM w ", " OPTION (MAXRECURSION 0)")]
    [InlineData("WITH XMLNAMESPACES ('urn:x' AS x) SELECT * FROM T", "WITH XMLNAMESPACES ('urn:x' AS x),", "SELECT * FROM T", "")]
    public void A_query_becomes_a_common_table_so_that_the_server_can_convert_its_columns(string query, string with, string body, string hints)
    {
        Assert.Equal(["POINT (1 2)"], Reading.Of(Reading.TableOf("place", "Q", query), Source).Rows);
        Assert.Equal($"{with} [shexexchange query] (c1, c2) AS ({body})\nSELECT CONVERT(nvarchar(max), c2) FROM [shexexchange query]{hints}",
            LastStatement);
    }

    [Theory]
    [InlineData("SELECT 1 AS id DROP TABLE T")]
    [InlineData("SELECT id INTO U FROM T")]
    [InlineData("WITH w AS (SELECT * FROM T) DELETE FROM w")]
    [InlineData("SELECT NEXT VALUE FOR s AS id")]
    [InlineData("SELECT 1 AS id\nGO\nSELECT 2")]
    [InlineData("SELECT FROM")]
    [InlineData("EXEC p")]
    public void A_query_that_is_not_one_SELECT_is_never_sent(string query)
    {
        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(Reading.TableOf("id", "Q", query), Source), "The query of Q");
        Assert.Contains("sys.objects", LastStatement);
    }

    [Fact]
    public void The_catalog_gives_only_the_keys_that_hold()
    {
        _server.Catalog.AddKey("T", "id", new { index_filter = "([id] IS NOT NULL)" });
        _server.Catalog.AddKey("T", "a]b", new { index_filter = "([id]<(9))" });
        _server.Catalog.AddKey("T", "place", new { flaw = Unreliable.Disabled });
        _server.Catalog.AddForeignKey("query", "id", "T", "id");
        _server.Catalog.AddForeignKey("query", "place", "T", "place", Unreliable.NotValidated);
        var schema = Source.ReadSchema(Operation.Unattended);

        Assert.Equal("dbo.T(id, [a]]b], place) UNIQUE (id)\ndbo.query(id, place) FOREIGN KEY (id) REFERENCES dbo.T (id)", Schemas.Show(schema));
        Assert.Equal([$"UNIQUE ([a]]b]): {Unreliable.Filtered}", $"UNIQUE (place): {Unreliable.Disabled}"], schema.Tables[0].IgnoredConstraints);
    }

    [Fact]
    public void A_callers_connection_gets_its_isolation_level_back()
    {
        using var connection = new SqlConnection(_server.ConnectionString + ";Pooling=false");
        connection.Open();

        Assert.Equal(3000, Reading.Of(Reading.TableOf("id INT"), DatabaseSource.Of(connection)).Rows.Length);
        Assert.Equal(["<rollback>", "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"], _server.Requests.TakeLast(2));
        using var transaction = connection.BeginTransaction();
        Failure.Of(ErrorId.SourceFailed, () => DatabaseSource.Of(connection).Open(Operation.Unattended), "pending local transaction");
    }

    [Theory]
    [InlineData(Mishap.LostMidway, "Cannot read dbo.T from SQL Server database test")]
    [InlineData(Mishap.ErrorAfterRows, "deadlock victim")]
    [InlineData(Mishap.Silent, "more than 1 second")]
    public void A_failure_is_never_taken_for_the_end_of_the_rows(Mishap mishap, string phrase)
    {
        _server.Mishap = mishap;
        var source = DatabaseSource.Of(
            DatabaseProvider.SqlServer, new Login(_server.ConnectionString), queryTimeout: mishap == Mishap.Silent ? 1 : 0);

        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(Reading.TableOf("id INT"), source), phrase);
    }

    [Theory]
    [InlineData(Mishap.Slow)]
    [InlineData(Mishap.Silent)]
    public void Ctrl_C_is_passed_on_and_does_not_wait_for_a_server_that_ignores_it(Mishap mishap)
    {
        _server.Mishap = mishap;
        using var stop = new CancellationTokenSource();
        using var database = Source.Open(Operation.Unattended);
        _ = Task.Run(async () =>
        {
            while (!LastStatement.EndsWith("FROM [dbo].[T]", StringComparison.Ordinal))
            {
                await Task.Delay(20);
            }

            await stop.CancelAsync();
        });

        Assert.ThrowsAny<OperationCanceledException>(() =>
            database.Tables[0].Read(Reading.TableOf("id").Columns, new Reading(), new Operation(_ => { }, _ => { }, stop.Token)));
        Assert.True(SpinWait.SpinUntil(() => _server.Requests.Contains("<cancel>"), 20_000));
    }
}
