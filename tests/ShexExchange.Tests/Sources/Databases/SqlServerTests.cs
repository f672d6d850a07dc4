using System.Text.RegularExpressions;
using Microsoft.Data.SqlClient;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Sql;
using ShexExchange.Tests.Rows;
using ShexExchange.Tests.Servers;
using IsolationLevel = System.Data.IsolationLevel;

namespace ShexExchange.Tests.Databases;

/// <summary>
/// The real SqlClient against the stand-in. After each test, all the T-SQL that it sent must parse, and must only
/// select.
/// </summary>
public sealed class SqlServerTests : IDisposable
{
    private readonly SqlServerStandIn _server = SqlServerStandIn.Start();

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
            // Our own statements keep to the grammar of SQL Server 2012.
            var isTemporal = batch.Contains("SYSTEM_TIME", StringComparison.Ordinal);
            var parser = TSqlParser.CreateParser(isTemporal ? SqlVersion.Sql130 : SqlVersion.Sql110, true);
            var script = (TSqlScript)parser.Parse(new StringReader(batch), out var errors);
            Assert.True(errors.Count == 0, $"{errors.FirstOrDefault()?.Message}\n{batch}");
            Assert.All(script.Batches.Single().Statements, statement =>
                Assert.True(
                    statement is SelectStatement { Into: null } or PredicateSetStatement
                        or SetTransactionIsolationLevelStatement,
                    batch));
        }
    }

    [Theory]
    [InlineData(true, "<begin snapshot>")]
    [InlineData(false, null)]
    public void Only_the_needed_columns_are_selected_in_a_snapshot_or_no_transaction(
        bool allowsSnapshots, string? begin)
    {
        _server.AllowsSnapshots = allowsSnapshots;

        Assert.Equal("POINT (1 2)|x", Reading.Of(Reading.TableOf("place, A]B"), Source).Rows[2999]);
        Assert.Equal("SELECT CONVERT(nvarchar(max), [place]), [a]]b] FROM [dbo].[T]", LastStatement);
        Assert.Equal(
            begin, _server.Requests.FirstOrDefault(request => request.StartsWith("<begin", StringComparison.Ordinal)));
        Assert.DoesNotContain("<commit>", _server.Requests);
    }

    [Theory]
    [InlineData("SELECT id, place FROM T; -- all", "WITH", "SELECT id, place FROM T", "")]
    [InlineData("SELECT * FROM T ORDER BY id DESC", "WITH", "SELECT * FROM T ", "")]
    [InlineData("SELECT * FROM T -- all\nORDER BY id", "WITH", "SELECT * FROM T -- all\n", "")]
    [InlineData("SELECT TOP (1) * FROM T ORDER BY id", "WITH", "SELECT TOP (1) * FROM T ORDER BY id", "")]
    [InlineData("SELECT * FROM T ORDER BY id OFFSET 1 ROWS", "WITH", "SELECT * FROM T ORDER BY id OFFSET 1 ROWS", "")]
    [InlineData(
        "SELECT TOP 1 * FROM T UNION (SELECT * FROM U) ORDER BY 1",
        "WITH",
        "SELECT TOP 1 * FROM T UNION (SELECT * FROM U) ",
        "")]
    [InlineData("(SELECT * FROM T) ORDER BY 1", "WITH", "(SELECT * FROM T) ", "")]
    [InlineData(
        ";WITH w AS (SELECT * FROM T), v (a) AS (SELECT 1) SELECT * FROM w ORDER BY id OPTION (MAXRECURSION 0);",
        "WITH w AS (SELECT * FROM T), v (a) AS (SELECT 1),",
        "SELECT * FROM w ",
        " OPTION (MAXRECURSION 0)")]
    [InlineData(
        "WITH XMLNAMESPACES ('urn:x' AS x) SELECT * FROM T",
        "WITH XMLNAMESPACES ('urn:x' AS x),",
        "SELECT * FROM T",
        "")]
    [InlineData("SELECT * FROM T FOR SYSTEM_TIME ALL", "WITH", "SELECT * FROM T FOR SYSTEM_TIME ALL", "")]
    [InlineData(
        "SELECT * FROM T FOR SYSTEM_TIME ALL OPTION (FAST 1)",
        "WITH",
        "SELECT * FROM T FOR SYSTEM_TIME ALL ",
        " OPTION (FAST 1)")]
    [InlineData("WITH w AS (SELECT * FROM T FOR SYSTEM_TIME ALL) -- all\nSELECT * FROM w",
        "WITH w AS (SELECT * FROM T FOR SYSTEM_TIME ALL) -- all\n,", "SELECT * FROM w", "")]
    public void A_query_becomes_a_common_table_so_that_the_server_can_convert_its_columns(
        string query, string with, string body, string hints)
    {
        Assert.Equal(["POINT (1 2)"], Reading.Of(Reading.TableOf("place", "Q", query), Source).Rows);
        Assert.Equal(
            $"{with} [shexexchange query] (c1, c2) AS ({body})\nSELECT CONVERT(nvarchar(max), c2) "
                + $"FROM [shexexchange query]{hints}",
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

        Assert.Equal(
            "dbo.T(id, [a]]b], place) UNIQUE (id)\ndbo.query(id, place) FOREIGN KEY (id) REFERENCES dbo.T (id)",
            Schemas.Show(schema));
        Assert.Equal(
            [$"UNIQUE ([a]]b]): {Unreliable.Filtered}", $"UNIQUE (place): {Unreliable.Disabled}"],
            schema.Tables[0].IgnoredConstraints);
    }

    [Fact]
    public void A_callers_connection_gets_its_isolation_level_back()
    {
        _server.AllowsSnapshots = true;
        using var connection = Connect();

        Assert.Equal(3000, Reading.Of(Reading.TableOf("id INT"), DatabaseSource.Of(connection)).Rows.Length);
        Assert.Equal(["<rollback>", "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"], _server.Requests.TakeLast(2));
        using var transaction = connection.BeginTransaction();
        Failure.Of(
            ErrorId.SourceFailed,
            () => DatabaseSource.Of(connection).Open(Operation.Unattended),
            "pending local transaction");
    }

    [Fact]
    public void A_transaction_that_the_caller_began_in_TSQL_is_refused_and_not_touched()
    {
        (_server.AllowsSnapshots, _server.OpenTransactions) = (true, 1);
        using var connection = Connect();

        Failure.Of(
            ErrorId.SourceFailed, () => DatabaseSource.Of(connection).Open(Operation.Unattended), "left as it is");
        Assert.Contains("@@TRANCOUNT", Assert.Single(_server.Requests.Skip(1)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_query_that_fails_does_not_leave_FMTONLY_on()
    {
        _server.Refusal = ("FMTONLY ON", 208, "Invalid object name 'U'.");
        using var connection = Connect();
        var query = Reading.TableOf("id", "Q", "SELECT id FROM U");

        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(query, DatabaseSource.Of(connection)), "Invalid object name");
        Assert.True(SpinWait.SpinUntil(() => _server.Requests.Contains("SET FMTONLY OFF"), 20_000));
    }

    [Theory]
    [InlineData(IsolationLevel.ReadCommitted, 3, null)]
    [InlineData(IsolationLevel.ReadUncommitted, 3, "SET TRANSACTION ISOLATION LEVEL READ UNCOMMITTED")]
    [InlineData(IsolationLevel.Serializable, 3, "<begin>")]
    [InlineData(null, 6, null)]
    public void The_level_can_be_chosen_and_Synapse_gets_none(IsolationLevel? level, int edition, string? request)
    {
        (_server.AllowsSnapshots, _server.Catalog.Server["edition"]) = (true, $"{edition}");
        var source = DatabaseSource.Of(DatabaseProvider.SqlServer, new Login(_server.ConnectionString), new(0, level));

        Assert.Equal(3000, Reading.Of(Reading.TableOf("id INT"), source).Rows.Length);
        Assert.Equal(request, _server.Requests.SingleOrDefault(each => Regex.IsMatch(each, "^(<begin|SET TRANS)")));
    }

    [Theory]
    [InlineData(229, "-SqlCredential")]
    [InlineData(41332, "-IsolationLevel ReadCommitted")]
    [InlineData(7420, "-IsolationLevel ReadCommitted")]
    public void A_refusal_names_the_way_out(int number, string advice)
    {
        _server.Refusal = ("[dbo].[T]", number, "Refused.");
        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(Reading.TableOf("id INT"), Source), "Refused.", advice);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("SELECT id, ssn FROM P")]
    public void Ciphertext_is_never_exported(string? query)
    {
        _server.AddTable("P", "id int, ssn nvarchar(9)");
        _server.AddTable("query", "id int, ssn varbinary(99)");
        _server.Catalog.Describe("P", "ssn", new { is_encrypted = 1 });

        Assert.Empty(Reading.Of(Reading.TableOf("id", "P", query), Source).Warnings);
        Failure.Of(
            ErrorId.SourceFailed,
            () => Reading.Of(Reading.TableOf("id, ssn", "P", query), Source),
            "dbo.P.ssn is Always Encrypted",
            "Column Encryption Setting=Enabled");
    }

    [Fact]
    public void A_mask_and_a_policy_each_get_a_warning()
    {
        _server.Catalog.Describe("T", "a]b", new { is_masked = 1 });
        _server.Catalog.Filtered.Add("T");

        Assert.Single(Reading.Of(Reading.TableOf("id"), Source).Warnings);
        Assert.Collection(
            Reading.Of(Reading.TableOf("a]b"), Source).Warnings,
            warning => Assert.StartsWith("Row-level security may hide rows of dbo.T", warning),
            warning => Assert.StartsWith("dbo.T masks [a]]b]", warning));
    }

    [Fact]
    public void Synonyms_are_read_where_the_server_has_them()
    {
        _server.Catalog.Synonyms.Add("Sales.S");
        Assert.Equal(["Sales", "S"], Assert.Single(Source.ReadSchema(Operation.Unattended).Synonyms).Parts);

        _server.Catalog.Server["has_synonyms"] = "0";
        Assert.Empty(Source.ReadSchema(Operation.Unattended).Synonyms);
    }

    [Fact]
    public void A_self_signed_certificate_names_the_switch()
    {
        var source =
            DatabaseSource.Of(DatabaseProvider.SqlServer, new Login(_server.ConnectionString + ";Encrypt=true"));
        Failure.Of(ErrorId.SourceFailed, () => source.Open(Operation.Unattended), "-TrustServerCertificate");
    }

    [Fact]
    public void A_paused_database_gets_time_to_resume()
    {
        _server.LoginsWhilePaused = 1;
        var login = new Login(_server.ConnectionString + ";ConnectRetryCount=0");

        Assert.Equal(
            3000,
            Reading.Of(Reading.TableOf("id INT"), DatabaseSource.Of(DatabaseProvider.SqlServer, login)).Rows.Length);
        Assert.Equal(2, _server.Requests.Count(request => request.StartsWith("<login", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(";Database=test", "login may not read")]
    [InlineData("", "Give -Database")]
    public void A_table_that_is_not_shown_gets_the_likely_cause(string database, string cause)
    {
        var login = new Login(_server.ConnectionString.Replace(";Database=test", database, StringComparison.Ordinal));
        var source = DatabaseSource.Of(DatabaseProvider.SqlServer, login);

        Failure.Of(ErrorId.MissingTable, () => Reading.Of(Reading.TableOf("id", "Orders"), source), cause);
    }

    [Theory]
    [InlineData(Mishap.LostMidway, "Cannot read dbo.T from SQL Server database test")]
    [InlineData(Mishap.ErrorAfterRows, "deadlock victim")]
    [InlineData(Mishap.Silent, "more than 1 second")]
    public void A_failure_is_never_taken_for_the_end_of_the_rows(Mishap mishap, string phrase)
    {
        _server.Mishap = mishap;
        var source = DatabaseSource.Of(
            DatabaseProvider.SqlServer, new Login(_server.ConnectionString), new(mishap == Mishap.Silent ? 1 : 0));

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
            database.Tables[0].Read(
                Reading.TableOf("id").Columns, new Reading(), new Operation(_ => { }, _ => { }, stop.Token)));
        Assert.True(SpinWait.SpinUntil(() => _server.Requests.Contains("<cancel>"), 20_000));
    }

    private SqlConnection Connect()
    {
        var connection = new SqlConnection(_server.ConnectionString + ";Pooling=false");
        connection.Open();
        return connection;
    }
}
