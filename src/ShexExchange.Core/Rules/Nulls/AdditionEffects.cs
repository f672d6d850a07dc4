using ShexExchange.Collections;
using ShexExchange.Shapes;

namespace ShexExchange.Rules;

/// <summary>What follows from adding one value, with all the nulls that must then hang below it.</summary>
/// <param name="Obstacle">What stops the chase somewhere below it.</param>
/// <param name="ShapedConstants">The constants that get shapes: the value itself, or values below it.</param>
/// <param name="IsMonotone">
/// Whether fewer shapes on the value could only ask for less. <c>EXTRA</c> can upset that.
/// </param>
internal sealed record AdditionEffect(Obstacle? Obstacle, IReadOnlyList<AddedValue> ShapedConstants, bool IsMonotone)
{
    public static AdditionEffect None { get; } = new(Obstacle: null, [], IsMonotone: true);
}

/// <summary>Works out the effects of added values, once for each set of shapes.</summary>
internal sealed class AdditionEffects(NullForest forest)
{
    private readonly Dictionary<ShapeSet, AdditionEffect> _belowNulls = [];

    public static bool HasRequiredExtra(IEnumerable<PropertyConstraint> constraints) =>
        constraints.Any(each => each.IsExtra && each.RequiresOne);

    public AdditionEffect Of(AddedValue value)
    {
        if (value.Shapes.Count == 0)
        {
            return AdditionEffect.None;
        }

        return value.IsNullNode
            ? _belowNulls.GetOrAdd(value.Shapes, BelowNull)
            : AdditionEffect.None with { ShapedConstants = [value] };
    }

    private static bool IsMonotone(NullTree tree) =>
        tree.Shapes.Count == 1 || !HasRequiredExtra(tree.Shapes.SelectMany(shape => shape.Properties));

    private AdditionEffect BelowNull(ShapeSet shapes)
    {
        var trees = forest.Reachable(shapes);
        var constants = trees.SelectMany(tree => tree.Values).Where(value => value.Constant is not null);
        return new AdditionEffect(
            trees.Select(tree => tree.Obstacle).FirstOrDefault(obstacle => obstacle is not null),
            [.. constants.Where(value => value.Shapes.Count > 0)],
            trees.All(IsMonotone));
    }
}
