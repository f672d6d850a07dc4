using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>
/// The tests of GREL and IDLab as expressions. Unlike SQL's, their comparisons are false where a value is NULL, and so
/// the opposite of one is true there.
/// </summary>
internal static class TestLowering
{
    /// <summary>As Java reads a boolean: all is false but the word, in any case.</summary>
    public static Expression Truth(Expression value) => value.Kind == ValueKind.Boolean
        ? value
        : new Compare(new ChangeCase(ToUpper: false).Of(value), Comparison.Equal, Constant.Of("true")).Folded();

    /// <summary>An empty cell is read as NULL, so a mapping that compares with the empty text means that too.</summary>
    public static Expression Equal(Expression left, Expression right) => (left, right) switch
    {
        (Constant, Constant) => Constant.Of(left == right),
        (Constant, _) => Equal(right, left),
        (_, Constant { Text: "" }) =>
            Junction.Or.Of(left.Is(Comparison.IsNull), new Compare(TextLowering.TextOf(left), Comparison.Equal, right)),
        _ => FalseForNull(new Compare(left, Comparison.Equal, right), left, right),
    };

    /// <summary>SQL's <c>NOT</c>, moved inwards so that a rule gets plain conditions.</summary>
    public static Expression Not(Expression test) => test switch
    {
        Compare compare => compare with { Comparison = compare.Comparison.Negated() },
        FunctionCall { Function: Junction junction } call =>
            new Junction(!junction.Decisive).Over(call.Arguments.Select(Not)),
        _ => test.Not().Folded(),
    };

    public static Expression ExactlyOne(Expression[] tests) => Junction.Or.Over(tests.Select((_, chosen) =>
        Junction.And.Over(tests.Select((test, place) => place == chosen ? test : Not(test)))));

    /// <summary>A bound that is left out or NULL holds for every number.</summary>
    public static Expression InRange(Expression value, Expression? least, Expression? beyond)
    {
        return Junction.And.Over([
            value.IsNotNull(), .. Within(Comparison.AtLeast, least), .. Within(Comparison.Less, beyond)]);

        IEnumerable<Expression> Within(Comparison comparison, Expression? bound) => bound is null
            ? []
            : [Junction.Or.Over([.. NullTests(Comparison.IsNull, bound), Compared(comparison, bound)])];

        Compare Compared(Comparison comparison, Expression bound) =>
            new(new Cast(ValueKind.Double).Of(value), comparison, new Cast(ValueKind.Double).Of(bound));
    }

    public static Expression IsAmong(Expression value, Expression[] list) => Junction.Or.Over(list.Select(item =>
        item is SplitValues pieces ? FalseForNull(IsPiece(value, pieces), value, pieces.Text) : Equal(value, item)));

    /// <summary>It stands between two separators, and holds none itself.</summary>
    public static Expression IsPiece(Expression value, SplitValues pieces)
    {
        var separator = Constant.Of(pieces.Separator);
        var isFound = Contains(Between(pieces.Text), Between(value));
        var isWhole = Not(Contains(value, separator));
        return isWhole == Constant.True ? isFound : Junction.And.Of(isFound, isWhole);

        Expression Between(Expression text) => TextLowering.Concat(separator, text, separator);
    }

    public static Expression Contains(Expression text, Expression part) => IsLike(text, "%", part, "%");

    public static Expression StartsWith(Expression text, Expression part) => IsLike(text, "", part, "%");

    public static Expression EndsWith(Expression text, Expression part) => IsLike(text, "%", part, "");

    private static FunctionCall IsLike(Expression text, string before, Expression part, string after)
    {
        var isPlain = part is Constant constant && !constant.Text.AsSpan().ContainsAny('%', '_');
        var sought = isPlain ? part : TextLowering.ReplaceEach(part, [("!", "!!"), ("%", "!%"), ("_", "!_")]).Folded();
        var pattern = TextLowering.Concat(Constant.Of(before), sought, Constant.Of(after));
        return new Like(isPlain ? null : '!').Of(text, pattern);
    }

    private static Expression FalseForNull(Expression test, params Expression[] values) =>
        Junction.And.Over([.. NullTests(Comparison.IsNotNull, values), test]);

    private static IEnumerable<Expression> NullTests(Comparison comparison, params Expression[] values) =>
        values.Where(Nullness.MayBeNull).Select(value => value.Is(comparison));
}
