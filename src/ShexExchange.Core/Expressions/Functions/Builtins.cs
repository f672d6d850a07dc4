namespace ShexExchange.Expressions;

/// <summary>A function that a rule can call by name.</summary>
/// <param name="Signature">Its parameters, for a message.</param>
/// <param name="Call">
/// Gives the call as it was written. <see cref="Conversions.Typed(Expression)"/> settles its kinds.
/// </param>
internal sealed record Builtin(
    string Name, string Signature, int FewestArguments, int MostArguments, Func<Expression[], Expression> Call);

/// <summary>
/// The functions of rules. What SQL defines by other operations is built from those, so that the back ends and the
/// checks need to know only a few.
/// </summary>
internal static class Builtins
{
    public static IReadOnlyList<Builtin> All { get; } =
    [
        new("COALESCE", "value, value, ...", 2, int.MaxValue, Coalesce),
        new("NULLIF", "value, unwanted", 2, 2, arguments => NullIf(arguments[0], arguments[1])),
        For(new Concatenate(), "text, text, ...", 1, int.MaxValue),
        For(new ChangeCase(ToUpper: true), "text"),
        For(new ChangeCase(ToUpper: false), "text"),
        For(new Trim(), "text"),
        For(new Substring(), "text, start, length", 2, 3),
        For(new Replace(), "text, old, new", 3, 3),
        For(new CharacterCount(), "text"),
        For(DatePart.Year, "date"),
        For(DatePart.Month, "date"),
        For(DatePart.Day, "date"),
        For(new Sha256(), "text"),
        For(new Encode(ArgumentEncoding.IriSafe), "text"),
        For(new Encode(ArgumentEncoding.UriSafe), "text"),
    ];

    public static Builtin? Find(string name) =>
        All.FirstOrDefault(builtin => builtin.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static Expression Coalesce(IReadOnlyList<Expression> values) =>
        Choice.Among(values.SkipLast(1).Select(value => new Branch(value.IsNotNull(), value)), values[^1]);

    public static Expression NullIf(Expression value, Expression unwanted) =>
        Choice.Among([new Branch(new Compare(value, Comparison.Equal, unwanted), new NullValue(value.Kind))], value);

    public static Expression In(Expression value, IEnumerable<Expression> list) =>
        Junction.Or.Over(list.Select(item => new Compare(value, Comparison.Equal, item)));

    /// <summary>The value and then the list, if this is an <see cref="In"/> of several. Else null.</summary>
    public static Expression[]? AsIn(FunctionCall call)
    {
        Compare[] tests = [.. call.Arguments.OfType<Compare>().Where(test => test.Comparison == Comparison.Equal)];
        return call.Function == Junction.Or
            && tests.Length == call.Arguments.Count
            && Array.TrueForAll(tests, test => test.Left == tests[0].Left)
                ? [tests[0].Left, .. tests.Select(test => test.Right!)]
                : null;
    }

    public static Expression Between(Expression value, Expression least, Expression most) =>
        Junction.And.Of(new Compare(value, Comparison.AtLeast, least), new Compare(value, Comparison.AtMost, most));

    /// <summary>True where the condition is false or NULL, and never NULL itself.</summary>
    public static Expression IsNotTrue(Expression condition) =>
        Choice.Among([new Branch(condition, Constant.False)], Constant.True);

    private static Builtin For(Function function, string signature, int fewest = 1, int most = 1) =>
        new(function.Name.ToUpperInvariant(), signature, fewest, most, arguments => function.Of(arguments));
}
