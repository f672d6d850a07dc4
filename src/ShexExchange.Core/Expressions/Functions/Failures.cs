namespace ShexExchange.Expressions;

/// <summary>A call that may have no result: a <c>CAST</c> that fails, or arithmetic that overflows.</summary>
/// <param name="Reached">The conditions under which it is evaluated, such as that of its <c>WHEN</c>.</param>
internal sealed record Failure(FunctionCall Call, ValueList<Expression> Reached)
{
    /// <summary>All are true exactly where it fails.</summary>
    public IEnumerable<Expression> Conditions =>
    [
        .. Reached,
        .. Call.Arguments.Where(argument => argument is not Constant).Select(argument => argument.IsNotNull()),
        Call.Is(Comparison.IsNull),
    ];
}

/// <summary>
/// No evaluator throws: one that fails gives NULL, so an engine may evaluate whatever it likes, in any order. Whether a
/// failure counts is then a condition like any other.
/// </summary>
internal static class Failures
{
    /// <summary>
    /// The calls that can fail in a typed expression, the innermost first. <c>CASE</c>, <c>AND</c> and <c>OR</c> go
    /// from left to right, and stop as soon as their value is settled.
    /// </summary>
    public static IEnumerable<Failure> In(Expression expression) => In(expression, []).Distinct();

    public static bool CanFail(Expression expression) =>
        expression is Compound compound && (FailsItself(compound) || compound.Operands.Any(CanFail));

    private static bool FailsItself(Compound compound) =>
        compound is FunctionCall call && call.Function.CanFailOn(call.Arguments);

    private static IEnumerable<Failure> In(Expression expression, ValueList<Expression> reached)
    {
        if (expression is not Compound compound)
        {
            return [];
        }

        var inner =
            from operand in compound.Operands.Index()
            where CanFail(operand.Item)
            from failure in In(operand.Item, [.. reached, .. ToReach(compound, operand.Index)])
            select failure;
        return FailsItself(compound) ? inner.Append(new Failure((FunctionCall)compound, reached)) : inner;
    }

    /// <summary>What must be true of the earlier operands for this one to be evaluated.</summary>
    private static IEnumerable<Expression> ToReach(Compound compound, int place)
    {
        var earlier = compound.Operands.Take(place);
        switch (compound)
        {
            case FunctionCall { Function: Junction junction }:
                return earlier.Select(each => Builtins.IsNotTrue(junction.Decisive ? each : each.Not()));
            case FunctionCall { Function: Choice }:
                return earlier.Chunk(2).Select(branch => branch is [var when] ? when : Builtins.IsNotTrue(branch[0]));
            default:
                return [];
        }
    }
}
