using System.Runtime.CompilerServices;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Whether rows come in strictly ascending order of some columns, as they do when a table is read by its clustered key.
/// </summary>
internal sealed class KeyOrder(int[] columns)
{
    private readonly (long Integer, byte[] Text)[] _last = new (long, byte[])[columns.Length];
    private bool _hasLast;

    /// <summary>Text is in order either by its bytes or, as numbers held as text are, by its length first.</summary>
    private bool _byBytes = true;
    private bool _byLength = true;

    public bool IsAscending => _byBytes || _byLength;

    public void Watch(RowBatch batch)
    {
        if (!IsAscending || batch.Count == 0)
        {
            return;
        }

        var cells = Array.ConvertAll(columns, column => batch.Columns[column]);
        var hasNull = Array.Exists(cells, each => each.HasNull);
        _byBytes = _byBytes && !hasNull && Ascends(cells, batch.Count, lengthFirst: false);

        // For integers the two orders are one.
        var hasText = Array.Exists(cells, each => !each.IsInteger);
        _byLength = hasText ? _byLength && !hasNull && Ascends(cells, batch.Count, lengthFirst: true) : _byBytes;
        for (var i = 0; i < cells.Length; i++)
        {
            byte[] text = cells[i].IsInteger ? [] : [.. cells[i].TextAt(batch.Count - 1)];
            _last[i] = (cells[i].Values[batch.Count - 1], text);
        }

        _hasLast = true;
    }

    private static int Compare(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b, bool lengthFirst) =>
        lengthFirst && a.Length != b.Length ? a.Length - b.Length : a.SequenceCompareTo(b);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Ascends(CellVector[] cells, int count, bool lengthFirst)
    {
        for (var row = _hasLast ? 0 : 1; row < count; row++)
        {
            var order = 0;
            for (var i = 0; order == 0 && i < cells.Length; i++)
            {
                var column = cells[i];
                order = column.IsInteger
                    ? (row == 0 ? _last[i].Integer : column.Values[row - 1]).CompareTo(column.Values[row])
                    : Compare(row == 0 ? _last[i].Text : column.TextAt(row - 1), column.TextAt(row), lengthFirst);
            }

            if (order >= 0)
            {
                return false;
            }
        }

        return true;
    }
}
