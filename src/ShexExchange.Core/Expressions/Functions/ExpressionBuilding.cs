using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>Short ways to write expressions, which keep their types right.</summary>
internal static class ExpressionBuilding
{
    public static Expression AsText(this Expression value) => value switch
    {
        { Kind: ValueKind.Text } => value,
        Constant constant => Constant.Of(constant.Text),
        _ => new ToText().Of(value),
    };

    /// <summary>The value in a column of this kind, which must be its own or text.</summary>
    public static Expression As(this Expression value, ValueKind kind) => kind == value.Kind ? value : value.AsText();

    /// <summary>Values of two kinds are compared by their canonical texts.</summary>
    public static Compare Is(this Expression left, Comparison comparison, Expression? right = null) =>
        right is null ? new(left, comparison) : new(left.As(right.Kind), comparison, right.As(left.Kind));

    public static Compare IsEqualTo(this Expression left, Expression right) => left.Is(Comparison.Equal, right);

    public static Compare IsNotNull(this Expression value) => value.Is(Comparison.IsNotNull);

    public static LogicalNot Not(this Expression condition) => new(condition);

    /// <summary>Its value, if it reads no column and is not NULL. Else itself.</summary>
    public static Expression Folded(this Expression value) =>
        !value.References.Any() && value.Evaluate(_ => null) is { } text ? new Constant(text, value.Kind) : value;
}
