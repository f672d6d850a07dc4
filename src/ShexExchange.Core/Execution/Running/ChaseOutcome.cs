using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Collections;
using ShexExchange.Compiling;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Execution;

/// <summary>What a program that has run to its end has made.</summary>
/// <param name="IsUniversal">
/// Whether the graph says nothing but what the data, the rules and the shapes force (Definition 3).
/// </param>
internal sealed record ChaseOutcome(
    long TripleCount,
    long NullCount,
    long RejectedCount,
    IReadOnlyList<MissingValues> Missing,
    bool IsUniversal,
    IReadOnlyList<string> Warnings)
{
    public static ChaseOutcome Of(
        CompiledChase chase, long tripleCount, RejectReport rejected, IRowReader data, Prefixes prefixes)
    {
        var invention = chase.Invention;
        var gaps = chase.Gaps.Where(gap => data.Count(gap.Nodes) > 0).ToList();
        var missing = Shortfall.In(gaps, data, prefixes).Select(each => each.Missing).Published();
        var nullNodes =
            gaps.SelectMany(gap => invention.ValuesOf(gap.Completion)).Where(value => value.IsNullNode).ToList();
        var nullCount = chase.Nulls.Invented.Sum(data.Count);
        var isUniversal = invention.InventsNulls ? !nullNodes.Exists(invention.IsShared) : missing.Count == 0;
        var warnings = Cycles(nullNodes, invention.Forest).Select(cycle => EndlessWarning(cycle, prefixes));
        if (missing.Count > 0)
        {
            warnings = warnings.Prepend(MissingWarning(missing, invention.InventsNulls ? nullCount : null));
        }

        if (rejected.Warning is { } leftOut)
        {
            warnings = warnings.Prepend(leftOut);
        }

        return new ChaseOutcome(tripleCount, nullCount, rejected.Count, missing, isUniversal, [.. warnings]);
    }

    /// <param name="nullCount">Null if none are invented.</param>
    private static string MissingWarning(IReadOnlyList<MissingValues> missing, long? nullCount)
    {
        var consequence = nullCount is { } count
            ? Wording.Count(count, "placeholder (null) was", "placeholders (nulls) were") + " invented"
            : "the graph does not meet the shapes";
        var list = Wording.List(missing.Select(each => each.ToString()));
        return $"{Shortfall.Total(missing.Sum(each => each.Count))}, so {consequence}: {list}.";
    }

    private static IEnumerable<IReadOnlyList<AddedValue>> Cycles(List<AddedValue> nullNodes, NullForest forest) =>
        nullNodes.Select(value => forest.Below(value.Shapes))
            .Where(tree => tree.IsEndless)
            .Select(forest.CycleBelow)
            .DistinctBy(cycle => cycle.Min(value => value.Shapes.ToString()));

    private static string EndlessWarning(IReadOnlyList<AddedValue> cycle, Prefixes prefixes)
    {
        var steps = cycle.Select(value => $" -> {prefixes.ShortenPredicate(value.Predicate)} -> {value.Shapes}");
        return $"The shapes require values without end ({cycle[^1].Shapes}{string.Concat(steps)}), "
            + "so placeholder nodes are shared. "
            + "The graph meets the shapes, but is not universal: it links nodes that may be unrelated.";
    }
}
