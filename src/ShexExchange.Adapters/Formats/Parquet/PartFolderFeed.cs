using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Formats;

/// <summary>
/// The rows of a folder of <see cref="PartFiles"/>. Each part is read alone, with its own types: DuckDB would cast all
/// to common ones, and round an integer that meets a double. The table has every column that any part has.
/// </summary>
internal sealed class PartFolderFeed(QualifiedName name, string folder) : TableFeed
{
    private JoinedRows? _rows;

    public override QualifiedName Name => name;

    public override string Origin => folder;

    public override string Locate(long position) => _rows!.Locate(position);

    public override Table Describe(Operation operation) =>
        ColumnNames.DescribeParts(name, PartFiles.In(folder).SelectMany(part => ColumnsOf(part, operation)));

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
    {
        var (parts, gaps) = (PartFiles.In(folder), new Gaps(columns));
        var rows = new JoinedRows(folder, [.. parts.Select(PartOf)]);
        rows.Read(sink, operation);
        _rows = rows;
        gaps.Report(folder, parts.Count, operation);

        TablePart PartOf(PartFile part)
        {
            var feed = FeedOf(part);
            return new TablePart(
                (partSink, partOperation) =>
                    feed.Read(columns, names => gaps.Fill(part, names), partSink, partOperation),
                feed.Locate);
        }
    }

    /// <summary>
    /// A folder's name has no type. As Spark does, we take whole numbers and dates for what they seem.
    /// </summary>
    private static ColumnType? TypeOf(string? value) => value switch
    {
        null => null,
        _ when CanonicalValue.Of(value, ValueKind.Integer) == value => ColumnType.Find("BIGINT"),
        _ when CanonicalValue.Of(value, ValueKind.Date) == value => ColumnType.Find("DATE"),
        _ => ColumnType.Text,
    };

    private IEnumerable<(string Name, ColumnType? Type)> ColumnsOf(PartFile part, Operation operation)
    {
        var table = FeedOf(part).Describe(operation);
        var fromFolders = part.Partition.Where(each => table.FindColumn(each.Column) is null);
        return table.Columns.Select(column => (column.Name, (ColumnType?)column.ColumnType))
            .Concat(fromFolders.Select(each => (each.Column, TypeOf(each.Value))));
    }

    private ParquetFeed FeedOf(PartFile part) =>
        new(name, part.Path) { Label = Path.GetRelativePath(Path.Combine(folder, ".."), part.Path) };

    /// <summary>
    /// Supplies the needed columns that a part's file lacks, from its folders' names or else as NULL.
    /// </summary>
    private sealed class Gaps(IReadOnlyList<Column> columns)
    {
        private readonly OrderedDictionary<Column, List<PartFile>> _partsWithout = [];
        private readonly List<string> _namesSeen = [];

        public List<(string Column, string? Value)> Fill(PartFile part, ColumnNames own)
        {
            var partition = new ColumnNames([.. part.Partition.Select(each => each.Column)]);
            var (inFile, inFolders) = (own.Find(columns, part.Path), partition.Find(columns, part.Path));
            _namesSeen.AddRange([.. own.All.Concat(partition.All).Except(_namesSeen)]);
            var constants = new List<(string, string?)>();
            foreach (var (i, column) in columns.Index().Where(each => inFile[each.Index] < 0))
            {
                constants.Add((column.Name, inFolders[i] < 0 ? null : part.Partition[inFolders[i]].Value));
                if (inFolders[i] < 0)
                {
                    _partsWithout.TryAdd(column, []);
                    _partsWithout[column].Add(part);
                }
            }

            return constants;
        }

        public void Report(string folder, int partCount, Operation operation)
        {
            Column[] missing = [.. _partsWithout.Where(gap => gap.Value.Count == partCount).Select(gap => gap.Key)];
            if (missing.Length > 0)
            {
                throw new ColumnNames(_namesSeen).Missing(missing, folder);
            }

            foreach (var (column, parts) in _partsWithout)
            {
                operation.Warn(Wording.Printable(
                    $"{folder}: column {column.Name} is missing from {Wording.Number(parts.Count)} of "
                    + $"{Wording.Count(partCount, "part")}, such as {Path.GetRelativePath(folder, parts[0].Path)}. "
                    + "It is read as NULL there."));
            }
        }
    }
}
