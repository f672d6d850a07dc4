using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>SQL's <c>AND</c> or <c>OR</c> of any number of conditions, with its three values.</summary>
/// <param name="Decisive">The value that settles it as soon as one condition has it: true for <c>OR</c>.</param>
internal sealed record Junction(bool Decisive)
    : Function(Decisive ? "or" : "and", ValueKind.Boolean, IsInjective: false)
{
    public static Junction And { get; } = new(Decisive: false);

    public static Junction Or { get; } = new(Decisive: true);

    public override bool IsStrict => false;

    /// <summary>There must be a condition. A single one needs no call.</summary>
    public Expression Over(IEnumerable<Expression> conditions) =>
        conditions.ToArray() is var all && all is [var only] ? only : Of(all);

    public override Expression Typed(IReadOnlyList<Expression> arguments) =>
        Of([.. arguments.Select(argument => argument.AsTruth())]);

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var isDecided = false;
        for (var i = 0; i < operands.Count; i++)
        {
            isDecided |= !operands.IsNull(i) && operands[i].SequenceEqual("true"u8) == Decisive;
        }

        result.Append(isDecided == Decisive ? "true"u8 : "false"u8);
        return isDecided || !operands.HasNull;
    }
}

/// <summary>
/// SQL's <c>CASE</c>. Its arguments are each condition followed by its value, and last the value for <c>ELSE</c>.
/// </summary>
internal sealed record Choice(ValueKind Result) : Function("case", Result, IsInjective: false)
{
    public override bool IsStrict => false;

    /// <param name="otherwise">Null for NULL.</param>
    public static FunctionCall Among(IEnumerable<Branch> branches, Expression? otherwise = null)
    {
        Expression[] arguments = [.. branches.SelectMany(branch => new[] { branch.When, branch.Then })];
        var kind = otherwise is null or NullValue ? arguments[1].Kind : otherwise.Kind;
        return new Choice(kind).Of([.. arguments, otherwise ?? new NullValue(kind)]);
    }

    public static IEnumerable<Branch> BranchesOf(IReadOnlyList<Expression> arguments) =>
        arguments.SkipLast(1).Chunk(2).Select(pair => new Branch(pair[0], pair[1]));

    /// <summary>The values that it chooses from.</summary>
    public static IEnumerable<Expression> ValuesOf(IReadOnlyList<Expression> arguments) =>
        BranchesOf(arguments).Select(branch => branch.Then).Append(arguments[^1]);

    public override Expression Typed(IReadOnlyList<Expression> arguments)
    {
        var values = Conversions.ToOneKind([.. ValuesOf(arguments)]);
        var branches = BranchesOf(arguments).Zip(values, (branch, value) => new Branch(branch.When.AsTruth(), value));
        return Among(branches, values[^1]);
    }

    public override bool IsWholeFor(IReadOnlyList<Expression> arguments) =>
        Conversions.IsNumber(Result) && ValuesOf(arguments).All(value => value.IsWhole || value is NullValue);

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var when = 0;
        while (when < operands.Count - 1 && !operands[when].SequenceEqual("true"u8))
        {
            when += 2;
        }

        var chosen = Math.Min(when + 1, operands.Count - 1);
        result.Append(operands[chosen]);
        return !operands.IsNull(chosen);
    }
}

internal sealed record Branch(Expression When, Expression Then);
