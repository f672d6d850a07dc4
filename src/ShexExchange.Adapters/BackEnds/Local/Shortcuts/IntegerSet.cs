using System.Numerics;
using System.Runtime.CompilerServices;
using ShexExchange.Adapters.DuckDb;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// The values of one integer column, as a bit for each. Most keys are counters, and for those this answers "unique?"
/// and "all among?" several times faster than a hash table does, in little memory.
/// </summary>
internal sealed class IntegerSet
{
    /// <summary>That is 32 MB of bits.</summary>
    private const long Bound = 1L << 28;

    /// <summary>
    /// A set may be this many times larger than the rows that made it, so that a few large numbers cost little.
    /// </summary>
    private const int MostBitsForARow = 1 << 14;

    private ulong[] _bits = [];
    private long _rowCount;

    private IntegerSet()
    {
    }

    public bool HasRepeats { get; private set; }

    /// <summary>Null unless the numbers in the chunks' one column are small, and none is negative or NULL.</summary>
    public static IntegerSet? Of(IEnumerable<ResultChunk> chunks)
    {
        var set = new IntegerSet();
        return chunks.All(set.TryAdd) ? set : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsSubsetOf(IntegerSet other)
    {
        for (var i = 0; i < _bits.Length; i++)
        {
            if ((_bits[i] & ~(i < other._bits.Length ? other._bits[i] : 0)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Those of its numbers that the other lacks, in ascending order.</summary>
    public IEnumerable<long> Except(IntegerSet other)
    {
        for (var i = 0; i < _bits.Length; i++)
        {
            for (var rest = _bits[i] & ~(i < other._bits.Length ? other._bits[i] : 0); rest != 0; rest &= rest - 1)
            {
                yield return (64L * i) + BitOperations.TrailingZeroCount(rest);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(ResultChunk chunk)
    {
        var (column, repeats) = (chunk.Columns[0], 0UL);
        _rowCount += chunk.Count;
        for (var row = 0; row < chunk.Count; row++)
        {
            var value = column.Integer(row);
            if (column.IsNull(row) || ((ulong)value >> 6 >= (ulong)_bits.Length && !TryGrow(value)))
            {
                return false;
            }

            repeats |= _bits[value >> 6] & (1UL << (int)value);
            _bits[value >> 6] |= 1UL << (int)value;
        }

        HasRepeats |= repeats != 0;
        return true;
    }

    private bool TryGrow(long value)
    {
        if (value < 0 || value >= Math.Min(Bound, _rowCount * MostBitsForARow))
        {
            return false;
        }

        Array.Resize(ref _bits, (int)(Math.Min(Bound, 2 * (value + 64)) >> 6));
        return true;
    }
}
