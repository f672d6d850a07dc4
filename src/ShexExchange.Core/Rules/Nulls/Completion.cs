using ShexExchange.Shapes;

namespace ShexExchange.Rules;

/// <summary>
/// What one node needs on one predicate so that each of its shapes has the value that it requires: the paper's
/// <c>mult≥1</c>. It is either the values to add, or the obstacle that no choice of values gets round.
/// </summary>
internal sealed record Completion(IReadOnlyList<AddedValue> Values, Obstacle? Obstacle)
{
    /// <summary>The completion for a node that has no value yet.</summary>
    public static Completion Of(ShapeSet shapes, string predicate) => Of(shapes, predicate, hasValue: false, []);

    /// <param name="metExtras">The constraints under <c>EXTRA</c> that a value of the node matches.</param>
    public static Completion Of(
        ShapeSet shapes, string predicate, bool hasValue, IEnumerable<PropertyConstraint> metExtras)
    {
        // Every value of the node must meet the strict constraints, and so takes the shapes of them all.
        var constraints = shapes.ConstraintsOn(predicate);
        var strict = constraints.Where(constraint => !constraint.IsExtra).ToArray();
        var targets = new ShapeSet(strict.SelectMany(constraint => constraint.Targets));
        var values = new List<AddedValue>();

        // A null may count toward the maximum of a constraint whose required value it cannot be.
        var met = metExtras.Concat(hasValue ? strict : []).ToHashSet();
        var takenByValue = met.ToHashSet();
        var takenByNull = new HashSet<PropertyConstraint>();

        // A constant may meet several constraints, so constants come first. Any value meets the strict ones, so they
        // come last.
        var demands = constraints.Where(constraint => constraint.RequiresOne)
            .Select(cause => (Cause: cause, Demand: ValueDemand.Of([cause, .. strict])))
            .OrderBy(each => (!each.Cause.IsExtra, each.Demand.Constant is null));
        foreach (var (cause, demand) in demands.Where(each => !met.Contains(each.Cause)))
        {
            if (shapes.FirstOrDefault(shape => shape.Forbids(predicate)) is { } closed)
            {
                return Blocked(ObstacleKind.ClosedShape, cause, closed);
            }

            if (demand.Conflict is { } conflict)
            {
                return Blocked(conflict, cause, Opponent([cause, .. strict]));
            }

            var served = demand.Constant is { } constant
                ? [.. constraints.Where(other => other.Matches(constant))]
                : ServedByOneNull([cause, .. strict], constraints.Except(met));
            var value = new AddedValue(cause, demand.Constant, ValueDemand.Of(served).Kind, targets);
            var counting = constraints.Where(value.CountsFor).ToArray();

            // Two nulls are too many only where both could be the value: a missing string is no second date.
            var couldBe = Array.FindAll(counting, other =>
                ValueDemand.Of([.. served, other]).Conflict is null || value.MeetsAsWritten(other.Values));
            var crowded = counting.Where(takenByValue.Contains).Concat(couldBe.Where(takenByNull.Contains));
            if (crowded.FirstOrDefault(other => other.AllowsOnlyOne) is { } full)
            {
                return Blocked(ObstacleKind.Cardinality, cause, full.Owner);
            }

            values.Add(value);
            met.UnionWith(served);
            (value.Constant is null ? takenByNull : takenByValue).UnionWith(couldBe);
        }

        return new Completion(values, null);
    }

    private static Completion Blocked(ObstacleKind kind, PropertyConstraint cause, TargetShape other) =>
        new([], new Obstacle(kind, cause, other));

    /// <summary>The constraints that a null must meet, and each other required one that it can meet as well.</summary>
    private static List<PropertyConstraint> ServedByOneNull(
        List<PropertyConstraint> served, IEnumerable<PropertyConstraint> unmet)
    {
        foreach (var other in unmet.Where(other => other.RequiresOne && !served.Contains(other)))
        {
            if (ValueDemand.Of([.. served, other]).Conflict is null)
            {
                served.Add(other);
            }
        }

        return served;
    }

    /// <summary>The shape whose constraint, taken with those before it, is the first to leave no value.</summary>
    private static TargetShape Opponent(PropertyConstraint[] constraints) =>
        constraints.Where((_, i) => ValueDemand.Of(constraints[..(i + 1)]).Conflict is not null).First().Owner;
}
