using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// A mapping of one graph into another that keeps constants and triples. A null or blank node may go to any term.
/// </summary>
internal sealed class Homomorphism(Unknowns from, TermMapping mapping, Operation operation)
    : MappingSearch(from, mapping, operation)
{
    protected override bool IsOneToOne => false;

    /// <summary>
    /// A triple that has no image, alone or together with those that its unknowns link it to. Null if all have one.
    /// </summary>
    /// <param name="isFixed">Picks the terms of <paramref name="from"/> that must stay themselves all the same.</param>
    public static RdfTriple? Obstacle(
        RdfGraph from, RdfGraph into, Operation operation, Func<int, bool>? isFixed = null)
    {
        var unknowns = Unknowns.Of(from, operation, isFixed);
        var mapping = TermMapping.Start(unknowns, into);
        foreach (var quad in from.Quads())
        {
            operation.ThrowIfStopped();
            if (!mapping.IsOpen(quad) && !mapping.Holds(quad))
            {
                return new RdfTriple(from, quad);
            }
        }

        var search = new Homomorphism(unknowns, mapping, operation);
        var stuck = search.Groups(unknowns.Terms)
            .FirstOrDefault(group => !search.TryNamesakes(group) && !search.TryMap(group));
        return stuck is null ? null : new RdfTriple(from, unknowns.QuadsOf(stuck[0])[0]);
    }

    protected override int Estimate(int term) => AnchorOf(term)?.Count ?? int.MaxValue;

    protected override IEnumerable<int> Candidates(int term) =>
        AnchorOf(term)?.Nodes() ?? Enumerable.Range(0, Mapping.Into.TermCount);

    /// <summary>Two runs of the chase give the same labels, so that is the first guess.</summary>
    private bool TryNamesakes(List<int> group)
    {
        group.ForEach(term => Mapping[term] = Mapping.Into.Find(From.Graph.Spelling(term)));
        if (group.TrueForAll(term => From.QuadsOf(term).TrueForAll(Mapping.Holds)))
        {
            return true;
        }

        group.ForEach(term => Mapping[term] = TermMapping.Open);
        return false;
    }
}
