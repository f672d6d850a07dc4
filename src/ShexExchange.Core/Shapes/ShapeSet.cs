using System.Collections;
using ShexExchange.Errors;

namespace ShexExchange.Shapes;

/// <summary>The shapes of one node: the paper's <c>typing(n)</c>. They stand in the order of their schema.</summary>
internal sealed class ShapeSet(IEnumerable<TargetShape> shapes) : IReadOnlyCollection<TargetShape>, IEquatable<ShapeSet>
{
    private readonly TargetShape[] _shapes = [.. shapes.Distinct().OrderBy(shape => shape.Index)];

    public int Count => _shapes.Length;

    public IEnumerable<string> RequiredPredicates => _shapes
        .SelectMany(shape => shape.Properties)
        .Where(property => property.RequiresOne)
        .Select(property => property.Predicate)
        .Distinct();

    /// <summary>The constraints that a triple with this predicate falls under.</summary>
    public IReadOnlyList<PropertyConstraint> ConstraintsOn(string predicate) =>
        [.. _shapes.Select(shape => shape.OnlyConstraintOn(predicate)).OfType<PropertyConstraint>()];

    public IEnumerator<TargetShape> GetEnumerator() => _shapes.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public bool Equals(ShapeSet? other) => other is not null && _shapes.SequenceEqual(other._shapes);

    public override bool Equals(object? obj) => Equals(obj as ShapeSet);

    public override int GetHashCode() => _shapes.Aggregate(0, (hash, shape) => HashCode.Combine(hash, shape.Index));

    public override string ToString() => Wording.List(_shapes.Select(shape => shape.Name));
}
