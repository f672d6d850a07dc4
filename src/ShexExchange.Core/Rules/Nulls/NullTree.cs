using ShexExchange.Shapes;

namespace ShexExchange.Rules;

/// <summary>What hangs below a null node. It depends only on the null's set of shapes.</summary>
internal sealed class NullTree(ShapeSet shapes, IReadOnlyList<AddedValue> values, Obstacle? obstacle)
{
    public ShapeSet Shapes => shapes;

    /// <summary>The null's own values. The tree of each that is a null node is found by its shapes.</summary>
    public IReadOnlyList<AddedValue> Values => values;

    /// <summary>Why no node can have these shapes, if the fault is in its own properties.</summary>
    public Obstacle? Obstacle => obstacle;

    /// <summary>Its nulls, the root included, counted up to <see cref="int.MaxValue"/>. Null if endless.</summary>
    public long? Size { get; set; }

    public bool IsEndless => Size is null;

    public static NullTree Of(ShapeSet shapes)
    {
        var completions = shapes.RequiredPredicates.Select(predicate => Completion.Of(shapes, predicate)).ToList();
        return new NullTree(
            shapes,
            [.. completions.SelectMany(completion => completion.Values)],
            completions.Find(completion => completion.Obstacle is not null)?.Obstacle);
    }
}
