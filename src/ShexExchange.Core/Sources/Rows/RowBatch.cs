using System.Runtime.CompilerServices;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>Where a table's rows go, such as the engine.</summary>
internal interface IRowSink
{
    /// <summary>The batch is used again once this returns.</summary>
    void Add(RowBatch batch);

    /// <summary>Forgets every row, because the source must be read again another way.</summary>
    void Clear();
}

/// <summary>Up to <see cref="Capacity"/> rows of canonical values, column by column.</summary>
internal sealed class RowBatch(CellVector[] columns)
{
    /// <summary>The size of the engine's vectors.</summary>
    public const int Capacity = 2048;

    /// <summary>A batch of a very wide table has fewer rows, so that it stays some tens of megabytes.</summary>
    private const int MostCells = 1 << 21;

    private readonly int _capacity = columns is [var first, ..] ? first.Values.Length : Capacity;

    public CellVector[] Columns { get; } = columns;

    /// <summary>Where each row stands in its source: a line, or a row's number.</summary>
    public long[] Positions { get; } = new long[Capacity];

    public int Count { get; private set; }

    /// <summary>Whether it must be handed on before another row is added. Long cells fill it early.</summary>
    public bool IsFull => Count == _capacity || HoldsLongCells();

    public static RowBatch Of(IReadOnlyList<Column> columns)
    {
        // A writer asks whether it is full only at every eighth row.
        var capacity = Math.Clamp(MostCells / Math.Max(columns.Count, 1) / 8 * 8, 8, Capacity);
        return new([.. columns.Select(column => new CellVector(column.Kind == ValueKind.Integer, capacity))]);
    }

    public static RowBatch OfText(int width) =>
        new([.. Enumerable.Range(0, width).Select(_ => new CellVector(isInteger: false))]);

    /// <summary>Ends a row, once each column has been given one cell.</summary>
    public void EndRow(long position) => Positions[Count++] = position;

    public void Clear()
    {
        Count = 0;
        foreach (var column in Columns)
        {
            column.Clear();
        }
    }

    private bool HoldsLongCells()
    {
        foreach (var column in Columns)
        {
            if (column.Text.Length > 16 << 20)
            {
                return true;
            }
        }

        return false;
    }
}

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

    public void AddInteger(long value) => Values[_count++] = value;

    public void AddText(ReadOnlySpan<byte> text)
    {
        Text.Append(text);
        EndText();
    }

    public void EndText() => Values[_count++] = Text.Length;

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
}
