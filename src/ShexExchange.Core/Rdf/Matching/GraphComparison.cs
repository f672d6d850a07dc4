using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// The triples that differ between two graphs: none exactly when they are equal up to the names of nulls and blank
/// nodes. Where they differ, the shortest list is NP-hard to find, so the pairing behind it is a good guess.
/// </summary>
internal sealed class GraphComparison(Unknowns left, Unknowns right, Operation operation)
{
    /// <summary>How often, on average, a triple may be coloured again before the rest is guessed at once.</summary>
    private const int PassesOverAll = 3;

    /// <summary>Further triples to colour, which lets a small graph take many more passes.</summary>
    private const int SpareWork = 50_000;

    public static List<RdfTripleDifference> Differences(RdfGraph reference, RdfGraph difference, Operation operation)
    {
        operation.Report("Comparing");
        var (left, right) = (Unknowns.Of(reference, operation), Unknowns.Of(difference, operation));
        return new GraphComparison(left, right, operation).Differences();
    }

    private List<RdfTripleDifference> Differences()
    {
        // One graph is often an edited copy of the other, labels and all. No pairing beats the difference in size.
        var byLabel = Pairing.Start(left, right);
        byLabel.PairNamesakes();
        var fewestPossible = Math.Abs(left.Graph.TripleCount - right.Graph.TripleCount);
        var hasNoChoice = left.Terms.Count == 0 || right.Terms.Count == 0;
        if (TryReport(byLabel, atMost: hasNoChoice ? long.MaxValue : fewestPossible) is { } shortest)
        {
            return shortest;
        }

        var byStructure = TryReport(PairByStructure(mayBeEqual: fewestPossible == 0), atMost: long.MaxValue)!;
        return byStructure.Count == 0 ? byStructure : TryReport(byLabel, atMost: byStructure.Count - 1) ?? byStructure;
    }

    /// <summary>
    /// Each guess cuts the open unknowns into smaller groups, and those away from a change then have exact copies.
    /// So the two steps take turns, for as long as that stays cheap.
    /// </summary>
    private Pairing PairByStructure(bool mayBeEqual)
    {
        var pairing = Pairing.Start(left, right);
        var colouring = new Colouring(pairing, operation);
        new Isomorphism(pairing, colouring, operation).PairCopies(mayBeEqual);
        var workLeft = (PassesOverAll * OpenTriples(pairing)) + SpareWork;
        while (Array.TrueForAll(pairing.Sides, side => side.OpenTerms().Count > 0))
        {
            workLeft -= OpenTriples(pairing);
            var isLastPass = workLeft <= 0;
            if (!new GraphAlignment(pairing, colouring, operation).Extend(isLastPass) || isLastPass)
            {
                break;
            }

            new Isomorphism(pairing, colouring, operation).PairCopies(mayBeEqual: false);
        }

        pairing.PairNamesakes();
        return pairing;
    }

    private static long OpenTriples(Pairing pairing) =>
        pairing.Sides.Sum(side => side.OpenTerms().Sum(term => (long)side.Unknowns.QuadsOf(term).Count));

    /// <returns>Null if there are more differences than that.</returns>
    private List<RdfTripleDifference>? TryReport(Pairing pairing, long atMost)
    {
        var differences = new List<RdfTripleDifference>();
        foreach (var (side, indicator) in pairing.Sides.Zip(["<=", "=>"]))
        {
            foreach (var quad in side.Graph.Quads())
            {
                operation.ThrowIfStopped();
                if (side.Mapping.Holds(quad))
                {
                    continue;
                }

                if (differences.Count >= atMost)
                {
                    return null;
                }

                differences.Add(new RdfTripleDifference(side.Graph, quad, indicator));
            }
        }

        return differences;
    }
}
