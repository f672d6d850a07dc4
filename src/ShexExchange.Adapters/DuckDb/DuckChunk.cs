namespace ShexExchange.Adapters.DuckDb;

/// <summary>A chunk that DuckDB has handed over to us.</summary>
internal sealed unsafe class DuckChunk(nint handle) : ResultChunk((int)Native.ChunkSize(handle), ColumnsOf(handle))
{
    private nint _handle = handle;

    public static ResultColumn[] ColumnsOf(nint chunk)
    {
        var columns = new ResultColumn[Native.ChunkWidth(chunk)];
        for (var i = 0; i < columns.Length; i++)
        {
            var vector = Native.Vector(chunk, i);
            columns[i] = new ResultColumn(Native.VectorData(vector), Native.VectorValidity(vector));
        }

        return columns;
    }

    public override void Dispose() => Native.DestroyChunk(ref _handle);
}
