using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>One table's file, or a folder of them. Each file is named after its table.</summary>
internal sealed class FileSource : ITableSource
{
    private readonly string _path;
    private readonly ReadingOptions _options;
    private readonly QualifiedName? _table;

    private FileSource(string path, ReadingOptions options, QualifiedName? table) =>
        (_path, _options, _table) = (path, options, table);

    public string Description => _path;

    /// <summary>The source at a path, which must exist. It is not read until it is used.</summary>
    /// <param name="table">
    /// The table that a single file holds, whatever it is called, or the one to take from a folder or a database.
    /// </param>
    public static ITableSource At(string path, ReadingOptions options, QualifiedName? table = null) =>
        HoldsTables(path) ? ChosenTable.Of(new FileSource(path, options, null), table)
        : !Path.Exists(path) ? throw Absent(path)
        : DatabaseSource.IsSqliteFile(path) ? ChosenTable.Of(DatabaseSource.SqliteFile(path), table)
        : new FileSource(path, options, table);

    public ITableSource WithDefaults(ReadingOptions options) => new FileSource(_path, _options.Over(options), _table);

    public IOpenSource Open(Operation operation)
    {
        if (!HoldsTables(_path))
        {
            return new FeedList([OnlyTable()]);
        }

        var entries = Folder.Entries(_path).Where(IsTable).ToArray();
        var withFile = entries.OfType<FileInfo>().Select(NameOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var tables = entries.Where(entry => entry is FileInfo || !withFile.Contains(NameOf(entry)));
        return new FeedList([.. tables.Select(table => FeedOf(table.FullName, TableOf(table.Name)))]);

        static string NameOf(FileSystemInfo entry) => TableOf(entry.Name).ToString();
    }

    /// <summary>The rows of a source that is one table's file, or its folder of parts.</summary>
    public TableFeed OnlyTable() => FeedOf(_path, _table ?? TableOf(_path));

    private static ExchangeException Absent(string path) =>
        new(ErrorId.SourceFailed, $"Cannot read {path}. There is no such file or folder.", path);

    /// <summary>Whether it is a folder of several tables, and not of one table's parts.</summary>
    private static bool HoldsTables(string path) => Directory.Exists(path) && !PartFiles.AreIn(path);

    /// <summary>Hidden files and the lock files of spreadsheets are no tables.</summary>
    private static bool IsTable(FileSystemInfo entry) =>
        entry.Name is not (['.', ..] or ['~', '$', ..])
        && (entry is FileInfo
            ? InputFile.ExtensionOf(entry.Name) is ".csv" or ".tsv" or ".txt" or ".parquet"
            : PartFiles.IsNamedForParts(entry.Name));

    private static QualifiedName TableOf(string path)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
        return TableFileName.Parse(Path.GetFileNameWithoutExtension(InputFile.IsCompressed(name) ? name[..^3] : name));
    }

    private UnchangingFeed FeedOf(string path, QualifiedName table)
    {
        var isFolder = Directory.Exists(path);
        var feed = isFolder || InputFile.ExtensionOf(path) == ".parquet"
            ? Adapter.Load<IParquetReader>().FeedOf(table, path)
            : new TextFileFeed(table, path, _options);
        return new UnchangingFeed(feed, () => isFolder ? PartFiles.In(path).Select(part => part.Path) : [path]);
    }
}
