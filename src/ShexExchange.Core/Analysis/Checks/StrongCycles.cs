using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>An edge of section 6's dependency graph. It is strong where the reference is required.</summary>
internal sealed record ShapeEdge(PropertyConstraint Property, TargetShape Target)
{
    public bool IsStrong => Property.RequiresOne;

    public static IEnumerable<ShapeEdge> From(TargetShape shape) =>
        shape.Properties.SelectMany(property => property.Targets, (property, target) => new ShapeEdge(property, target));
}

/// <summary>A schema is weakly recursive if it has no cycle of strong edges (section 6).</summary>
internal static class StrongCycles
{
    public static IEnumerable<Finding> In(TargetSchema schema)
    {
        var phrases = new Phrasebook(schema.Prefixes);
        return Find(schema).Select(cycle =>
        {
            var first = cycle[0].Property;
            var steps = string.Join(", which requires ", cycle.Select(edge => $"a {edge.Target} ({phrases.Predicate(edge.Property.Predicate)})"));
            var message = $"A {first.Owner} requires {steps}, and so on without end.";
            return new Finding(
                FindingKind.StrongCycle, FindingSeverity.Error, Phrasebook.Place(first), message, Phrasebook.Hint(phrases.AllowNone(first)))
            {
                Topic = phrases.Topic(first),
            };
        });
    }

    /// <summary>A shortest strong cycle through each shape that is on one, unless an earlier cycle has it.</summary>
    public static IEnumerable<ShapeEdge[]> Find(TargetSchema schema)
    {
        var (candidates, covered) = (OnOrBetweenCycles(schema), new HashSet<TargetShape>());
        foreach (var shape in schema.Shapes.Where(shape => candidates.Contains(shape) && !covered.Contains(shape)))
        {
            if (CycleThrough(shape, candidates) is { } cycle)
            {
                covered.UnionWith(cycle.Select(edge => edge.Target));
                yield return cycle;
            }
        }
    }

    /// <summary>Proposition 1 fails for a node with several shapes: what they require together may have no end, though no one's does.</summary>
    public static IEnumerable<Finding> OfShapeSets(SettingAnalysis analysis)
    {
        var forest = analysis.Aftermaths.Forest;
        return
            from assertion in Find(analysis.Setting.Target).Any() ? [] : analysis.Setting.Facts.Shapes.DistinctBy(each => each.Node.Constructor)
            let shapes = new ShapeSet(analysis.ConstructorShapes.Of(assertion.Node.Constructor))
            where shapes.Count > 1 && forest.Below(shapes).IsEndless
            let cause = forest.CycleBelow(forest.Below(shapes))[0].Cause
            let message =
                $"A node that is {shapes} at once can need new nodes without end. The export then shares them, and its result is not universal."
            select new Finding(
                FindingKind.StrongCycle, FindingSeverity.Warning, assertion.Location, message, Phrasebook.Hint(analysis.Phrases.AllowNone(cause)))
            {
                Topic = analysis.Phrases.Topic(cause),
                Facts = [assertion],
            };
    }

    private static IEnumerable<ShapeEdge> StrongFrom(TargetShape shape) => ShapeEdge.From(shape).Where(edge => edge.IsStrong);

    /// <summary>Takes away each shape that nothing left requires, so that a schema with no cycle costs one pass.</summary>
    private static HashSet<TargetShape> OnOrBetweenCycles(TargetSchema schema)
    {
        var (left, incoming) = (schema.Shapes.ToHashSet(), new int[schema.Shapes.Count]);
        foreach (var edge in schema.Shapes.SelectMany(StrongFrom))
        {
            incoming[edge.Target.Index]++;
        }

        var free = new Queue<TargetShape>(schema.Shapes.Where(shape => incoming[shape.Index] == 0));
        while (free.TryDequeue(out var shape))
        {
            left.Remove(shape);
            foreach (var edge in StrongFrom(shape).Where(edge => --incoming[edge.Target.Index] == 0))
            {
                free.Enqueue(edge.Target);
            }
        }

        return left;
    }

    private static ShapeEdge[]? CycleThrough(TargetShape start, HashSet<TargetShape> candidates)
    {
        var (arrivals, pending) = (new Dictionary<TargetShape, ShapeEdge>(), new Queue<TargetShape>([start]));
        while (!arrivals.ContainsKey(start) && pending.TryDequeue(out var shape))
        {
            foreach (var edge in StrongFrom(shape).Where(edge => candidates.Contains(edge.Target) && arrivals.TryAdd(edge.Target, edge)))
            {
                pending.Enqueue(edge.Target);
            }
        }

        var cycle = new Stack<ShapeEdge>();
        for (var shape = start; arrivals.Remove(shape, out var edge); shape = edge.Property.Owner)
        {
            cycle.Push(edge);
        }

        return cycle.Count == 0 ? null : [.. cycle];
    }
}
