namespace ShexExchange.Shapes;

/// <summary>An edge of section 6's dependency graph. It is strong where the reference is required.</summary>
internal sealed record ShapeEdge(PropertyConstraint Property, TargetShape Target)
{
    public bool IsStrong => Property.Multiplicity.Min > 0;

    public static IEnumerable<ShapeEdge> From(TargetShape shape) =>
        from property in shape.Properties
        from target in property.Targets
        select new ShapeEdge(property, target);
}

/// <summary>Finds the shapes that require one another in a circle.</summary>
internal static class StrongCycles
{
    /// <summary>A shortest strong cycle through each shape that is on one, unless an earlier cycle has it.</summary>
    public static IEnumerable<ShapeEdge[]> In(TargetSchema schema)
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

    private static IEnumerable<ShapeEdge> StrongFrom(TargetShape shape) =>
        ShapeEdge.From(shape).Where(edge => edge.IsStrong);

    /// <summary>Takes away each shape that nothing left requires, so that with no cycle it costs one pass.</summary>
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
            foreach (var edge in StrongFrom(shape))
            {
                if (candidates.Contains(edge.Target) && arrivals.TryAdd(edge.Target, edge))
                {
                    pending.Enqueue(edge.Target);
                }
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
