using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>What follows from adding one value, all the way down.</summary>
/// <param name="Obstacle">What stops the chase somewhere below it.</param>
/// <param name="TypedConstants">The constants that get shapes: the value itself, or values below it.</param>
/// <param name="IsMonotone">Whether fewer shapes on the value could only ask for less. <c>EXTRA</c> can upset that.</param>
internal sealed record Aftermath(Obstacle? Obstacle, IReadOnlyList<AddedValue> TypedConstants, bool IsMonotone);

internal sealed class Aftermaths
{
    private static readonly Aftermath None = new(null, [], true);

    private readonly Dictionary<ShapeSet, Aftermath> _belowNulls = [];

    public NullForest Forest { get; } = new();

    public static bool HasRequiredExtra(IEnumerable<PropertyConstraint> constraints) =>
        constraints.Any(each => each.IsExtra && each.RequiresOne);

    public Aftermath Of(AddedValue value) =>
        value.Shapes.Count == 0 ? None
        : !value.IsNullNode ? new Aftermath(null, [value], true)
        : _belowNulls.TryGetValue(value.Shapes, out var known) ? known
        : _belowNulls[value.Shapes] = Survey(Forest.Reachable(value.Shapes));

    private static Aftermath Survey(IReadOnlyList<NullTree> trees) => new(
        trees.Select(tree => tree.Obstacle).FirstOrDefault(obstacle => obstacle is not null),
        [.. trees.SelectMany(tree => tree.Values).Where(value => value.Constant is not null && value.Shapes.Count > 0)],
        trees.All(tree => tree.Shapes.Count == 1 || !HasRequiredExtra(tree.Shapes.SelectMany(shape => shape.Properties))));
}
