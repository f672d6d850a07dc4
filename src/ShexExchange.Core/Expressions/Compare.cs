using System.Text;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

internal enum Comparison
{
    Equal,
    NotEqual,
    IsNull,
    IsNotNull,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// <summary>What each comparison means. The checks, the witnesses and the chase all take it from here.</summary>
internal static class Comparisons
{
    /// <summary>As SQL spells it.</summary>
    public static string Symbol(this Comparison comparison) => comparison switch
    {
        Comparison.Equal => "=",
        Comparison.NotEqual => "<>",
        Comparison.IsNull => "IS NULL",
        Comparison.IsNotNull => "IS NOT NULL",
        Comparison.Less => "<",
        Comparison.AtMost => "<=",
        Comparison.Greater => ">",
        Comparison.AtLeast => ">=",
    };

    /// <summary>The one that is true where this is false. Where this is NULL, so is that.</summary>
    public static Comparison Negated(this Comparison comparison) => comparison switch
    {
        Comparison.Equal => Comparison.NotEqual,
        Comparison.NotEqual => Comparison.Equal,
        Comparison.IsNull => Comparison.IsNotNull,
        Comparison.IsNotNull => Comparison.IsNull,
        Comparison.Less => Comparison.AtLeast,
        Comparison.AtMost => Comparison.Greater,
        Comparison.Greater => Comparison.AtMost,
        Comparison.AtLeast => Comparison.Less,
    };

    /// <summary>The one that says the same with its sides swapped.</summary>
    public static Comparison Mirrored(this Comparison comparison) => comparison switch
    {
        Comparison.Equal or Comparison.NotEqual or Comparison.IsNull or Comparison.IsNotNull => comparison,
        Comparison.Less => Comparison.Greater,
        Comparison.AtMost => Comparison.AtLeast,
        Comparison.Greater => Comparison.Less,
        Comparison.AtLeast => Comparison.AtMost,
    };

    public static bool IsOrdering(this Comparison comparison) => comparison.Mirrored() != comparison;

    /// <summary>
    /// Values are equal when their canonical texts are. As in SQL, NULL is neither equal nor unequal to anything.
    /// </summary>
    /// <param name="kind">That of both sides, by which they are ordered.</param>
    public static bool? Holds(this Comparison comparison, string? left, string? right, ValueKind kind = ValueKind.Text)
    {
        var isTestForNull = comparison is Comparison.IsNull or Comparison.IsNotNull;
        return !isTestForNull && (left is null || right is null) ? null : comparison switch
        {
            Comparison.IsNull => left is null,
            Comparison.IsNotNull => left is not null,
            Comparison.Equal => left == right,
            Comparison.NotEqual => left != right,
            Comparison.Less => Order() < 0,
            Comparison.AtMost => Order() <= 0,
            Comparison.Greater => Order() > 0,
            Comparison.AtLeast => Order() >= 0,
        };

        int Order() => ValueOrder.Compare(Encoding.UTF8.GetBytes(left!), Encoding.UTF8.GetBytes(right!), kind);
    }
}

/// <param name="Right">Null for <c>IS NULL</c> and <c>IS NOT NULL</c>.</param>
internal record Compare(Expression Left, Comparison Comparison, Expression? Right = null) : Compound
{
    public sealed override ValueKind Kind => ValueKind.Boolean;

    public sealed override IReadOnlyList<Expression> Operands => Right is null ? [Left] : [Left, Right];

    public sealed override bool IsStrict => Right is not null;

    public sealed override Compound With(IReadOnlyList<Expression> operands) =>
        this with { Left = operands[0], Right = operands.ElementAtOrDefault(1) };

    public sealed override string? Apply(IReadOnlyList<string?> values) =>
        Comparison.Holds(values[0], values.ElementAtOrDefault(1), Left.Kind) is { } truth
            ? Constant.Of(truth).Text
            : null;
}
