using System.Runtime.InteropServices;

namespace ShexExchange.Shex;

/// <summary>
/// A node's triples, as one component sees them. Those that fit the same slots are interchangeable, so they are only
/// counted.
/// </summary>
internal sealed class TripleBag(Component component)
{
    private Dictionary<string, SharedTriples>? _shared;

    /// <summary>For each slot, how many triples fit it alone.</summary>
    public int[] Exclusive { get; } = new int[component.Slots.Length];

    public IReadOnlyCollection<SharedTriples> Shared => _shared?.Values ?? (IReadOnlyCollection<SharedTriples>)[];

    public int Count { get; private set; }

    public void Add(ReadOnlySpan<int> slots)
    {
        Count++;
        if (slots is [var only])
        {
            Exclusive[only]++;
            return;
        }

        var lookup = (_shared ??= []).GetAlternateLookup<ReadOnlySpan<char>>();
        ref var triples =
            ref CollectionsMarshal.GetValueRefOrAddDefault(lookup, MemoryMarshal.Cast<int, char>(slots), out _);
        (triples ??= new SharedTriples(slots.ToArray())).Count++;
    }

    /// <summary>For each slot, how many triples fit it.</summary>
    public int[] Candidates()
    {
        int[] counts = [.. Exclusive];
        foreach (var triples in Shared)
        {
            Array.ForEach(triples.Slots, slot => counts[slot] += triples.Count);
        }

        return counts;
    }

    /// <summary>
    /// Whether each triple can be given to one of its slots, so that the component's expression matches.
    /// </summary>
    public bool Matches(Effort effort) =>
        component.Bag is null ? component.Expression.Multiplicity.Allows(Count)
        : _shared is null ? component.Bag.Matches(Exclusive)
        : new BagSearch(component.Bag, this, effort).Succeeds();
}

/// <summary>Triples that each fit the same several slots.</summary>
internal sealed class SharedTriples(int[] slots)
{
    public int[] Slots { get; } = slots;

    public int Count { get; set; }
}
