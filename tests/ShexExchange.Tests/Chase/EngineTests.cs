using System.Text;
using ShexExchange.Adapters.BackEnds;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Chase;

public sealed class EngineTests : IDisposable
{
    private const long Memory = 1 << 28;

    private static readonly Field Number = new("number", ValueKind.Integer);
    private static readonly Field Text = new("text", ValueKind.Text);

    private readonly ScratchFolder _scratch = new();

    /// <summary>The share of memory at which nothing spills, a part does, and all does.</summary>
    public static TheoryData<double> Shares => [0.25, 1.0 / 1024, 0];

    private IEnumerable<string> SpillFiles => Directory.GetFiles(_scratch.Path, "blocks", SearchOption.AllDirectories);

    public void Dispose() => _scratch.Dispose();

    [Theory, MemberData(nameof(Shares))]
    public void Rows_come_back_whole_from_a_scan_and_from_a_query(double share)
    {
        var rows = ExtremeRows();
        using (var engine = Open(share))
        {
            var table = Load(engine, rows);

            Assert.Equal(rows, Read(engine, table));
            Assert.Equal(Sorted(rows.Distinct()), Sorted(Read(engine, table.Distinct())));
            Assert.Equal(share < 0.25, SpillFiles.Any());
        }

        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Path));
    }

    [Fact]
    public void A_spilled_column_keeps_its_text_while_the_next_is_read()
    {
        using var engine = Open(share: 0);
        string[] row = ["the first long text", "the other long text", "the third long text"];
        Field[] fields = [.. row.Select(text => new Field(text, ValueKind.Text))];
        var (load, batch) = (engine.Load(fields), RowBatch.OfText(row.Length));
        Array.ForEach([0, 1, 2], i => batch.Columns[i].AddText(Encoding.UTF8.GetBytes(row[i])));
        batch.EndRow(0);
        load.Add(batch);

        var chunks = engine.Open(load.Complete().Project(fields).Distinct()).Chunks();
        Assert.Equal(row, chunks.SelectMany(chunk => chunk.Columns.Select(column => column.Read(0, isInteger: false))));
    }

    [Theory, MemberData(nameof(Shares))]
    public void A_table_that_is_read_again_holds_only_the_new_rows(double share)
    {
        using var engine = Open(share);
        var load = engine.Load([Number, Text]);
        Add(load, ExtremeRows());
        load.Clear();
        Add(load, [(1, "again")]);

        Assert.Equal([(1, "again")], Read(engine, load.Complete()));
        Assert.Equal(1, engine.Count(load.Complete()));
    }

    [Theory, MemberData(nameof(Shares))]
    public void One_repeat_among_many_rows_is_seen(double share)
    {
        using var engine = Open(share);
        (long?, string)[] rows =
        [
            .. Enumerable.Range(0, 10_000).Select(i => ((long?)i % 100, $"key {i / 100}")),
            (null, "key 1"),
            (1, null),
            (1, ""),
        ];

        var uniqueness = new Uniqueness(engine, new BitSets(engine));
        Assert.True(uniqueness.Test(Load(engine, rows)));
        Assert.All([0, 5000, 10_000, 10_001], repeated =>
            Assert.False(uniqueness.Test(Load(engine, [.. rows, rows[repeated]]))));
    }

    /// <summary>DuckDB 1.5.6 finds no row here while its search for common subplans is on.</summary>
    [Fact]
    public void A_query_that_reads_one_join_twice_gets_the_right_columns_each_time()
    {
        using var engine = Open(share: 0.25);
        var connection = engine.Connection;
        connection.Execute("CREATE TABLE t AS FROM (VALUES (1::BIGINT, '1-2'), (2, '1')) v(n, s)");
        connection.Execute("CREATE TABLE l AS FROM (VALUES (1::BIGINT, 'one'), (2, 'two'), (-1, 'x')) v(n, s)");
        const string Join = "FROM t a, t b, l WHERE a.n::VARCHAR <> b.s AND a.n = l.n";
        const string Several = $"FROM (SELECT s FROM (SELECT DISTINCT * FROM (SELECT l.s, b.n {Join}))) "
            + "GROUP BY s HAVING count(*) > 1";

        Assert.Equal(
            1, connection.Execute($"SELECT count(*) FROM ({Several}) SEMI JOIN (SELECT l.s {Join}) USING (s)"));
    }

    [Fact]
    public void A_spill_that_is_damaged_is_an_error_and_not_a_shorter_table()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows lets nobody else open the file.");
        using var engine = Open(share: 0);
        var table = Load(engine, ExtremeRows());
        using (var truncation = System.Diagnostics.Process.Start(
            "dd", ["if=/dev/null", "status=none", "seek=100", "of=" + SpillFiles.Single()]))
        {
            truncation.WaitForExit();
        }

        Failure.Of(ErrorId.WriteFailed, () => Read(engine, table), "cut short", "-TempPath");
        Failure.Of(ErrorId.WriteFailed, () => Read(engine, table.Distinct()), "cut short", "-TempPath");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Running_out_of_memory_in_a_callback_is_an_error_and_not_the_end_of_the_process(bool inFunction)
    {
        using var engine =
            DuckDbEngine.Start(new EngineOptions(EngineOptions.LeastMemory, _scratch.Path), Operation.Unattended);
        var padding = new string('x', 20_000);
        var table = Load(
            engine,
            Enumerable.Range(0, RowBatch.Capacity).Select(i => ((long?)i, inFunction ? $"{i}" : $"{i}{padding}")));
        var texts = table.Project([new Output(Text.Name, inFunction ? new Pad(padding + padding).Of(Text) : Text)]);

        Failure.Of(
            ErrorId.LimitExceeded, () => engine.Count(new Repeated(Union.All([texts, texts, texts]))), "-MemoryLimit");
    }

    /// <summary>
    /// A vector for each width of integer, then a part of one with the extremes. Texts lie on both sides of the inline
    /// length.
    /// </summary>
    private static (long?, string)[] ExtremeRows()
    {
        var random = new Random(1);
        return
        [
            .. Enumerable.Range(0, 8 * RowBatch.Capacity).Select(i => (
                i % 5000 == 7 ? (long?)null : random.NextInt64(1L << (6 + (8 * (i / RowBatch.Capacity)))) - 3,
                i % 3000 == 9
                    ? null
                    : new string(random.GetItems<char>("a\0é€", random.Next(i < RowBatch.Capacity ? 1 : 20))))),
            (long.MinValue, new string('x', 100_000)),
            (long.MaxValue, ""),
            (null, null),
            (0, "twelve bytes"),
            (0, "thirteen byte"),
        ];
    }

    private static void Add(PagedTable load, IEnumerable<(long? Number, string Text)> rows)
    {
        foreach (var page in rows.Chunk(RowBatch.Capacity))
        {
            var batch = new RowBatch([new CellVector(isInteger: true), new CellVector(isInteger: false)]);
            foreach (var (number, text) in page)
            {
                AddCell(batch.Columns[0], number is null, cells => cells.AddInteger(number.Value));
                AddCell(batch.Columns[1], text is null, cells => cells.AddText(Encoding.UTF8.GetBytes(text)));
                batch.EndRow(0);
            }

            load.Add(batch);
        }

        static void AddCell(CellVector cells, bool isNull, Action<CellVector> add) =>
            (isNull ? each => each.AddNull() : add)(cells);
    }

    private static Select Load(DuckDbEngine engine, IEnumerable<(long?, string)> rows)
    {
        var load = engine.Load([Number, Text]);
        Add(load, rows);
        return load.Complete().Project([Number, Text]);
    }

    private static (long?, string)[] Read(DuckDbEngine engine, Relation relation) =>
    [
        .. engine.Open(relation).Chunks().SelectMany(chunk => Enumerable.Range(0, chunk.Count).Select(row => (
            chunk.Columns[0].IsNull(row) ? (long?)null : chunk.Columns[0].Integer(row),
            chunk.Columns[1].IsNull(row) ? null : Encoding.UTF8.GetString(chunk.Columns[1].Text(row))))),
    ];

    private static IEnumerable<(long?, string)> Sorted(IEnumerable<(long? Number, string Text)> rows) =>
        rows.OrderBy(row => row.Number).ThenBy(row => row.Text, StringComparer.Ordinal);

    private DuckDbEngine Open(double share) =>
        DuckDbEngine.Start(new EngineOptions(Memory, _scratch.Path) { RowShare = share }, Operation.Unattended);

    private sealed record Pad(string Padding) : TextFunction("pad", IsInjective: true)
    {
        protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result)
        {
            result.Append(text);
            result.Append(Padding);
        }
    }
}
