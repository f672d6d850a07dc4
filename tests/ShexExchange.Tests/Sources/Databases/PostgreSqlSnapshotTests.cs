using System.Data.Common;
using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;
using Reading = ShexExchange.Tests.Rows.Reading;

namespace ShexExchange.Tests.Databases;

/// <summary>
/// What a session shows of a real PostgreSQL while others change it, and under the database's own settings.
/// </summary>
public sealed class PostgreSqlSnapshotTests : IDisposable
{
    private const string Reload = "BEGIN; TRUNCATE b; INSERT INTO b VALUES (2); COMMIT";

    private readonly TestServer _server = TestServer.Create(DatabaseProvider.PostgreSql, """
        CREATE TABLE a (id int); CREATE TABLE b (id int); INSERT INTO a VALUES (1); INSERT INTO b VALUES (1);
        CREATE VIEW v AS SELECT id FROM b;
        CREATE FUNCTION f() RETURNS SETOF int LANGUAGE plpgsql AS 'BEGIN RETURN QUERY SELECT id FROM b; END';
        """);

    public void Dispose() => _server.Dispose();

    [Theory]
    [InlineData("b", null)]
    [InlineData("v", null)]
    [InlineData("q", "SELECT id FROM a WHERE EXISTS (SELECT FROM b) UNION SELECT id FROM b WHERE id > 1")]
    public void A_table_that_is_reloaded_shows_its_new_rows_until_it_is_held_and_then_waits(string name, string? query)
    {
        using var instance = Open();
        var feed = instance.Find(Reading.TableOf("id", name, query));
        _server.Run(Reload);
        instance.Hold([feed], Operation.Unattended);

        Assert.Equal(
            "55P03", Assert.ThrowsAny<DbException>(() => _server.Run($"SET lock_timeout = 50; {Reload}")).SqlState);
        Assert.Contains("2", Reading.Of(feed, "id").Rows);
    }

    [Fact]
    public void A_table_that_only_a_function_reads_is_not_taken_for_empty()
    {
        using var instance = Open();
        var feed = instance.Find(Reading.TableOf("id", "q", "SELECT f() AS id"));
        instance.Hold([feed], Operation.Unattended);
        _server.Run(Reload);

        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(feed, "id"), "b was truncated or rewritten");
    }

    [Fact]
    public async Task A_writer_that_takes_the_tables_in_another_order_is_not_cancelled()
    {
        using var instance = Open();
        TableFeed[] feeds = [instance.Find(Reading.TableOf("id", "a")), instance.Find(Reading.TableOf("id", "b"))];
        using var writer = _server.Connect();
        writer.Open();
        TestServer.Scalar(writer, "BEGIN; TRUNCATE b; INSERT INTO b VALUES (2)");

        var waiting = new TaskCompletionSource();
        var operation = new Operation(_ => { }, _ => waiting.TrySetResult(), TestContext.Current.CancellationToken);
        var holding = Task.Run(() => instance.Hold(feeds, operation), TestContext.Current.CancellationToken);
        await Task.WhenAny(waiting.Task, holding);
        TestServer.Scalar(writer, "TRUNCATE a; INSERT INTO a VALUES (2); COMMIT");
        await holding;

        Assert.All(feeds, feed => Assert.Equal(["2"], Reading.Of(feed, "id").Rows));
    }

    [Fact]
    public async Task An_export_beside_constant_reloads_is_of_one_load_and_conforms()
    {
        const int Rows = 500;
        _server.Run($"""
            CREATE EXTENSION citext;
            CREATE TABLE parent (code citext PRIMARY KEY, load int NOT NULL);
            CREATE TABLE child (id int PRIMARY KEY, code citext NOT NULL REFERENCES parent, load int NOT NULL);
            {Load(0)}
            """);
        var setting = SettingDrafter.Draft(_server.ReadSchema(), Setting.Ns, Operation.Unattended);
        using var enough = new CancellationTokenSource();
        var reloading = Task.Run(ReloadUntilEnough, TestContext.Current.CancellationToken);
        try
        {
            for (var seen = new HashSet<string>(); seen.Count < 4 && !reloading.IsCompleted;)
            {
                var chased = new Chased(setting, new RelationalInstance([_server.Source()]));
                var graph = chased.Graph;
                var loads = chased.Quads.Where(quad => quad[1].Value.EndsWith("load", StringComparison.Ordinal));
                var typing = ShapeMap.Of(graph.Typing, graph, graph.ShexSchema);

                seen.Add(Assert.Single(loads.Select(quad => quad[2].Value).Distinct()));
                Assert.Equal((0, (3 * Rows) + (4 * Rows)), (graph.NullCount, graph.TripleCount));
                Assert.True(new GraphValidation(typing, allowsNull: false, Operation.Unattended).Passes());
            }
        }
        finally
        {
            await enough.CancelAsync();
            await reloading;
        }

        void ReloadUntilEnough()
        {
            for (var load = 1; !enough.IsCancellationRequested; load++)
            {
                _server.Run($"BEGIN; TRUNCATE parent, child; {Load(load)} COMMIT");
            }
        }

        static string Load(int load) => $"""
            INSERT INTO parent SELECT 'P{load}-' || i, {load} FROM generate_series(1, {Rows}) AS i;
            INSERT INTO child SELECT i, 'p{load}-' || i, {load} FROM generate_series(1, {Rows}) AS i;
            """;
    }

    [Fact]
    public void A_view_is_worked_out_in_the_sessions_zone_and_a_moment_is_written_in_UTC()
    {
        _server.Run("""
            CREATE TABLE m (a timestamptz, many timestamptz[]);
            INSERT INTO m VALUES ('2031-05-06 23:30+00', '{2031-05-06 23:30+00}');
            CREATE VIEW t AS SELECT a::date AS day, a FROM m
            """);
        var login = new Login(_server.ConnectionString + ";Timezone=Asia/Tokyo");
        using var instance = Open(DatabaseSource.Of(DatabaseProvider.PostgreSql, login));

        Assert.Equal(
            ["{\"2031-05-06 23:30:00+00\"}"], Reading.Of(instance.Find(Reading.TableOf("", "m")), "many").Rows);
        Assert.Equal(
            ["2031-05-07|2031-05-06T23:30:00Z"],
            Reading.Of(instance.Find(Reading.TableOf("", "t")), "day DATE, a TIMESTAMPTZ").Rows);
    }

    [Fact]
    public void A_moment_that_is_read_as_text_keeps_the_servers_spelling()
    {
        _server.Run("CREATE TABLE m (a timestamptz); INSERT INTO m VALUES ('infinity'), ('0044-03-15 12:00+00 BC')");

        Assert.Equal(
            ["0044-03-15 12:00:00+00 BC", "infinity"],
            Reading.Of(Reading.TableOf("a TEXT", "m"), _server.Source()).Rows.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("", "1")]
    [InlineData(";Search Path=audit,public", "9")]
    public void A_name_without_a_schema_is_the_table_that_the_server_would_take(string more, string row)
    {
        _server.Run("CREATE SCHEMA audit; CREATE TABLE audit.a (id int); INSERT INTO audit.a VALUES (9)");
        var source = DatabaseSource.Of(DatabaseProvider.PostgreSql, new Login(_server.ConnectionString + more));

        Assert.Equal([row], Reading.Of(Reading.TableOf("id", "A"), source).Rows);
        Assert.Equal([row], Reading.Of(Reading.TableOf("id", "a"), ChosenTable.Of(source, new("a"))).Rows);
    }

    [Theory]
    [InlineData("b", null)]
    [InlineData("q", "SELECT id FROM b")]
    [InlineData("q", "SELECT f() AS id")]
    public void Rows_that_a_policy_hides_get_a_warning_and_a_refusal_names_the_way_out(string name, string? query)
    {
        var user = $"reader{Guid.NewGuid():N}";
        _server.Run($"""
            CREATE USER {user} PASSWORD 'secret 1'; GRANT SELECT ON b TO {user}; INSERT INTO b VALUES (2);
            ALTER TABLE b ENABLE ROW LEVEL SECURITY; CREATE POLICY few ON b USING (id = 1)
            """);
        var login = new Login(_server.ConnectionString) { User = user, Password = "secret 1" };
        var source = DatabaseSource.Of(DatabaseProvider.PostgreSql, login);
        var reading = Reading.Of(Reading.TableOf("id", name, query), source);

        Assert.Equal(["1"], reading.Rows);
        Assert.StartsWith("Row-level security may hide rows of public.b", Assert.Single(reading.Warnings));
        Assert.Empty(Reading.Of(Reading.TableOf("id", name, query), _server.Source()).Warnings);
        Failure.Of(
            ErrorId.SourceFailed,
            () => Reading.Of(Reading.TableOf("id", "a"), source),
            "permission denied",
            "-SqlCredential");
    }

    private OpenInstance Open(DatabaseSource source = null) =>
        new RelationalInstance([source ?? _server.Source()]).Open(new RelationalSchema([]), Operation.Unattended);
}
