using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// The rows of a chunk that DuckDB only lent us, in one block of our own memory. For each column, the block holds the
/// bits that tell NULLs, then the values, then the texts that are too long to stand in their views.
/// </summary>
internal sealed unsafe class CopiedChunk : ResultChunk
{
    private byte* _block;

    private CopiedChunk(int count, ResultColumn[] columns, byte* block, long size)
        : base(count, columns)
    {
        _block = block;
        Size = size;
    }

    /// <summary>How many bytes it holds.</summary>
    public long Size { get; }

    public static CopiedChunk Of(nint chunk)
    {
        var count = (int)Native.ChunkSize(chunk);
        var columns = DuckChunk.ColumnsOf(chunk);
        var isText = new bool[columns.Length];
        var sizes = new long[columns.Length];
        var size = 0L;
        for (var i = 0; i < columns.Length; i++)
        {
            isText[i] = Native.HoldsText(Native.Vector(chunk, i));
            sizes[i] = ValiditySize(count) + ValuesSize(columns[i], count, isText[i]);
            size += sizes[i];
        }

        var block = (byte*)NativeMemory.Alloc((nuint)size);
        var place = block;
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = Copy(columns[i], count, isText[i], place);
            place += sizes[i];
        }

        return new CopiedChunk(count, columns, block, size);
    }

    public override void Dispose()
    {
        NativeMemory.Free(_block);
        _block = null;
    }

    private static long WholeWords(long bytes) => (bytes + sizeof(long) - 1) / sizeof(long) * sizeof(long);

    private static int ValiditySize(int count) => (count + 63) / 64 * sizeof(ulong);

    private static long ValuesSize(ResultColumn column, int count, bool isText) =>
        isText ? (count * sizeof(TextView)) + WholeWords(LongTextSize(column, count)) : count * sizeof(long);

    private static ResultColumn Copy(ResultColumn column, int count, bool isText, byte* place)
    {
        var validity = column.Validity is null ? null : (ulong*)place;
        if (validity is not null)
        {
            NativeMemory.Copy(column.Validity, validity, (nuint)ValiditySize(count));
        }

        var values = place + ValiditySize(count);
        if (isText)
        {
            CopyTexts(column, count, (TextView*)values);
        }
        else
        {
            NativeMemory.Copy(column.Data, values, (nuint)(count * sizeof(long)));
        }

        return new ResultColumn(values, validity);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long LongTextSize(ResultColumn column, int count)
    {
        var size = 0L;
        for (var row = 0; row < count; row++)
        {
            if (!column.IsNull(row) && column.Text(row).Length is > TextView.LongestInline and var length)
            {
                size += length;
            }
        }

        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyTexts(ResultColumn column, int count, TextView* views)
    {
        NativeMemory.Copy(column.Data, views, (nuint)(count * sizeof(TextView)));
        var free = (byte*)(views + count);
        for (var row = 0; row < count; row++)
        {
            if (!column.IsNull(row) && column.Text(row) is { Length: > TextView.LongestInline } text)
            {
                text.CopyTo(new Span<byte>(free, text.Length));
                TextView.Write(views + row, free, text.Length);
                free += text.Length;
            }
        }
    }
}
