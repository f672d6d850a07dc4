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
    /// <summary>For each part that was read, how many rows came before it.</summary>
    private IReadOnlyList<(long Before, ParquetFeed Feed)> _starts = [];

    public override QualifiedName Name => name;

    public override string Origin => folder;

    public override string Locate(long position)
    {
        var (before, feed) = _starts.Last(start => start.Before < position);
        return feed.Locate(position - before);
    }

    public override Table Describe(Operation operation)
    {
        var columns = PartFiles.In(folder).SelectMany(part => ColumnsOf(part, operation))
            .GroupBy(column => column.Name.Trim(), column => column.Type, StringComparer.OrdinalIgnoreCase).ToArray();
        return new ColumnNames([.. columns.Select(column => column.Key)]).Describe(name, i =>
            columns[i].OfType<ColumnType>().DistinctBy(type => type.Kind).ToArray() is [var only]
                ? only
                : ColumnType.Text);
    }

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
    {
        var (parts, rows) = (PartFiles.In(folder), new Renumbering(sink));
        var (starts, gaps, warnings) = (new List<(long, ParquetFeed)>(), new Gaps(columns), new List<string[]>());
        foreach (var part in parts)
        {
            var (feed, own) = (FeedOf(part), new List<string>());
            starts.Add((rows.BeginPart(), feed));
            feed.Read(
                columns,
                names => gaps.Fill(part, names),
                rows,
                new Operation(own.Add, operation.Report, operation.Cancellation));
            warnings.Add([.. own]);
        }

        _starts = starts;
        gaps.Report(folder, parts.Count, operation);
        WarnOfFirst([.. warnings.Where(each => each.Length > 0)], operation);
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

    /// <summary>Parts are mostly alike, and hundreds of them would give the same warnings.</summary>
    private void WarnOfFirst(string[][] warningsByPart, Operation operation)
    {
        Array.ForEach(warningsByPart.FirstOrDefault([]), operation.Warn);
        if (warningsByPart.Length > 1)
        {
            operation.Warn($"{folder} has warnings for {Wording.Count(warningsByPart.Length - 1, "more part")}. "
                + "Read a part alone to see its own.");
        }
    }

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

    /// <summary>Numbers the rows of all parts through, since a position must tell one row of the table.</summary>
    private sealed class Renumbering(IRowSink sink) : IRowSink
    {
        private long _before;
        private long _count;

        /// <returns>How many rows came before it.</returns>
        public long BeginPart() => _before = _count;

        public void Add(RowBatch batch)
        {
            foreach (ref var position in batch.Positions.AsSpan(0, batch.Count))
            {
                position += _before;
            }

            _count += batch.Count;
            sink.Add(batch);
        }

        public void Clear() => throw new NotSupportedException("A Parquet file is read only once.");
    }
}
