using System.Runtime.CompilerServices;
using ShexExchange.Errors;

namespace ShexExchange.Rdf;

/// <summary>Numbers terms from 0, in order of first appearance. Terms are in <see cref="TermSpelling"/>.</summary>
internal sealed class TermDictionary
{
    public const int Absent = -1;

    private static readonly Limit Terms =
        new(800_000_000, "different terms in a graph in memory", "Write to a file instead.");

    private readonly TermArena _arena = new();

    /// <summary>
    /// Open addressing. The top bits of the hash give the place, so doubling the table is one pass in order.
    /// </summary>
    private Slot[] _slots = new Slot[1 << 7];
    private int _shift = 32 - 7;

    public int Count => _arena.Count;

    public long Bytes => _arena.Bytes + ((long)_slots.Length * Unsafe.SizeOf<Slot>());

    public ReadOnlySpan<byte> this[int id] => _arena[id];

    public int Find(ReadOnlySpan<byte> term) => SlotOf(term, TermHash.Of(term)).IdPlusOne - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Intern(ReadOnlySpan<byte> term, uint hash)
    {
        ref var slot = ref SlotOf(term, hash);
        if (slot.IdPlusOne != 0)
        {
            return slot.IdPlusOne - 1;
        }

        _arena.Add(term);
        slot = new Slot(hash, Count);
        if (Count > _slots.Length / 4 * 3)
        {
            Grow();
        }

        return Count - 1;
    }

    /// <summary>
    /// Brings into the cache what looking up these hashes will read. In a large graph a lookup waits for three loads in
    /// turn, and loads that do not depend on each other are twenty times as quick. So each of the three is made for all
    /// at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Preload(ReadOnlySpan<uint> hashes)
    {
        var (slots, found) = (_slots, 0);
        Span<int> ids = stackalloc int[hashes.Length];
        for (var i = 0; i < hashes.Length; i++)
        {
            // The sum means nothing. It is stored so that the compiler keeps both loads.
            var home = hashes[i] >> _shift;
            ids[i] = slots[home].IdPlusOne + slots[(home + 3) & (slots.Length - 1)].IdPlusOne;
        }

        foreach (var hash in hashes)
        {
            var i = (int)(hash >> _shift);
            while (slots[i].IdPlusOne != 0 && slots[i].Hash != hash)
            {
                i = (i + 1) & (slots.Length - 1);
            }

            ids[found] = slots[i].IdPlusOne - 1;
            found += ids[found] == Absent ? 0 : 1;
        }

        Preload(ids[..found]);
    }

    /// <summary>Brings these terms' spellings into the cache. It overwrites the ids.</summary>
    public void Preload(Span<int> ids) => _arena.Preload(ids);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ReadOnlySpan<byte> term, uint hash)
    {
        var slots = _slots;
        for (var i = (int)(hash >> _shift); ; i = (i + 1) & (slots.Length - 1))
        {
            ref var slot = ref slots[i];
            if (slot.IdPlusOne == 0 || (slot.Hash == hash && _arena[slot.IdPlusOne - 1].SequenceEqual(term)))
            {
                return ref slot;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        Terms.Check(Count, "The graph");
        var larger = new Slot[2 * _slots.Length];
        var shift = _shift - 1;
        foreach (var slot in _slots)
        {
            if (slot.IdPlusOne != 0)
            {
                var i = (int)(slot.Hash >> shift);
                while (larger[i].IdPlusOne != 0)
                {
                    i = (i + 1) & (larger.Length - 1);
                }

                larger[i] = slot;
            }
        }

        (_slots, _shift) = (larger, shift);
    }

    private readonly record struct Slot(uint Hash, int IdPlusOne);
}
