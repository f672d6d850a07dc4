using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// A table in files that must stay as they are from the first reading to the end of the last. Files have no snapshots,
/// so one that another program rewrites meanwhile would give old and new rows mixed, or only some.
/// </summary>
/// <param name="paths">Lists the table's files, as they are now.</param>
internal sealed class UnchangingFeed(TableFeed feed, Func<IEnumerable<string>> paths) : TableFeed
{
    private Stamp[]? _first;

    public override QualifiedName Name => feed.Name;

    public override string Origin => feed.Origin;

    public static ExchangeException Changed(string origin, Exception? cause = null) => new(
        ErrorId.SourceFailed,
        $"{origin} changed while it was being read. Try again when nothing is writing it, or read a copy.",
        origin,
        cause);

    public override string Locate(long position) => feed.Locate(position);

    public override TableFeed WithDefaults(ReadingOptions defaults) =>
        new UnchangingFeed(feed.WithDefaults(defaults), paths);

    public override Table Describe(Operation operation)
    {
        Table? table = null;
        Watch(() => table = feed.Describe(operation));
        return table!;
    }

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) =>
        Watch(() => feed.Read(columns, sink, operation));

    private void Watch(Action read)
    {
        LazyInitializer.EnsureInitialized(ref _first, Stamps);
        try
        {
            read();
        }
        catch (ExchangeException)
        {
            // Half a row, or a header that is gone, is then no fault of the data.
            ThrowIfChanged();
            throw;
        }

        ThrowIfChanged();
    }

    private Stamp[] Stamps() => [.. paths().Select(Stamp.Of)];

    private void ThrowIfChanged()
    {
        Exception? cause = null;
        try
        {
            if (Stamps().SequenceEqual(_first))
            {
                return;
            }
        }
        catch (ExchangeException error) when (error.Id == ErrorId.MalformedFile)
        {
            cause = error;
        }

        throw Changed(Origin, cause);
    }

    private sealed record Stamp(string Path, long Length, DateTime Written)
    {
        /// <summary>
        /// It asks the open file, since Windows updates a folder's entry late while a writer has the file.
        /// </summary>
        public static Stamp Of(string path)
        {
            InputFile.CheckRereadable(path);
            try
            {
                using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
                return new Stamp(path, RandomAccess.GetLength(file), File.GetLastWriteTimeUtc(file));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new ExchangeException(ErrorId.SourceFailed, $"Cannot read {path}. {error.Message}", path, error);
            }
        }
    }
}
