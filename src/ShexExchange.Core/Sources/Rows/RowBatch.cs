using System.Runtime.InteropServices;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>Where a table's rows go, such as the engine.</summary>
internal interface IRowSink
{
    /// <summary>
    /// Whether it takes a value that does not fit its column, among a batch's <see cref="RowBatch.InvalidCells"/>.
    /// Otherwise such a value ends the reading in <c>InvalidValue</c>.
    /// </summary>
    bool TakesInvalidCells => false;

    /// <summary>The batch is used again once this returns.</summary>
    void Add(RowBatch batch);

    /// <summary>Forgets every row, because the source must be read again another way.</summary>
    void Clear();
}

/// <summary>A value that does not fit its column. The batch holds NULL in its place.</summary>
/// <param name="Row">Its row in the batch.</param>
/// <param name="Column">Its column's place in the batch.</param>
/// <param name="Reason">What follows the value in a message.</param>
internal sealed record InvalidCell(int Row, int Column, string Value, string Reason);

/// <summary>Up to <see cref="Capacity"/> rows of canonical values, column by column.</summary>
/// <param name="positions">Those of a batch with the same rows, if there is one.</param>
internal sealed class RowBatch(CellVector[] columns, long[]? positions = null)
{
    /// <summary>The size of the engine's vectors.</summary>
    public const int Capacity = 2048;

    /// <summary>A batch of a very wide table has fewer rows, so that it stays some tens of megabytes.</summary>
    private const int MostCells = 1 << 21;

    private const int MostBytesInAColumn = 16 << 20;

    private readonly int _capacity = columns is [var first, ..] ? first.Values.Length : Capacity;
    private readonly List<InvalidCell> _invalidCells = [];
    private long _invalidLength;

    public CellVector[] Columns { get; } = columns;

    /// <summary>Where each row stands in its source: a line, or a row's number.</summary>
    public long[] Positions { get; } = positions ?? new long[Capacity];

    public int Count { get; private set; }

    /// <summary>In the order of their rows.</summary>
    public ReadOnlySpan<InvalidCell> InvalidCells => CollectionsMarshal.AsSpan(_invalidCells);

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

    /// <summary>Gives a column of the current row a value that does not fit it.</summary>
    public void AddInvalid(int column, string value, string reason)
    {
        Columns[column].AddNull();
        _invalidCells.Add(new InvalidCell(Count, column, value, reason));
        _invalidLength += value.Length;
    }

    /// <summary>The same rows with one more column, and with NULL for each invalid cell. Nothing is copied.</summary>
    public RowBatch With(CellVector last) => new([.. Columns, last], Positions) { Count = Count };

    /// <summary>Takes out some rows, and forgets which cells were invalid.</summary>
    /// <param name="rows">In ascending order.</param>
    public void Remove(ReadOnlySpan<int> rows)
    {
        foreach (var column in Columns)
        {
            column.Remove(rows);
        }

        Count = Positions.AsSpan(0, Count).RemoveAt(rows);
        _invalidCells.Clear();
    }

    public void Clear()
    {
        (Count, _invalidLength) = (0, 0);
        _invalidCells.Clear();
        foreach (var column in Columns)
        {
            column.Clear();
        }
    }

    private bool HoldsLongCells()
    {
        foreach (var column in Columns)
        {
            if (column.Text.Length > MostBytesInAColumn)
            {
                return true;
            }
        }

        return _invalidLength > MostBytesInAColumn;
    }
}
