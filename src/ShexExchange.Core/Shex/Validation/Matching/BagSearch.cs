namespace ShexExchange.Shex;

/// <summary>
/// Shares out triples that fit several slots. It searches over how often each triple constraint matches, never over the
/// triples: once that is fixed, the sharing is a flow problem. Without repeated groups or choices it is fixed from the
/// start.
/// </summary>
internal sealed class BagSearch(BagExpression expression, TripleBag bag, Effort effort)
{
    /// <summary>
    /// What one part costs in each round, in steps of the flow. It also bounds the memory that waiting guesses take.
    /// </summary>
    private const int PartCost = 8;

    private readonly int[] _candidates = bag.Candidates();

    public bool Succeeds()
    {
        if ((expression.TripleCounts & Interval.Exactly(bag.Count)).IsEmpty)
        {
            return false;
        }

        var guesses = new Stack<Interval[]>();
        guesses.Push([.. _candidates.Select((most, slot) => TimesFor(slot, new Interval(bag.Exclusive[slot], most)))]);
        while (guesses.TryPop(out var times))
        {
            effort.Spend(PartCost * expression.Size);
            if (expression.Narrow(times) && ShareOut(times) is { } counts)
            {
                if (expression.Matches(counts))
                {
                    return true;
                }

                Split(times, counts, guesses);
            }
        }

        return false;
    }

    /// <summary>How often a slot's constraint can match, when the slot takes so many triples.</summary>
    private Interval TimesFor(int slot, Interval triples) => triples.Over(expression.MultiplicityOf(slot));

    /// <summary>A count of triples for each slot that suits the guess, or null if there is none.</summary>
    private int[]? ShareOut(Interval[] times)
    {
        var bounds = times.Select((often, slot) => often.Times(expression.MultiplicityOf(slot)));
        return new SlotFlow(bag, effort).Share([.. bounds]);
    }

    /// <summary>
    /// Halves the guess for a slot whose count does not suit all of it. There is one: otherwise the counts would allow
    /// all that the guess allows, and would have matched.
    /// </summary>
    private void Split(Interval[] times, int[] counts, Stack<Interval[]> guesses)
    {
        var slot = Enumerable.Range(0, counts.Length)
            .First(slot => (TimesFor(slot, Interval.Exactly(counts[slot])) & times[slot]) != times[slot]);
        var (low, high) = times[slot];
        var middle = (low + Math.Clamp(_candidates[slot], low, high)) / 2;
        foreach (var half in (ReadOnlySpan<Interval>)[new(low, middle), new(middle + 1, high)])
        {
            Interval[] guess = [.. times];
            guess[slot] = half;
            guesses.Push(guess);
        }
    }
}
