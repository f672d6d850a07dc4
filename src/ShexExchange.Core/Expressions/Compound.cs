using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>An expression whose value is computed from those of others.</summary>
internal abstract record Compound : Expression
{
    public abstract IReadOnlyList<Expression> Operands { get; }

    /// <summary>Whether it is NULL exactly where an operand is, or where it fails.</summary>
    public abstract bool IsStrict { get; }

    public sealed override IEnumerable<ColumnReference> References =>
        Operands.SelectMany(operand => operand.References);

    /// <summary>The same operation on other operands.</summary>
    public abstract Compound With(IReadOnlyList<Expression> operands);

    /// <summary>Its value, given those of its operands.</summary>
    public abstract string? Apply(IReadOnlyList<string?> values);

    public sealed override Expression Substitute(Func<ColumnReference, Expression> replacement) =>
        With([.. Operands.Select(operand => operand.Substitute(replacement))]);

    public sealed override string? Evaluate(Func<ColumnReference, string?> row) =>
        Apply([.. Operands.Select(operand => operand.Evaluate(row))]);
}

/// <summary>SQL's <c>NOT</c>: NULL stays NULL.</summary>
internal sealed record LogicalNot(Expression Operand) : Compound
{
    public override ValueKind Kind => ValueKind.Boolean;

    public override IReadOnlyList<Expression> Operands => [Operand];

    public override bool IsStrict => true;

    public override Compound With(IReadOnlyList<Expression> operands) => new LogicalNot(operands[0]);

    public override string? Apply(IReadOnlyList<string?> values) =>
        values[0] is { } truth ? Constant.Of(truth != Constant.True.Text).Text : null;
}

internal sealed record FunctionCall(Function Function, ValueList<Expression> Arguments) : Compound
{
    public override ValueKind Kind => Function.Result;

    public override bool IsWhole => Function.IsWholeFor(Arguments);

    public override IReadOnlyList<Expression> Operands => Arguments;

    public override bool IsStrict => Function.IsStrict;

    public override Compound With(IReadOnlyList<Expression> operands) => new FunctionCall(Function, [.. operands]);

    public override string? Apply(IReadOnlyList<string?> values)
    {
        var (operands, result) = (new Operands(), new ByteBuffer());
        foreach (var value in values)
        {
            operands.Add(value);
        }

        return Function.TryApply(operands, result) ? result.ToString() : null;
    }
}
