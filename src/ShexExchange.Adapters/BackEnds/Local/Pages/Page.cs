using System.Runtime.InteropServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.IO;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// A batch of a table's rows, with each column packed in a block of its own, so that a scan reads only those that it
/// needs.
/// </summary>
internal sealed unsafe class Page(int count, Block[] blocks, BlockStore store) : IDisposable
{
    public ResultChunk Unpack(int[] columns)
    {
        var chunk = new PageChunk(count, columns.Length);
        try
        {
            for (var i = 0; i < columns.Length; i++)
            {
                chunk.Set(i, store.Open(blocks[columns[i]]));
            }

            return chunk;
        }
        catch
        {
            chunk.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Fills one of DuckDB's chunks. Its long texts may point into this page, which must outlive the query.
    /// </summary>
    public void UnpackInto(nint chunk, int[] columns)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            using var block = store.Open(blocks[columns[i]]);
            var (column, vector) = (new PackedColumn(block.Start), Native.Vector(chunk, i));
            if (block.IsCopy && column.TextLength > TextView.LongestInline)
            {
                // The vector must own the text. It takes all of it in one copy, as its first value, which unpacking
                // then replaces.
                using var owner = new TextVector(vector);
                owner.Assign(0, new ReadOnlySpan<byte>(column.Text, column.TextLength));
                Fill(owner.Handle, column, ((TextView*)Native.VectorData(owner.Handle))->LongText);
            }
            else
            {
                Fill(vector, column, column.Text);
            }
        }

        Native.SetChunkSize(chunk, count);
    }

    public void Dispose() => Array.ForEach(blocks, store.Remove);

    private static void Fill(nint vector, PackedColumn column, byte* text)
    {
        column.Unpack(Native.VectorData(vector), text);
        if (column.Validity is not null)
        {
            Native.MakeValidityWritable(vector);
            NativeMemory.Copy(column.Validity, Native.VectorValidity(vector), (nuint)column.ValidityBytes);
        }
    }

    private sealed class PageChunk(int count, int width) : ResultChunk(count, new ResultColumn[width])
    {
        private readonly OpenBlock[] _blocks = new OpenBlock[width];

        public void Set(int place, OpenBlock block)
        {
            _blocks[place] = block;
            var column = new PackedColumn(block.Start);
            Columns[place] = new ResultColumn(NativeMemory.Alloc((nuint)column.VectorBytes), column.Validity);
            column.Unpack(Columns[place].Data, column.Text);
        }

        public override void Dispose()
        {
            for (var i = 0; i < _blocks.Length; i++)
            {
                NativeMemory.Free(Columns[i].Data);
                _blocks[i].Dispose();
                (Columns[i], _blocks[i]) = (default, default);
            }
        }
    }
}
