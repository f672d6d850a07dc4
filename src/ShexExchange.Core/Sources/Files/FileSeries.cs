using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// Several files that the user has named as one table, such as one for each month. Each is read as if it were the only
/// one, with its own header, encoding and notation, and must have every column that is needed.
/// </summary>
internal sealed class FileSeries(QualifiedName table, IReadOnlyList<FileSource> files) : ITableSource
{
    public string Description => $"{files[0].Description} with {Wording.Count(files.Count - 1, "more file")}";

    /// <summary>The sources at these paths. If a table is named, all single files among them are its rows.</summary>
    public static IReadOnlyList<ITableSource> At(
        IEnumerable<string> paths, ReadingOptions options, QualifiedName? table)
    {
        ITableSource[] sources = [.. paths.Select(path => FileSource.At(path, options, table))];
        FileSource[] files = [.. sources.OfType<FileSource>()];
        if (table is null || files.Length < 2)
        {
            return sources;
        }

        FileSource[] distinct = [.. files.DistinctBy(file => file.Description)];
        return [distinct is [var only] ? only : new FileSeries(table, distinct), .. sources.Except(files)];
    }

    public ITableSource WithDefaults(ReadingOptions options) =>
        new FileSeries(table, [.. files.Select(file => (FileSource)file.WithDefaults(options))]);

    public IOpenSource Open(Operation operation) =>
        new FeedList([new Feed(table, Description, [.. files.Select(file => file.OnlyTable())])]);

    private sealed class Feed(QualifiedName name, string origin, IReadOnlyList<TableFeed> files) : TableFeed
    {
        private JoinedRows? _rows;

        public override QualifiedName Name => name;

        public override string Origin => origin;

        public override string Locate(long position) => _rows!.Locate(position);

        public override string NumberOf(long position) => Locate(position);

        public override TableFeed WithDefaults(ReadingOptions defaults) =>
            new Feed(name, origin, [.. files.Select(file => file.WithDefaults(defaults))]);

        /// <summary>It has each column that any file has, as text if they differ in its type.</summary>
        public override Table Describe(Operation operation) => ColumnNames.DescribeParts(
            name,
            files.SelectMany(file => file.Describe(operation).Columns)
                .Select(column => (column.Name, (ColumnType?)column.ColumnType)));

        public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
        {
            // Where the files' names repeat, as in a folder for each year, a row's place takes the folder too.
            var namesDiffer = files.DistinctBy(file => Path.GetFileName(file.Origin)).Count() == files.Count;
            var rows = new JoinedRows(origin, [.. files.Select(PartOf)]);
            rows.Read(sink, operation);
            _rows = rows;

            TablePart PartOf(TableFeed file) => new(
                (partSink, partOperation) => file.Read(columns, partSink, partOperation),
                position => Path.Join(namesDiffer ? "" : Path.GetDirectoryName(file.Origin), file.Locate(position)));
        }
    }
}
