using ShexExchange.Relational;

namespace ShexExchange.Expressions;

internal enum Comparison
{
    Equal,
    NotEqual,
    IsNull,
    IsNotNull,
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
    };

    /// <summary>The one that is true where this is false. Where this is NULL, so is that.</summary>
    public static Comparison Negated(this Comparison comparison) => comparison switch
    {
        Comparison.Equal => Comparison.NotEqual,
        Comparison.NotEqual => Comparison.Equal,
        Comparison.IsNull => Comparison.IsNotNull,
        Comparison.IsNotNull => Comparison.IsNull,
    };

    /// <summary>Compares canonical texts. As in SQL, NULL is neither equal nor unequal to anything.</summary>
    public static bool? Holds(this Comparison comparison, string? left, string? right) => comparison switch
    {
        Comparison.Equal => left is null || right is null ? null : left == right,
        Comparison.NotEqual => !Comparison.Equal.Holds(left, right),
        Comparison.IsNull => left is null,
        Comparison.IsNotNull => left is not null,
    };
}

/// <param name="Right">Null for <c>IS NULL</c> and <c>IS NOT NULL</c>.</param>
internal record Compare(Expression Left, Comparison Comparison, Expression? Right = null) : Expression
{
    public sealed override ValueKind Kind => ValueKind.Boolean;

    public sealed override IEnumerable<ColumnReference> References => Left.References.Concat(Right?.References ?? []);

    public sealed override Expression Substitute(Func<ColumnReference, Expression> replacement) =>
        this with { Left = Left.Substitute(replacement), Right = Right?.Substitute(replacement) };

    public sealed override string? Evaluate(Func<ColumnReference, string?> row) =>
        Comparison.Holds(Left.Evaluate(row), Right?.Evaluate(row)) is { } truth ? Constant.Of(truth).Text : null;
}
