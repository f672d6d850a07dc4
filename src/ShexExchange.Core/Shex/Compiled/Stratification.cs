using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>
/// Orders shapes so that each negation looks only downwards (the negation requirement, section 5.7.4 of the
/// specification).
/// </summary>
internal static class Stratification
{
    private static readonly Limit Strata = new(100, "levels of NOT or EXTRA, from one shape to the next");

    public static void Assign(IReadOnlyList<CompiledShape> shapes)
    {
        var graph = DependencyGraph.Of(shapes);
        var strata = new int[graph.Edges.Count];
        int[][] successors = [.. graph.Edges.Select(edges => Array.ConvertAll(edges, edge => edge.Target))];
        foreach (var cycle in StrongComponents.Of(successors))
        {
            CheckNotNegated(graph, cycle);

            // The members' own stratum is still 0, so the edges among them change nothing.
            var stratum = cycle.SelectMany(member => graph.Edges[member])
                .Select(edge => strata[edge.Target] + (edge.IsNegated ? 1 : 0))
                .DefaultIfEmpty()
                .Max();
            cycle.ForEach(member => strata[member] = stratum);
            foreach (var shape in cycle.Select(graph.ShapeAt).OfType<CompiledShape>())
            {
                Strata.Check(stratum, shape.Source.Location);
                shape.Stratum = stratum;
                shape.Dependents = new Lazy<Dependents[]>(() => graph.DependentsOf(shape));
            }
        }
    }

    private static void CheckNotNegated(DependencyGraph graph, List<int> cycle)
    {
        var inside = cycle.ToHashSet();
        var seen = new HashSet<int>();
        foreach (var edge in cycle.SelectMany(member => graph.Edges[member]).Where(edge => edge.Slot is not null))
        {
            if (NegatedBy(edge) is { } negated)
            {
                throw Diagnostics.Error(
                    ErrorId.InvalidSchema,
                    edge.Slot!.Source.Location,
                    $"{negated.Name} depends on itself through NOT or EXTRA here, so it has no verdict.",
                    "Take the NOT or EXTRA out of the cycle.");
            }
        }

        // Follows an edge through the formulas of the cycle, each only once, to a shape in it that is negated.
        CompiledShape? NegatedBy(DependencyEdge edge) => graph.ShapeAt(edge.Target) switch
        {
            _ when !inside.Contains(edge.Target) => null,
            { } shape => edge.IsNegated ? shape : null,
            null when seen.Add(edge.Target) =>
                graph.Edges[edge.Target].Select(NegatedBy).OfType<CompiledShape>().FirstOrDefault(),
            null => null,
        };
    }
}
