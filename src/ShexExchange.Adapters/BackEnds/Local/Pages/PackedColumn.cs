using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Collections;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// One column of a batch, in bytes that hold no address and so can go to disk: a header, a bit for each row if any is
/// NULL, a number for each row, and any text. The numbers are the integers, or where each text ends, less the least, in
/// as few bytes as all fit in.
/// </summary>
internal readonly unsafe struct PackedColumn(byte* start)
{
    private Header* Head => (Header*)start;

    public int ValidityBytes => Head->ValidityBytes;

    /// <summary>Null where no row is NULL.</summary>
    public ulong* Validity => ValidityBytes == 0 ? null : (ulong*)(Head + 1);

    public byte* Text => Numbers + NumberBytes(Head->Count, Head->Width);

    public int TextLength => Head->TextLength;

    /// <summary>The size of the vector that it unpacks to.</summary>
    public int VectorBytes => Head->Count * (Head->IsText ? sizeof(TextView) : sizeof(long));

    private byte* Numbers => (byte*)(Head + 1) + ValidityBytes;

    public static void Pack(CellVector cells, int count, ByteBuffer packed)
    {
        var validity = MemoryMarshal.AsBytes(cells.HasNull ? ValidityOf(cells, count) : []);
        Pack(
            new Header { IsText = !cells.IsInteger, TextLength = cells.Text.Length },
            validity,
            cells.Values.AsSpan(0, count),
            packed);
        packed.Append(cells.Text.Span);
    }

    public static void Pack(ReadOnlySpan<long> integers, ByteBuffer packed) => Pack(default, [], integers, packed);

    /// <param name="text">Its <see cref="Text"/> or a copy, into which the vector will point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(void* vector, byte* text)
    {
        var (count, least, width) = (Head->Count, Head->Least, Head->Width);
        var mask = width == sizeof(long) ? -1 : (1L << (8 * width)) - 1;
        var number = Numbers;
        if (Head->IsText)
        {
            for (int row = 0, from = 0, end; row < count; row++, number += width, from = end)
            {
                end = (int)(least + (Unsafe.ReadUnaligned<long>(number) & mask));
                TextView.Write((TextView*)vector + row, text + from, end - from);
            }
        }
        else
        {
            for (var row = 0; row < count; row++, number += width)
            {
                ((long*)vector)[row] = least + (Unsafe.ReadUnaligned<long>(number) & mask);
            }
        }
    }

    /// <summary>
    /// Each number is written and read as eight bytes, the low ones first, so there is room for that after the last.
    /// </summary>
    private static int NumberBytes(int count, int width) => (count * width) + sizeof(long);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(Header header, ReadOnlySpan<byte> validity, ReadOnlySpan<long> numbers, ByteBuffer packed)
    {
        var (least, most) = (long.MaxValue, long.MinValue);
        foreach (var number in numbers)
        {
            (least, most) = (Math.Min(least, number), Math.Max(most, number));
        }

        var width = (BitOperations.Log2((ulong)(most - least)) / 8) + 1;
        header = header with { Least = least, Count = numbers.Length, Width = width, ValidityBytes = validity.Length };
        packed.Clear();
        packed.Append(new ReadOnlySpan<byte>(&header, sizeof(Header)));
        packed.Append(validity);
        fixed (byte* room = packed.Reserve(NumberBytes(numbers.Length, width)))
        {
            for (var row = 0; row < numbers.Length; row++)
            {
                Unsafe.WriteUnaligned(room + (row * width), numbers[row] - least);
            }
        }

        packed.Length += NumberBytes(numbers.Length, width);
    }

    private static ulong[] ValidityOf(CellVector cells, int count)
    {
        var bits = new ulong[(count + 63) / 64];
        Array.Fill(bits, ulong.MaxValue);
        for (var row = 0; row < count; row++)
        {
            bits[row >> 6] &= ~((cells.IsNull(row) ? 1UL : 0) << row);
        }

        return bits;
    }

    private struct Header
    {
        public long Least;
        public int Count;
        public int Width;
        public int ValidityBytes;
        public int TextLength;
        public bool IsText;
    }
}
