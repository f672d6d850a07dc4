using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShexExchange.Collections;

namespace ShexExchange.IO;

/// <summary>
/// Numbers that travel with a line, such as the lengths of its parts. They play no part in the order.
/// </summary>
internal readonly record struct SortTags(int First, int Second = 0, int Third = 0);

/// <summary>A line that waits to be sorted: its length, its tags, and then its bytes.</summary>
/// <param name="bytes">The record, and whatever follows it.</param>
internal readonly ref struct SortRecord(ReadOnlySpan<byte> bytes)
{
    public const int LineStart = 4 * sizeof(int);

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public ReadOnlySpan<byte> Line => _bytes.Slice(LineStart, MemoryMarshal.Read<int>(_bytes));

    public SortTags Tags => MemoryMarshal.Read<SortTags>(_bytes[sizeof(int)..]);

    public ReadOnlySpan<byte> Whole => _bytes[..(LineStart + MemoryMarshal.Read<int>(_bytes))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(ReadOnlySpan<byte> line, SortTags tags, ByteBuffer records)
    {
        ReadOnlySpan<int> head = [line.Length, tags.First, tags.Second, tags.Third];
        records.Append(MemoryMarshal.AsBytes(head));
        records.Append(line);
    }
}
