using ShexExchange.Collections;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// Writes one table's rows as text at the end of a stream, which must be seekable because a feed may start again.
/// </summary>
internal abstract class TableSink(Table table, Stream output) : IRowSink
{
    private readonly long _start = output.Position;
    private readonly ByteBuffer _digits = new();

    protected Table Table => table;

    protected ByteBuffer Text { get; } = new(1 << 16);

    public void Write(TableFeed feed, Operation operation)
    {
        operation.Report($"Writing {table.Name}");
        Clear();
        feed.Read(table.Columns, this, operation);
    }

    public void Add(RowBatch batch)
    {
        AppendRows(batch);
        Flush();
    }

    public void Clear()
    {
        output.SetLength(output.Position = _start);
        AppendHead();
        Flush();
    }

    protected virtual void AppendHead()
    {
    }

    protected abstract void AppendRows(RowBatch batch);

    /// <summary>A cell's canonical text, which is good until the next call.</summary>
    protected ReadOnlySpan<byte> TextOf(CellVector cells, int row)
    {
        if (!cells.IsInteger)
        {
            return cells.TextAt(row);
        }

        _digits.Clear();
        _digits.AppendInteger(cells.Values[row]);
        return _digits.Span;
    }

    private void Flush()
    {
        output.Write(Text.Span);
        Text.Clear();
    }
}
