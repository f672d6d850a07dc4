using System.Diagnostics;
using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Execution;

/// <summary>Prints expressions over the inputs of one select. Only functions are left to the dialect.</summary>
internal sealed class SqlExpressions(ISqlDialect dialect, ValueList<Field>[] inputs)
{
    /// <summary>A BIGINT for an integer, else the canonical text.</summary>
    public string Value(Expression expression) => expression switch
    {
        Field field => $"i{field.Input}.c{inputs[field.Input].TakeWhile(each => each.Name != field.Name).Count()}",
        Constant { Kind: ValueKind.Integer } number => $"CAST({dialect.Literal(number.Text)} AS BIGINT)",
        Constant constant => dialect.Literal(constant.Text),
        NullValue => $"CAST(NULL AS {(expression.Kind == ValueKind.Integer ? "BIGINT" : dialect.TextType)})",
        FunctionCall { Function: Choice } choice => Case(choice.Arguments, Value),
        FunctionCall { Kind: not ValueKind.Boolean } call => Call(call),
        Compound => $"CAST({Condition(expression)} AS {dialect.TextType})",
        _ => throw new UnreachableException(),
    };

    /// <summary>SQL's BOOLEAN.</summary>
    public string Condition(Expression expression) => expression switch
    {
        Compare { Right: null } test => $"({Value(test.Left)} {test.Comparison.Symbol()})",
        Compare test => $"({Side(test.Left, test)} {test.Comparison.Symbol()} {Side(test.Right, test)})",
        LogicalNot negation => $"(NOT {Condition(negation.Operand)})",
        FunctionCall call when Builtins.AsIn(call) is { } all && all.All(each => each.Kind == all[0].Kind) =>
            $"({Value(all[0])} IN ({string.Join(", ", all.Skip(1).Select(Value))}))",
        FunctionCall { Function: Junction junction } call =>
            $"({SqlPrinter.Chain([.. call.Arguments.Select(Condition)], junction == Junction.Or ? " OR " : " AND ")})",
        FunctionCall { Function: Choice } choice => Case(choice.Arguments, Condition),
        FunctionCall call => Call(call),
        Field or Constant or NullValue => $"({Value(expression)} = {Value(Constant.True)})",
        _ => throw new UnreachableException(),
    };

    private string Side(Expression side, Compare test)
    {
        if (test.Operands.All(each => each.Kind == ValueKind.Integer))
        {
            return Value(side);
        }

        var needsKey = test.Comparison.IsOrdering() && !ValueOrder.IsByText(side.Kind);
        return Text(needsKey ? new OrderKey(side.Kind).Of(side).Folded() : side);
    }

    private string Case(ValueList<Expression> arguments, Func<Expression, string> print)
    {
        var branches =
            Choice.BranchesOf(arguments).Select(each => $"WHEN {Condition(each.When)} THEN {print(each.Then)}");
        return $"(CASE {string.Join(' ', branches)} ELSE {print(arguments[^1])} END)";
    }

    private string Call(FunctionCall call) => dialect.Call(call.Function, [.. call.Arguments.Select(Text)]);

    private string Text(Expression value) =>
        value.Kind == ValueKind.Integer ? $"CAST({Value(value)} AS {dialect.TextType})" : Value(value);
}
