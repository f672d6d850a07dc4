using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// Colour refinement: each open unknown gets a hash of what surrounds it, further out with each round. Unknowns of
/// different colours cannot correspond exactly.
/// </summary>
internal sealed class Colouring(Pairing pairing, Operation operation)
{
    /// <summary>A long chain of like nodes needs a round for each link, and a search follows it faster.</summary>
    private const int MostRounds = 32;

    private readonly ulong[][] _colours = [.. pairing.Sides.Select(side => new ulong[side.Graph.TermCount])];

    public ulong Of(PairedSide side, int term) => _colours[side.Index][term];

    /// <summary>Colours both graphs afresh, until a round tells no more unknowns apart.</summary>
    /// <param name="afterRound">Is given the round's number, from 1.</param>
    public void Refine(Action<int>? afterRound = null)
    {
        var open = Array.ConvertAll(pairing.Sides, side => side.OpenTerms());
        Array.ForEach(pairing.Sides, side => open[side.Index].ForEach(term => _colours[side.Index][term] = 0));
        var used = new HashSet<ulong>();
        for (int round = 1, before = -1; round <= MostRounds && used.Count > before; round++)
        {
            before = used.Count;
            used.Clear();
            Array.ForEach(pairing.Sides, side => RefineOnce(side, open[side.Index], used));
            afterRound?.Invoke(round);
        }
    }

    /// <summary>
    /// Adds to each colour those of its whole group of linked unknowns. No number of rounds tells one ring from two
    /// of half its size, but this does.
    /// </summary>
    public void AddGroups()
    {
        foreach (var side in pairing.Sides)
        {
            var (colours, seen) = (_colours[side.Index], new HashSet<int>());
            foreach (var start in side.OpenTerms().Where(term => !seen.Contains(term)))
            {
                var group = side.Unknowns.Reach(start, side.Mapping, seen, operation);
                var whole = group.Aggregate(0UL, (sum, term) => sum + colours[term]);
                group.ForEach(term => colours[term] = PairedSide.Combine(colours[term], whole));
            }
        }
    }

    private void RefineOnce(PairedSide side, List<int> open, HashSet<ulong> used)
    {
        var colours = _colours[side.Index];
        var refined = open.ConvertAll(Surroundings);
        for (var i = 0; i < open.Count; i++)
        {
            used.Add(colours[open[i]] = refined[i]);
        }

        ulong Surroundings(int term)
        {
            operation.ThrowIfStopped();
            var sum = 0UL;
            foreach (var quad in side.Unknowns.QuadsOf(term))
            {
                sum += side.View(quad, term, colours);
            }

            return PairedSide.Combine(colours[term], sum);
        }
    }
}
