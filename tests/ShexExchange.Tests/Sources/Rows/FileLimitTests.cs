using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

/// <summary>Each stated limit on a text file, from both sides.</summary>
public sealed class FileLimitTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", ",")]
    [InlineData("", ";")]
    [InlineData("A title\n", "\t")]
    public void A_header_may_have_100000_cells_and_no_more(string title, string delimiter)
    {
        string Text(int width) => $"{title}{Line(width, "c", delimiter)}\n{Line(width, "", delimiter)}\n";

        Assert.Equal(["99999"], Reading.Of(FeedOf(Text(100_000)), "c99999").Rows);
        var tooWide = FeedOf(Text(100_001));
        Failure.Of(ErrorId.LimitExceeded, () => Reading.Of(tooWide, "c1"), "100,000 cells");
        Failure.Of(ErrorId.LimitExceeded, () => Reading.Of(tooWide, "c1, c2"), "100,000 cells");
        Failure.Of(ErrorId.LimitExceeded, () => tooWide.Describe(Operation.Unattended), "100,000 cells");
    }

    [Fact]
    public void Another_delimiter_may_occur_any_number_of_times_in_a_cell()
    {
        var feed = FeedOf($"a;b\n1;{Line(100_001, "", ",")}\n");

        Assert.Equal(2, feed.Describe(Operation.Unattended).Columns.Count);
        Assert.Equal(["1"], Reading.Of(feed, "a").Rows);
    }

    [Fact]
    public void A_row_may_have_64_MiB_and_no_more()
    {
        string Text(int length) => $"a,b\r\n1,{new string('x', length - 2)}\r\n2,y\r\n";

        Assert.Equal(["1", "2"], Reading.Of(FeedOf(Text(64 << 20)), "a").Rows);
        Failure.Of(ErrorId.LimitExceeded, () => Reading.Of(FeedOf(Text((64 << 20) + 1)), "a"), "bytes in one row");
    }

    [Fact]
    public void A_header_may_stand_below_49_titles_and_many_empty_lines()
    {
        string Text(int titles) =>
            string.Concat(Enumerable.Repeat("title" + new string('\n', 100), titles)) + "a,b\n1,2";

        Assert.Equal(["1|2"], Reading.Of(FeedOf(Text(49)), "a, b").Rows);
        Failure.Of(ErrorId.MissingColumn, () => Reading.Of(FeedOf(Text(50)), "a, b"));
    }

    /// <summary>Comparing each name with each other would take ten billion steps.</summary>
    [Fact]
    public void Columns_are_matched_in_linear_time_whatever_their_case()
    {
        var columns = Reading.TableOf(Line(100_000, "c", ", ")).Columns;
        var names = new ColumnNames(Line(100_000, "C", ",").Split(','));

        Assert.Equal(Enumerable.Range(0, 100_000), names.Require(columns, "T"));
    }

    private static string Line(int width, string prefix, string delimiter) =>
        string.Join(delimiter, Enumerable.Range(0, width).Select(i => $"{prefix}{i}"));

    private TextFileFeed FeedOf(string text) => new(new("T"), _folder.Write("T.csv", text), ReadingOptions.Default);
}
