using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>Some rows of a result, read in place from the engine's vectors.</summary>
internal abstract class ResultChunk(int count, ResultColumn[] columns) : IDisposable
{
    public int Count { get; } = count;

    public ResultColumn[] Columns { get; } = columns;

    public abstract void Dispose();
}

/// <summary>
/// A vector of 64-bit integers, or of <see cref="TextView"/>s, with a bit for each row that is not NULL.
/// </summary>
/// <param name="validity">Null where no row is NULL.</param>
internal readonly unsafe struct ResultColumn(void* data, ulong* validity)
{
    public void* Data => data;

    public ulong* Validity => validity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNull(int row) => validity is not null && (validity[row >> 6] & (1UL << row)) == 0;

    public long Integer(int row) => ((long*)data)[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Text(int row) => TextView.Read((TextView*)data + row);

    /// <summary>The value as a string, for the few that a message needs.</summary>
    public string? Read(int row, bool isInteger)
    {
        if (IsNull(row))
        {
            return null;
        }

        return isInteger ? Integer(row).ToString(CultureInfo.InvariantCulture) : Encoding.UTF8.GetString(Text(row));
    }
}

/// <summary>
/// A string in 16 bytes: its length, then the text itself if it fits in 12, else its first 4 bytes and a pointer.
/// </summary>
internal unsafe struct TextView
{
    public const int LongestInline = 12;

    private int _length;
    private uint _prefix;
    private byte* _text;

    public readonly byte* LongText => _text;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Read(TextView* view) =>
        new(view->_length <= LongestInline ? &view->_prefix : view->_text, view->_length);

    /// <summary>A long text is not copied, so it must stay where it is while the view is in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(TextView* view, byte* text, int length)
    {
        *view = default;
        view->_length = length;
        if (length <= LongestInline)
        {
            Unsafe.CopyBlockUnaligned(&view->_prefix, text, (uint)length);
        }
        else
        {
            view->_prefix = Unsafe.ReadUnaligned<uint>(text);
            view->_text = text;
        }
    }
}

internal interface IResultStream : IDisposable
{
    /// <summary>
    /// The next rows, or null at the end. One thread may ask at a time; any may use and dispose the chunk.
    /// </summary>
    ResultChunk? Next();
}

internal static class ResultStreams
{
    /// <summary>Each chunk is good until the next is asked for. The result is disposed at the end.</summary>
    public static IEnumerable<ResultChunk> Chunks(this IResultStream result)
    {
        using (result)
        {
            while (result.Next() is { } chunk)
            {
                using (chunk)
                {
                    yield return chunk;
                }
            }
        }
    }
}
