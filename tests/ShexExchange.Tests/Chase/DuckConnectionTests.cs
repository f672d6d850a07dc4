using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Execution;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Chase;

public sealed class DuckConnectionTests : IDisposable
{
    private const int Many = 1_000_000;

    /// <summary>More rows than any memory holds, or any test could wait for.</summary>
    private const string Endless = "range(1_000_000_000_000_000)";

    private readonly ScratchFolder _scratch = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly DuckDatabase _database;
    private readonly DuckConnection _connection;

    public DuckConnectionTests()
    {
        var operation = new Operation(_ => { }, _ => { }, _stop.Token);
        _database = DuckDatabase.Spilling(new EngineOptions(1 << 30, _scratch.Path), operation);
        _connection = _database.Connect();
    }

    public void Dispose()
    {
        _connection.Dispose();
        _database.Dispose();
        _stop.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("FROM shuffled ORDER BY n")]
    [InlineData("SELECT DISTINCT n FROM shuffled ORDER BY n")]
    [InlineData("FROM shuffled ORDER BY n LIMIT 1_000_000")]
    [InlineData("SELECT n + 1 FROM (SELECT n - 1 AS n FROM shuffled ORDER BY n)")]
    [InlineData("SELECT rowid FROM shuffled")]
    [InlineData("FROM range(500_000) UNION ALL FROM range(500_000, 1_000_000)")]
    public void Rows_keep_their_order_on_several_threads(string query)
    {
        UseThreads();
        _connection.Execute($"CREATE TABLE shuffled AS SELECT range * 7919 % {Many} AS n FROM range({Many})");

        Assert.True(Numbers(query).SequenceEqual(Enumerable.Range(0, Many).Select(n => (long)n)));
    }

    [Fact]
    public void Rows_that_have_no_order_all_come_once()
    {
        UseThreads();
        var numbers = Numbers($"SELECT DISTINCT range // 2 FROM range({2 * Many})");

        Assert.True(numbers.Order().SequenceEqual(Enumerable.Range(0, Many).Select(n => (long)n)));
    }

    [Theory, InlineData(100), InlineData(Many)]
    public void A_database_that_holds_few_rows_may_give_few_or_many(int count) =>
        Assert.True(Numbers($"FROM range({count})").SequenceEqual(Enumerable.Range(0, count).Select(n => (long)n)));

    [Fact]
    public void Rows_that_are_all_alike_are_not_merged()
    {
        Assert.Equal(5000, Numbers("SELECT 7::BIGINT AS n, 'x' AS n FROM range(5000)").Count(n => n == 7));
        Assert.Empty(Numbers("FROM range(5000) WHERE false"));
    }

    [Fact]
    public void A_chunk_outlives_its_query()
    {
        var result = _connection.Open("SELECT nullif(repeat('ab', range), 'ab'), nullif(range, 2) FROM range(10)");
        using var chunk = result.Next()!;
        result.Dispose();
        Assert.Equal(Many, Numbers($"SELECT range, repeat('z', 20) FROM range({Many})").Count());

        var (texts, numbers) = (chunk.Columns[0], chunk.Columns[1]);
        Assert.All(Enumerable.Range(0, 10), row =>
        {
            var text = texts.IsNull(row) ? null : Encoding.UTF8.GetString(texts.Text(row));
            Assert.Equal(row == 1 ? null : string.Concat(Enumerable.Repeat("ab", row)), text);
            Assert.Equal(row == 2 ? null : row, numbers.IsNull(row) ? (long?)null : numbers.Integer(row));
        });
    }

    [Fact]
    public void A_query_runs_only_a_little_ahead_of_its_reader()
    {
        _connection.Execute("CREATE SEQUENCE made");
        using (var result = _connection.Open($"SELECT nextval('made') FROM {Endless}"))
        {
            result.Next()!.Dispose();
            Thread.Sleep(500);
        }

        Assert.InRange(_connection.Execute("SELECT nextval('made')"), 1, Many);
    }

    [Fact]
    public void A_reader_may_stop_at_any_point()
    {
        UseThreads();
        for (var round = 0; round < 50; round++)
        {
            _connection.Open($"SELECT count(*) FROM {Endless} WHERE hash(range) = 0").Dispose();

            Assert.Equal([0, 1], Numbers($"FROM {Endless}").Take(2));
        }
    }

    [Fact]
    public void A_statement_ends_the_result_that_was_left_open()
    {
        using var forgotten = _connection.Open($"FROM {Endless}");

        Assert.Equal(3, _connection.Execute("SELECT 3::BIGINT"));
        Assert.Throws<ObjectDisposedException>(forgotten.Next);
    }

    [Theory]
    [InlineData($"FROM {Endless}")]
    [InlineData($"SELECT count(*) FROM {Endless} WHERE hash(range) = 0")]
    public void Ctrl_C_interrupts_a_query(string query)
    {
        UseThreads();
        _stop.CancelAfter(100);

        Assert.Throws<OperationCanceledException>(() => Numbers(query).Count());
    }

    [Theory]
    [InlineData("FROM absent", "Catalog Error: Table with name absent")]
    [InlineData("SELECT if(range < 9, range, error('Too far')) FROM range(10)", "Too far")]
    [InlineData("SELECT if(range < 900_000, range, error('Too far')) FROM range(1_000_000)", "Too far")]
    public void A_failure_is_not_taken_for_the_end_of_the_rows(string query, string message)
    {
        Assert.Contains(message, Assert.Throws<DuckException>(() => Numbers(query).Count()).Message);
        Assert.Contains(message, Assert.Throws<DuckException>(() => _connection.Execute(query)).Message);
    }

    [Fact]
    public void A_column_of_another_type_is_refused_and_not_misread() =>
        Assert.Throws<InvalidOperationException>(() => Numbers("SELECT true").Count());

    [Fact]
    public void No_entry_point_is_one_that_the_bindings_of_the_package_call_obsolete()
    {
        var theirs = Assembly.Load("DuckDB.NET.Bindings").GetTypes().SelectMany(MethodsOf);
        var obsolete = EntryPoints(theirs.Where(method => method.IsDefined(typeof(ObsoleteAttribute))));
        var ours = EntryPoints(MethodsOf(typeof(Native)));

        Assert.NotEmpty(obsolete);
        Assert.NotEmpty(ours);
        Assert.Empty(ours.Intersect(obsolete));

        static MethodInfo[] MethodsOf(Type type) =>
            type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);

        static string[] EntryPoints(IEnumerable<MethodInfo> methods) =>
        [
            .. methods.SelectMany(method => method.GetCustomAttributes<LibraryImportAttribute>())
                .Select(import => import.EntryPoint),
        ];
    }

    private void UseThreads()
    {
        _database.UseAllCores();
        _connection.Execute("SET threads = 4");
    }

    private IEnumerable<long> Numbers(string query) =>
        _connection.Open(query).Chunks()
            .SelectMany(chunk => Enumerable.Range(0, chunk.Count).Select(chunk.Columns[0].Integer));
}
