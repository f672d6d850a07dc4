using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Rules;

internal enum ObstacleKind
{
    Cardinality,
    NodeKind,
    ValueConstraint,
    ClosedShape,
}

/// <summary>Why a required value cannot be added.</summary>
/// <param name="Other">The shape that stands in the way. It may be the cause's own.</param>
internal sealed record Obstacle(ObstacleKind Kind, PropertyConstraint Cause, TargetShape Other)
{
    /// <summary>A clause such as ":A requires :p, but :B is CLOSED and does not allow it".</summary>
    public string Describe(Prefixes prefixes)
    {
        var reason = Kind switch
        {
            ObstacleKind.ClosedShape => $"{Other} is CLOSED and does not allow it",
            ObstacleKind.Cardinality =>
                $"{Other} allows only one, and that is taken by a value that {Cause.Owner} does not count",
            ObstacleKind.NodeKind or ObstacleKind.ValueConstraint => Other == Cause.Owner
                ? $"no value can be {ValueOf(Cause.Owner)}"
                : $"no one value can be both {ValueOf(Cause.Owner)} and, for {Other}, {ValueOf(Other)}",
        };
        return $"{Cause.Owner} requires {prefixes.ShortenPredicate(Cause.Predicate)}, but {reason}";
    }

    private string ValueOf(TargetShape shape)
    {
        var property = shape.OnlyConstraintOn(Cause.Predicate)!;
        return property is { Values: [], Targets: [] } ? "anything" : property.ValueText;
    }
}
