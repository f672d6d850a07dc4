using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;

namespace ShexExchange.Sources;

/// <summary>One column of a batch: numbers for an integer column, and valid UTF-8 for any other.</summary>
internal sealed class CellVector(bool isInteger, int capacity = RowBatch.Capacity)
{
    private readonly bool[] _isNull = new bool[capacity];
    private int _count;

    public bool IsInteger => isInteger;

    /// <summary>Each cell's number or, for text, where it ends in <see cref="Text"/>.</summary>
    public long[] Values { get; } = new long[capacity];

    /// <summary>Append a cell's text here, then call <see cref="EndText"/>.</summary>
    public ByteBuffer Text { get; } = new();

    public bool HasNull { get; private set; }

    public bool IsNull(int row) => _isNull[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> TextAt(int row) => Text.Span[(row == 0 ? 0 : (int)Values[row - 1])..(int)Values[row]];

    /// <summary>A cell's canonical text, for a message. Null for NULL.</summary>
    public string? Show(int row) =>
        IsNull(row) ? null
        : isInteger ? Values[row].ToString(CultureInfo.InvariantCulture)
        : Encoding.UTF8.GetString(TextAt(row));

    public void AddInteger(long value) => Values[_count++] = value;

    public void AddText(ReadOnlySpan<byte> text)
    {
        Text.Append(text);
        EndText();
    }

    public void EndText() => Values[_count++] = Text.Length;

    /// <summary>Adds empty texts until it has this many cells.</summary>
    public void PadTo(int count)
    {
        Values.AsSpan(_count..count).Fill(Text.Length);
        _count = count;
    }

    public void AddNull()
    {
        HasNull = _isNull[_count] = true;
        EndText();
    }

    public void Clear()
    {
        Array.Clear(_isNull, 0, _count);
        Text.Clear();
        (_count, HasNull) = (0, false);
    }

    /// <param name="rows">In ascending order.</param>
    public void Remove(ReadOnlySpan<int> rows)
    {
        if (!isInteger)
        {
            RemoveTexts(rows);
        }

        Values.AsSpan(0, _count).RemoveAt(rows);
        _count = _isNull.AsSpan(0, _count).RemoveAt(rows);
        Array.Clear(_isNull, _count, rows.Length);
        HasNull = _isNull.AsSpan(0, _count).Contains(true);
    }

    /// <summary>Moves each other text forward, and leaves these rows empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveTexts(ReadOnlySpan<int> rows)
    {
        var whole = Text.Span;
        var (kept, removed) = (0, 0);
        Text.Clear();
        for (var i = 0; i < rows.Length; i++)
        {
            var (row, next) = (rows[i], i + 1 < rows.Length ? rows[i + 1] : _count);
            var (start, end) = (row == 0 ? 0 : (int)Values[row - 1] + removed, (int)Values[row]);
            Text.Append(whole[kept..start]);
            (kept, removed) = (end, removed + end - start);
            foreach (ref var value in Values.AsSpan(row..next))
            {
                value -= removed;
            }
        }

        Text.Append(whole[kept..]);
    }
}
