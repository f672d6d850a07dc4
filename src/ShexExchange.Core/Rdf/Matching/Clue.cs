namespace ShexExchange.Rdf;

/// <summary>
/// Something that a few open unknowns of both graphs have in common, such as a triple with a known other end. The
/// fewer they are, the more surely it says who is whose partner.
/// </summary>
/// <param name="strength">Of two clues that are as sure, the stronger is followed first.</param>
internal sealed class Clue(int strength)
{
    /// <summary>A guess looks at only so many holders, which bounds its cost.</summary>
    private const int MostCompared = 16;

    /// <summary>For each graph, those who have or had it. They are only taken out on reaching the front.</summary>
    private readonly Queue<int>?[] _holders = new Queue<int>?[2];
    private readonly int[] _counts = new int[2];

    public int Strength => strength;

    /// <summary>How many partners it offers. 1 is sure; 0 means that one graph has no holder left.</summary>
    public int Choices => Math.Min(_counts[0], _counts[1]) == 0 ? 0 : Math.Max(_counts[0], _counts[1]);

    public void Add(PairedSide side, int term)
    {
        (_holders[side.Index] ??= new Queue<int>(1)).Enqueue(term);
        _counts[side.Index]++;
    }

    /// <summary>Notes that one holder has been paired, or has lost the clue.</summary>
    public void Lose(PairedSide side) => _counts[side.Index]--;

    /// <param name="stillHas">Whether an unknown that was added holds it still.</param>
    public IEnumerable<int> Holders(PairedSide side, Func<int, bool> stillHas)
    {
        var holders = _holders[side.Index]!;
        while (!stillHas(holders.Peek()))
        {
            holders.Dequeue();
        }

        return holders.Take(MostCompared).Where(stillHas);
    }
}
