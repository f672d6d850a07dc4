using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Proving;

// What a tableau knows of the order of its values.
internal sealed partial class Tableau
{
    /// <summary>What follows from the comparisons by order whose outcome is known.</summary>
    private void ApplyOrder()
    {
        var known =
            Array.FindAll(_computations, each => each.OrderedKind is not null && TruthOf(each.Result) is not null);
        foreach (var kind in known.Select(each => each.OrderedKind!.Value).Distinct().TakeWhile(_ => !_isContradictory))
        {
            // An integer is a decimal too, with the same text.
            var steps = known
                .Where(each =>
                    each.OrderedKind == kind || (each.OrderedKind, kind) is (ValueKind.Integer, ValueKind.Decimal))
                .Select(StepOf)
                .ToArray();
            var bounds = kind is ValueKind.Integer or ValueKind.Decimal ? BoundsOn(steps) : [];
            Apply(OrderGraph.Of([.. steps, .. bounds], kind, this), kind);
        }
    }

    private OrderStep StepOf(Computation less)
    {
        var (left, right) = (Find(less.Operands[0]), Find(less.Operands[1]));
        return TruthOf(less.Result) == true ? new(left, right, IsStrict: true) : new(right, left, IsStrict: false);
    }

    /// <summary>That a month which is compared lies between 1 and 12, and the like.</summary>
    private IEnumerable<OrderStep> BoundsOn(OrderStep[] steps)
    {
        foreach (var computation in _computations)
        {
            var cell = Find(computation.Result);
            if (computation.Function?.Bounds is var (least, most)
                && steps.Any(step => step.Lower == cell || step.Upper == cell))
            {
                yield return new(Find(CellOf(Constant.Of(least).Text)), cell, IsStrict: false);
                yield return new(cell, Find(CellOf(Constant.Of(most).Text)), IsStrict: false);
            }
        }
    }

    /// <param name="order">Null for a contradiction.</param>
    private void Apply(OrderGraph? order, ValueKind kind)
    {
        _isContradictory |= order is null;
        foreach (var (first, second) in order is null || ValueOrder.HasTies(kind) ? [] : order.EqualCells())
        {
            Merge(first, second);
        }

        foreach (var (cell, value) in order?.PinnedIntegers() ?? [])
        {
            Bind(cell, value);
        }
    }
}
