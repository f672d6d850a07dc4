using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Proving;

/// <summary>A cell of a tableau whose value is computed from those of others.</summary>
/// <param name="Operation">
/// Its own operands only show their kinds, so that two computations that do the same have equal operations.
/// </param>
internal sealed record Computation(Compound Operation, int[] Operands, int Result)
{
    public Function? Function => (Operation as FunctionCall)?.Function;

    /// <summary>For <c>a &lt; b</c>, the kind by which the two are ordered, if that is known.</summary>
    public ValueKind? OrderedKind =>
        Operation is Compare { Comparison: Comparison.Less } less and not OrderOfUnknownType ? less.Left.Kind : null;

    public static Compound OperationOf(Compound expression) => expression switch
    {
        Compare { Comparison: Comparison.Less, Left.Kind: ValueKind.Text } test
            when test.References.Any(cell => cell is Variable { Column.ColumnType.IsAuto: true }) =>
            new OrderOfUnknownType(),
        Compare test => new Compare(
            new NullValue(test.Comparison.IsOrdering() ? test.Left.Kind : ValueKind.Text),
            test.Comparison,
            test.Right is null ? null : new NullValue(ValueKind.Text)),
        _ => expression.With([.. expression.Operands.Select(_ => new NullValue(ValueKind.Text))]),
    };

    /// <summary>An <c>AUTO</c> column passes for text, but its source may make 9 come before 10.</summary>
    private sealed record OrderOfUnknownType()
        : Compare(new NullValue(ValueKind.Text), Comparison.Less, new NullValue(ValueKind.Text));
}
