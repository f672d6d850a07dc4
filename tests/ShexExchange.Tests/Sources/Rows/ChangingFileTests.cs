using System.Text;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

public sealed class ChangingFileTests : IDisposable
{
    private const string Changed = "changed while it was being read";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("T.csv", 100_000)]
    [InlineData("T.csv", 40_000)]
    [InlineData("T.csv", 100_001)]
    [InlineData("T.csv.gz", 40_000)]
    [InlineData("T.parquet", 40_000)]
    public void A_file_that_is_rewritten_during_a_reading_fails(string name, int newCount)
    {
        var feed = FeedOf(name, Content(name, "old", 100_000));
        var sink = new Meddler(() => RewriteInPlace(name, Content(name, "new", newCount)));

        var columns = Reading.TableOf("id, v").Columns;
        Failure.Of(ErrorId.SourceFailed, () => feed.Read(columns, sink, Operation.Unattended), Changed);
    }

    [Theory]
    [InlineData("T.csv", "T.csv")]
    [InlineData("T.parquet/part-0.parquet", "T.parquet/part-0.parquet")]
    [InlineData("T.parquet/part-0.parquet", "T.parquet/part-1.parquet")]
    public void So_does_a_change_between_two_readings(string name, string written)
    {
        var feed = FeedOf(name, Content(name, "old", 1));
        feed.Describe(Operation.Unattended);
        Assert.Equal(["old"], Reading.Of(feed, "v").Rows);

        _folder.Write(written, Content(name, "new", 1));

        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(feed, "v"), Changed);
    }

    private static byte[] Content(string name, string value, int count)
    {
        var text = "id,v\n" + string.Concat(Enumerable.Range(0, count).Select(id => $"{id},{value}\n"));
        return Path.GetExtension(name) switch
        {
            ".parquet" => ParquetTests.Parquet($"SELECT range id, '{value}' v FROM range({count})"),
            ".gz" => TextFileTests.Compressed(Encoding.UTF8.GetBytes(text)),
            _ => Encoding.UTF8.GetBytes(text),
        };
    }

    private TableFeed FeedOf(string name, byte[] content)
    {
        File.SetLastWriteTimeUtc(_folder.Write(name, content), DateTime.UtcNow.AddMinutes(-1));
        return FileSource.At(_folder.Path, ReadingOptions.Default).Open(Operation.Unattended).Tables[0];
    }

    private void RewriteInPlace(string name, byte[] content)
    {
        using var file = new FileStream(_folder.PathOf(name), FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        file.Write(content);
    }

    /// <summary>Acts once, when the first rows have been read.</summary>
    private sealed class Meddler(Action act) : IRowSink
    {
        private Action? _act = act;

        public void Add(RowBatch batch) => Interlocked.Exchange(ref _act, null)?.Invoke();

        public void Clear()
        {
        }
    }
}
