using System.Text;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.Rows;

public sealed class FileSeriesTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<string> _paths = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_file_is_read_by_its_own_header_and_notation()
    {
        Add("1.csv", "id,price\n1,1.5\n");
        Add("2.csv", "id,price\n");
        Add("3.csv", "note;PRICE;id\nx;2,5;2\n");
        _paths.Add(_paths[0]);

        Assert.Equal(["1|1.5", "2|2.5"], Read("id INT, price DECIMAL").Rows);
        Assert.Equal(["id", "price", "note"], Feed().Describe(Operation.Unattended).Columns.Select(each => each.Name));
    }

    [Fact]
    public void Files_with_no_table_named_stay_tables_of_their_own()
    {
        Add("a/T.csv", "id\n1\n");
        Add("b/T.csv", "id\n2\n");
        var sources = FileSeries.At(_paths, ReadingOptions.Default, table: null);

        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(Reading.TableOf("id"), [.. sources]), "has 2 sources");
    }

    [Theory]
    [InlineData("id\n3\n", ErrorId.MissingColumn, "2.csv has no column `n`")]
    [InlineData("id,n\n3,3\n4,x\n", ErrorId.InvalidValue, "2.csv:3, column n")]
    [InlineData("id,n\n3,3\n4,4,4\n", ErrorId.MalformedFile, "2.csv:3")]
    internal void A_fault_names_its_file_and_its_own_line(string second, ErrorId id, string phrase)
    {
        Add("1.csv", "id,n\n1,1\n2,2\n");
        Add("2.csv", second);

        Failure.Of(id, () => Read("id INT, n INT"), phrase);
    }

    [Theory]
    [InlineData("1.csv", "2.csv")]
    [InlineData("2025/T.csv", "2026/T.csv")]
    public void A_key_holds_across_the_files(string first, string last)
    {
        Add(first, "id,n\n1,a\n2,b\n");
        Add("empty.csv", "id,n\n");
        Add(last, "n,id\nc,2\n");
        var setting = Setting.Parse("TABLE T (id INT PRIMARY KEY, n) T(id, n) => { :s :p n }");

        Failure.Of(
            ErrorId.KeyViolation,
            () => _ = new Chased(setting, new RelationalInstance([Source()])),
            $"{first.Replace('/', Path.DirectorySeparatorChar)}:3",
            $"{last.Replace('/', Path.DirectorySeparatorChar)}:2");
    }

    /// <summary>Only its last row shows that such a file is not in UTF-8, after a batch has been handed on.</summary>
    [Fact]
    public void Files_that_start_again_lose_and_repeat_no_row()
    {
        string[] rows = [.. Enumerable.Repeat("a", RowBatch.Capacity * 3), "é"];
        Add("1.csv", "v\nfirst\n");
        _paths.Add(_folder.Write("2.csv", Encoding.Latin1.GetBytes($"v\n{string.Join('\n', rows)}")));
        _paths.Add(_folder.Write("3.csv", Encoding.Latin1.GetBytes($"v\n{string.Join('\n', rows)}")));
        Add("4.csv", "v\nlast\n");
        var feed = Feed();

        var reading = Reading.Of(feed, "v");

        Assert.Equal(["first", .. rows, .. rows, "last"], reading.Rows);
        Assert.Equal((1, 2), (reading.Restarts, reading.Warnings.Count));
        Assert.Equal([$"3.csv:{rows.Length + 1}", "4.csv:2"], reading.Positions[^2..].Select(feed.Locate));
    }

    private void Add(string name, string text) => _paths.Add(_folder.Write(name, text));

    private ITableSource Source() =>
        Assert.Single(FileSeries.At(_paths, ReadingOptions.Default, new QualifiedName("T")));

    private TableFeed Feed() => Source().Open(Operation.Unattended).Tables[0];

    private Reading Read(string columns) => Reading.Of(Feed(), columns);
}
