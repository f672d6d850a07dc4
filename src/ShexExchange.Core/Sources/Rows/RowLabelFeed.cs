using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Unicode;
using ShexExchange.Collections;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// Adds the columns of the type <see cref="ColumnType.RowLabel"/> to a table's rows. A label is a hash of the values
/// that are read, and then the number of earlier rows with that hash. So identical rows get different labels, and the
/// labels depend neither on the order of the rows nor on the other rows' values. Saved graphs depend on them.
/// </summary>
internal sealed class RowLabelFeed(TableFeed feed) : TableFeed
{
    public override QualifiedName Name => feed.Name;

    public override string Origin => feed.Origin;

    public override IEnumerable<TableFeed> Sources => feed.Sources;

    /// <summary>The feed itself, unless one of these columns needs a label.</summary>
    public static TableFeed For(IEnumerable<Column> columns, TableFeed feed) =>
        columns.Any(column => column.ColumnType.IsRowLabel) ? new RowLabelFeed(feed) : feed;

    public override Table Describe(Operation operation) => feed.Describe(operation);

    public override string Locate(long position) => feed.Locate(position);

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) =>
        feed.Read([.. columns.Where(column => !column.ColumnType.IsRowLabel)], new Labelling(columns, sink), operation);

    private sealed class Labelling(IReadOnlyList<Column> columns, IRowSink sink) : IRowSink
    {
        private const int LongestLabel = 40;

        private readonly Dictionary<ulong, long> _rowsByHash = [];
        private readonly CellVector _labels = new(isInteger: false);
        private readonly ByteBuffer _row = new();

        /// <summary>
        /// Marks come last, and are no values: a valid row has one label, whatever is done with others.
        /// </summary>
        private readonly int _valueCount =
            columns.Count(each => !each.ColumnType.IsRowLabel && !each.HoldsInvalidMarks);

        public void Add(RowBatch batch)
        {
            var read = new Queue<CellVector>(batch.Columns);
            var labelled =
                new RowBatch([.. columns.Select(column => column.ColumnType.IsRowLabel ? _labels : read.Dequeue())]);
            Span<byte> label = stackalloc byte[LongestLabel];
            _labels.Clear();
            for (var row = 0; row < batch.Count; row++)
            {
                var hash = HashOf(batch, row);
                var earlier = CollectionsMarshal.GetValueRefOrAddDefault(_rowsByHash, hash, out _)++;
                Utf8.TryWrite(label, $"{hash:x16}{earlier}", out var length);
                _labels.AddText(label[..length]);
                labelled.EndRow(batch.Positions[row]);
            }

            sink.Add(labelled);
        }

        public void Clear()
        {
            _rowsByHash.Clear();
            sink.Clear();
        }

        /// <summary>It goes by the values' texts, each ended by a byte that UTF-8 lacks, and NULL by another.</summary>
        private ulong HashOf(RowBatch batch, int row)
        {
            Span<byte> digits = stackalloc byte[20];
            _row.Clear();
            foreach (var cells in batch.Columns.AsSpan(0, _valueCount))
            {
                if (cells.IsNull(row))
                {
                    _row.Append([0xFE]);
                    continue;
                }

                _row.Append(cells.IsInteger ? DigitsOf(cells.Values[row], digits) : cells.TextAt(row));
                _row.Append([0xFF]);
            }

            Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
            SHA256.HashData(_row.Span, hash);
            return BinaryPrimitives.ReadUInt64BigEndian(hash);
        }

        private static Span<byte> DigitsOf(long number, Span<byte> room)
        {
            Utf8Formatter.TryFormat(number, room, out var length);
            return room[..length];
        }
    }
}
