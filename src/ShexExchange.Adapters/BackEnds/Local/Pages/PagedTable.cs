using System.Runtime.CompilerServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.IO;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// A table in our own pages, in memory or spilled. That spares copying it into DuckDB and out again: a plain scan needs
/// no query at all, and SQL reads it through a <see cref="TableFunction"/>.
/// </summary>
internal sealed class PagedTable(Stored table, BlockStore store) : IRowSink, IDisposable
{
    private readonly List<Page> _pages = [];
    private ByteBuffer? _packed;

    public Stored Table => table;

    public long RowCount { get; private set; }

    /// <summary>
    /// A table with one column more than the batch, or with none, takes the rows' positions for its last.
    /// </summary>
    public void Add(RowBatch batch)
    {
        if (batch.Count == 0)
        {
            return;
        }

        var blocks = new Block[Math.Max(1, table.Fields.Count)];
        _pages.Add(new Page(batch.Count, blocks, store));
        RowCount += batch.Count;
        _packed ??= new ByteBuffer();
        for (var i = 0; i < blocks.Length; i++)
        {
            if (i < batch.Columns.Length)
            {
                PackedColumn.Pack(batch.Columns[i], batch.Count, _packed);
            }
            else
            {
                PackedColumn.Pack(batch.Positions.AsSpan(0, batch.Count), _packed);
            }

            blocks[i] = store.Add(_packed.Span);
        }
    }

    public void Clear()
    {
        _pages.ForEach(page => page.Dispose());
        _pages.Clear();
        RowCount = 0;
    }

    public Stored Complete()
    {
        _packed = null;
        return table;
    }

    /// <summary>Fills it with a query's result.</summary>
    public void Fill(IEnumerable<ResultChunk> chunks)
    {
        var batch = new RowBatch([.. table.Fields.Select(field => new CellVector(field.IsInteger))]);
        foreach (var chunk in chunks)
        {
            Add(chunk, batch);
        }

        Add(batch);
        Complete();
    }

    public PageStream Scan(int[] columns) => new(_pages, columns);

    public void Dispose() => Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ResultColumn column, int row, CellVector cells)
    {
        if (column.IsNull(row))
        {
            cells.AddNull();
        }
        else if (cells.IsInteger)
        {
            cells.AddInteger(column.Integer(row));
        }
        else
        {
            cells.AddText(column.Text(row));
        }
    }

    /// <summary>Adds rows to the batch, and the batch to the table whenever it is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ResultChunk chunk, RowBatch batch)
    {
        for (var row = 0; row < chunk.Count; row++)
        {
            for (var i = 0; i < batch.Columns.Length; i++)
            {
                Copy(chunk.Columns[i], row, batch.Columns[i]);
            }

            batch.EndRow(0);
            if (batch.IsFull)
            {
                Add(batch);
                batch.Clear();
            }
        }
    }
}

/// <summary>Hands out some columns of each page once, to any number of threads.</summary>
internal sealed class PageStream(List<Page> pages, int[] columns) : IResultStream
{
    private int _last = -1;

    public ResultChunk? Next() => NextPage()?.Unpack(columns);

    /// <summary>Leaves DuckDB's chunk empty at the end.</summary>
    public void NextInto(nint chunk) => NextPage()?.UnpackInto(chunk, columns);

    public void Dispose()
    {
    }

    private Page? NextPage() => Interlocked.Increment(ref _last) is var next && next < pages.Count ? pages[next] : null;
}
