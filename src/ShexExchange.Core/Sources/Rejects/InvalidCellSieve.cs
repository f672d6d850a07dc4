using System.Runtime.InteropServices;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>Logs the invalid cells of each batch, and hands it on as <see cref="InvalidMarks"/> describes.</summary>
/// <param name="columns">Those of the batches, and then the marks if the sink wants them.</param>
internal sealed class InvalidCellSieve(IReadOnlyList<Column> columns, RejectLog log, RejectSource source, IRowSink sink)
    : IRowSink
{
    private readonly CellVector _marks = new(isInteger: false);
    private readonly List<int> _spoiledRows = [];
    private readonly int[] _keyPlaces = [.. source.Key.Columns.Select(key => columns.ToList().IndexOf(key))];
    private readonly string[] _markOf = [.. columns.Select(InvalidMarks.For)];

    /// <summary>
    /// For each column, whether an invalid value there leaves out its row. In a query any does, since SQL has nothing
    /// that meets neither <c>IS NULL</c> nor <c>IS NOT NULL</c>.
    /// </summary>
    private readonly bool[] _spoilsRow =
        [.. columns.Select(column => source.Query is not null || source.Table.HasInPrimaryKey(column))];

    private readonly string _note = source.Query is null ? "" : $" The query of {source.Query} is not given this row.";
    private RejectSource _source = source;

    public bool TakesInvalidCells => true;

    public void Add(RowBatch batch)
    {
        _marks.Clear();
        _spoiledRows.Clear();
        for (var rest = batch.InvalidCells; !rest.IsEmpty;)
        {
            var count = 1;
            while (count < rest.Length && rest[count].Row == rest[0].Row)
            {
                count++;
            }

            Log(batch, rest[0].Row, rest[..count]);
            Mark(rest[0].Row, rest[..count]);
            rest = rest[count..];
        }

        _marks.PadTo(batch.Count);
        batch = columns is [.., { HoldsInvalidMarks: true }] ? batch.With(_marks) : batch;
        if (_spoiledRows.Count > 0)
        {
            batch.Remove(CollectionsMarshal.AsSpan(_spoiledRows));
        }

        sink.Add(batch);
    }

    public void Clear()
    {
        _source = log.Restart(_source);
        sink.Clear();
    }

    /// <summary>What the row has in a column, whether or not it fits.</summary>
    private static string? ValueAt(int place, RowBatch batch, int row, ReadOnlySpan<InvalidCell> cells)
    {
        foreach (var cell in cells)
        {
            if (cell.Column == place)
            {
                return cell.Value;
            }
        }

        return batch.Columns[place].Show(row);
    }

    private void Log(RowBatch batch, int row, ReadOnlySpan<InvalidCell> cells)
    {
        // An echo's values are listed where they stand in their own tables.
        if (_source.Feed is DatabaseFeed { IsEcho: true })
        {
            return;
        }

        var values = new string?[_keyPlaces.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = ValueAt(_keyPlaces[i], batch, row, cells);
        }

        var key = _source.Key.Of(values);
        foreach (var (_, place, value, reason) in cells)
        {
            log.Add(new RejectedValue(_source, batch.Positions[row], key, columns[place].Name, value, reason + _note));
        }
    }

    private void Mark(int row, ReadOnlySpan<InvalidCell> cells)
    {
        var isSpoiled = false;
        _marks.PadTo(row);
        foreach (var cell in cells)
        {
            _marks.Text.Append(_markOf[cell.Column]);
            isSpoiled |= _spoilsRow[cell.Column];
        }

        _marks.EndText();
        if (isSpoiled)
        {
            _spoiledRows.Add(row);
        }
    }
}
