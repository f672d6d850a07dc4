using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShexExchange.Collections;
using ShexExchange.Rdf;

namespace ShexExchange.Publishing;

/// <summary>A triple that waits to be sorted: four lengths, then its line of N-Quads.</summary>
/// <param name="bytes">The record, and whatever follows it.</param>
internal readonly ref struct SortRecord(ReadOnlySpan<byte> bytes)
{
    public const int LineStart = 4 * sizeof(int);

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public ReadOnlySpan<byte> Line => _bytes.Slice(LineStart, MemoryMarshal.Read<int>(_bytes));

    public ReadOnlySpan<byte> Whole => _bytes[..(LineStart + MemoryMarshal.Read<int>(_bytes))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(TripleBatch batch, int triple, ByteBuffer records)
    {
        var line = batch.Line(triple);
        ReadOnlySpan<int> lengths =
            [line.Length, batch.Subject(triple).Length, batch.Predicate(triple).Length, batch.Object(triple).Length];
        records.Append(MemoryMarshal.AsBytes(lengths));
        records.Append(line);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(TripleBatch batch)
    {
        var lengths = MemoryMarshal.Cast<byte, int>(_bytes[..LineStart]);
        batch.AddLine(Line, lengths[1], lengths[2], lengths[3]);
    }
}
