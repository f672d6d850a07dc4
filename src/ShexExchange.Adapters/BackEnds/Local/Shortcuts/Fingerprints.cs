using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Shows that a table's rows all differ, from 64 bits of each: different fingerprints prove different rows. That takes
/// a fraction of the time and memory of grouping the rows themselves, and stops at the first that comes twice.
/// </summary>
internal sealed unsafe class Fingerprints : IDisposable
{
    private const ulong Odd = 0x9E3779B97F4A7C15;

    private readonly ulong[] _prints = new ulong[RowBatch.Capacity];
    private readonly ulong _mask;

    /// <summary>Open addressing, with zero for a free slot.</summary>
    private readonly ulong* _slots;

    private Fingerprints(ulong slotCount)
    {
        _slots = (ulong*)NativeMemory.AllocZeroed((nuint)slotCount, sizeof(ulong));
        _mask = slotCount - 1;
    }

    /// <summary>Null unless the relation reads one table, whose fingerprints fit in memory.</summary>
    public static bool? AllDiffer(Select rows, DuckDbEngine engine)
    {
        if (rows.Inputs is not [Stored table])
        {
            return null;
        }

        var slotCount = BitOperations.RoundUpToPowerOf2(((ulong)engine.Count(table) * 3 / 2) + 1);
        if (slotCount * sizeof(ulong) > (ulong)engine.Options.WorkMemory)
        {
            return null;
        }

        using var seen = new Fingerprints(slotCount);
        var fields = rows.Fields;
        return engine.Open(rows).Chunks().All(chunk => seen.TryAdd(chunk, fields));
    }

    public void Dispose() => NativeMemory.Free(_slots);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Absorb(Span<ulong> prints, ResultColumn column, bool isInteger)
    {
        for (var row = 0; row < prints.Length; row++)
        {
            var cell =
                column.IsNull(row) ? Odd : isInteger ? (ulong)column.Integer(row) : TermHash.Wide(column.Text(row));
            prints[row] = TermHash.Mix(prints[row] ^ cell, Odd) + Odd;
        }
    }

    private bool TryAdd(ResultChunk chunk, ValueList<Field> fields)
    {
        var prints = _prints.AsSpan(0, chunk.Count);
        prints.Fill(TermHash.Wide([]));
        for (var place = 0; place < fields.Count; place++)
        {
            Absorb(prints, chunk.Columns[place], fields[place].IsInteger);
        }

        return TryAdd(prints);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(ReadOnlySpan<ulong> prints)
    {
        foreach (var print in prints)
        {
            var (marked, slot) = (print | (1UL << 63), print & _mask);
            for (; _slots[slot] != 0; slot = (slot + 1) & _mask)
            {
                if (_slots[slot] == marked)
                {
                    return false;
                }
            }

            _slots[slot] = marked;
        }

        return true;
    }
}
