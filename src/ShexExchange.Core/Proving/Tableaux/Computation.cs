using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>A cell of a tableau whose value is computed from those of others.</summary>
/// <param name="Operation">
/// Its own operands only show their kinds, so that two computations that do the same have equal operations.
/// </param>
internal sealed record Computation(Compound Operation, int[] Operands, int Result)
{
    public Function? Function => (Operation as FunctionCall)?.Function;

    /// <summary>For <c>a &lt; b</c>, the kind by which the two are ordered.</summary>
    public ValueKind? OrderedKind => Operation is Compare { Comparison: Comparison.Less } less ? less.Left.Kind : null;

    public static Compound OperationOf(Compound expression) => expression switch
    {
        Compare test => new Compare(
            new NullValue(test.Comparison.IsOrdering() ? test.Left.Kind : ValueKind.Text),
            test.Comparison,
            test.Right is null ? null : new NullValue(ValueKind.Text)),
        _ => expression.With([.. expression.Operands.Select(_ => new NullValue(ValueKind.Text))]),
    };
}
