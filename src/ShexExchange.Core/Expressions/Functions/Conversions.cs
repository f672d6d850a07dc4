using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>An operand whose type does not suit its place.</summary>
/// <param name="consequence">A clause that follows "so", as in "it cannot be compared with 5".</param>
internal sealed class TypeMismatch(Expression operand, string consequence) : Exception(consequence)
{
    public Expression Operand => operand;
}

/// <summary>
/// The conversions that a rule need not write. A number widens, and so does a date. Text is converted as by
/// <c>CAST</c>, since a column of a text file has no other type.
/// </summary>
internal static class Conversions
{
    private static readonly ValueKind[] Numbers = [ValueKind.Integer, ValueKind.Decimal, ValueKind.Double];
    private static readonly ValueKind[] LocalMoments = [ValueKind.Date, ValueKind.DateTime];

    public static bool IsNumber(ValueKind kind) => Numbers.Contains(kind);

    /// <summary>The type that a setting would name for it.</summary>
    public static string SqlName(this ValueKind kind) => kind switch
    {
        ValueKind.Text => "TEXT",
        ValueKind.Integer => "INTEGER",
        ValueKind.Decimal => "DECIMAL",
        ValueKind.Double => "DOUBLE",
        ValueKind.Boolean => "BOOLEAN",
        ValueKind.Date => "DATE",
        ValueKind.Time => "TIME",
        ValueKind.DateTime => "DATETIME",
        ValueKind.DateTimeOffset => "DATETIMEOFFSET",
        ValueKind.Binary => "BINARY",
        ValueKind.Uuid => "UUID",
    };

    /// <summary>The datatype of its values' literals, where nothing else names one.</summary>
    public static string Datatype(this Expression value) =>
        new ColumnType("", value.IsWhole ? ValueKind.Integer : value.Kind).Datatype;

    /// <summary>
    /// A rule's expression, ready to be evaluated: its constants canonical, and its operands converted to the kinds
    /// that are needed. This waits until the rule is split into facts, since a column's type may come with the data.
    /// </summary>
    /// <exception cref="TypeMismatch">An operand cannot be converted.</exception>
    public static Expression Typed(this Expression expression) => expression switch
    {
        ColumnReference or NullValue => expression,
        Constant constant => constant.As(constant.Kind) ?? constant.As(ValueKind.Decimal) ?? Constant.Of(constant.Text),
        Compare test => Typed(test),
        LogicalNot negation => negation.Operand.Typed().AsTruth().Not(),
        FunctionCall call => call.Function.Typed([.. call.Arguments.Select(Typed)]),
        _ => throw new UnreachableException(),
    };

    public static Expression ConvertedTo(this Expression value, ValueKind kind) => value switch
    {
        _ when value.Kind == kind => value,
        NullValue => new NullValue(kind),
        _ when kind == ValueKind.Text => value.AsText(),
        _ => new Cast(kind) { IsImplied = true }.Typed([value]),
    };

    public static Expression AsTruth(this Expression value) => value.ConvertedTo(ValueKind.Boolean);

    public static Expression AsNumber(this Expression value) =>
        IsNumber(value.Kind) ? value
        : value is Constant text && text.As(ValueKind.Decimal) is null
            ? throw new TypeMismatch(value, "it is no number. To join texts, use CONCAT")
        : value.ConvertedTo(ValueKind.Decimal);

    /// <summary>
    /// The values of a <c>CASE</c>, in the widest of their kinds. A constant takes the kind of the others if it can, as
    /// 0 does in <c>COALESCE(flag, 0)</c>. Where nothing else fits them all, text does.
    /// </summary>
    public static Expression[] ToOneKind(Expression[] values)
    {
        Expression[] known = [.. values.Where(value => value is not NullValue)];
        Expression[][] leaders =
        [
            [.. known.Where(value => value is not Constant)],
            [.. known.Where(value => value is not Constant { Kind: ValueKind.Text })],
        ];
        var kind = leaders.Where(some => some.Length > 0)
            .Select(some => some.Select(value => value.Kind).Aggregate((a, b) => Wider(a, b) ?? ValueKind.Text))
            .FirstOrDefault(widest => known.OfType<Constant>().All(constant => Fits(constant, widest)), ValueKind.Text);
        return Array.ConvertAll(values, value =>
            value is Constant { IsWhole: false } constant ? constant.As(kind)! : value.ConvertedTo(kind));

        static bool Fits(Constant constant, ValueKind kind) => constant.As(kind) is not null
            && (constant.Kind == ValueKind.Text || kind == ValueKind.Text || Wider(constant.Kind, kind) == kind
                || (constant.IsWhole && kind == ValueKind.Boolean));
    }

    /// <summary>A constant that is compared with anything else takes its kind, and stands on the right.</summary>
    private static Compare Typed(Compare test)
    {
        if (test is { Left: Constant, Right: not (null or Constant) })
        {
            return Typed(test with { Left = test.Right, Comparison = test.Comparison.Mirrored(), Right = test.Left });
        }

        var (left, right) = test.Right is null ? (test.Left.Typed(), null)
            : test.Comparison.IsOrdering() ? ToBeOrdered(test.Left.Typed(), test.Right.Typed())
            : ToBeEquated(test.Left, test.Right);
        return test with { Left = left, Right = right };
    }

    /// <summary>The two sides of <c>=</c>, as they were written. Columns are compared by their texts.</summary>
    private static (Expression Left, Expression? Right) ToBeEquated(Expression left, Expression right)
    {
        if (left is not Compound && right is not Compound && (left is Constant || right is not Constant))
        {
            return (left, right);
        }

        left = left.Typed();
        if (right is Constant constant)
        {
            return (left, constant.As(left.Kind) ?? throw Incomparable(left, constant));
        }

        right = right.Typed();
        return Wider(left.Kind, right.Kind) is { } kind
            ? (left.ConvertedTo(kind), right.ConvertedTo(kind))
            : (left, right);
    }

    /// <summary>The two typed sides of <c>&lt;</c>, in one kind.</summary>
    private static (Expression Left, Expression? Right) ToBeOrdered(Expression left, Expression right)
    {
        if (right is Constant constant && left.Kind != ValueKind.Text && constant.As(left.Kind) is { } alike)
        {
            return (left, alike);
        }

        var kind = Wider(left.Kind, right.Kind) ?? (left.Kind, right.Kind) switch
        {
            (ValueKind.Text, var other) => ForText(other),
            (var other, ValueKind.Text) when right is not Constant text || text.As(ForText(other)) is not null =>
                ForText(other),
            _ => throw Incomparable(left, right),
        };
        return kind == ValueKind.Text && Array.Find([left, right], MixesKinds) is { } mixed
            ? throw new TypeMismatch(mixed, "it would be ordered as text. Give all its branches one type, or CAST it")
            : (left.ConvertedTo(kind), right.ConvertedTo(kind));

        static bool MixesKinds(Expression value) => value is FunctionCall { Function: Choice } choice
            && Choice.ValuesOf(choice.Arguments)
                .Any(each => each is FunctionCall { Function: ToText } || MixesKinds(each));

        static ValueKind ForText(ValueKind other) => other == ValueKind.Integer ? ValueKind.Decimal : other;
    }

    /// <summary>The one of two kinds that can stand for both. Null if neither can.</summary>
    private static ValueKind? Wider(ValueKind first, ValueKind second)
    {
        var ladder =
            Array.Find([[first], Numbers, LocalMoments], kinds => kinds.Contains(first) && kinds.Contains(second));
        return ladder?.Last(kind => kind == first || kind == second);
    }

    private static TypeMismatch Incomparable(Expression left, Expression right) => new(
        left,
        $"it cannot be compared with {(right is Constant other ? Wording.Quote(other.Text) : right.Kind.SqlName())}");
}
