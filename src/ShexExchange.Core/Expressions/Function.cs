using System.Globalization;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>
/// A function of expressions. It is plain data, so that equal plans are found equal and a plan can be printed for
/// another process. A dialect maps it by name; the local back end calls its evaluator where DuckDB has no match.
/// </summary>
/// <param name="IsInjective">Whether different arguments always give different results.</param>
internal abstract record Function(string Name, ValueKind Result, bool IsInjective)
{
    /// <summary>Whether NULL in gives NULL out. The evaluator of such a function never sees a NULL.</summary>
    public virtual bool IsStrict => true;

    /// <summary>What is fixed when the plan is made, such as a base IRI. It is printed after the arguments.</summary>
    public virtual string? Option => null;

    /// <summary>For an integer result, the least and the greatest, where they are known.</summary>
    public virtual (long Least, long Most)? Bounds => null;

    public FunctionCall Of(params ReadOnlySpan<Expression> arguments) => new(this, [.. arguments]);

    /// <summary>
    /// Its call on typed arguments, each converted to the kind that it needs. Any value serves as text.
    /// </summary>
    public virtual Expression Typed(IReadOnlyList<Expression> arguments) => Of([.. arguments]);

    /// <summary>Whether it may have no result for these arguments, though none is NULL. It then gives NULL.</summary>
    public virtual bool CanFailOn(IReadOnlyList<Expression> arguments) => false;

    /// <summary>False if no arguments give this result.</summary>
    public virtual bool CanGive(string result) =>
        Bounds is not var (least, most)
        || (long.TryParse(result, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most);

    /// <summary>Whether two calls that differ in one argument alone give different results.</summary>
    /// <param name="others">The other arguments, or null for one that is not known.</param>
    public virtual bool Cancels(IEnumerable<string?> others) => IsInjective;

    public virtual bool IsWholeFor(IReadOnlyList<Expression> arguments) => Result == ValueKind.Integer;

    /// <summary>Writes the result into an empty buffer. False gives NULL. Any thread may call it.</summary>
    public bool TryApply(Operands operands, ByteBuffer result) =>
        !(IsStrict && operands.HasNull) && TryEvaluate(operands, result);

    protected abstract bool TryEvaluate(Operands operands, ByteBuffer result);
}

/// <summary>A function from one text to another.</summary>
internal abstract record TextFunction(string Name, bool IsInjective) : Function(Name, ValueKind.Text, IsInjective)
{
    protected abstract void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result);

    protected sealed override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        Evaluate(operands[0], result);
        return true;
    }
}

/// <summary>A function that brings a text into some form, and so leaves each of its own results as it is.</summary>
internal abstract record NormalizingFunction(string Name) : TextFunction(Name, IsInjective: false)
{
    public sealed override bool CanGive(string result) => Of(Constant.Of(result)).Apply([result]) == result;
}

/// <summary>A test of one text.</summary>
internal abstract record TextTest(string Name) : Function(Name, ValueKind.Boolean, IsInjective: false)
{
    /// <param name="scratch">Empty, and free to use.</param>
    protected abstract bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch);

    protected sealed override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var holds = Holds(operands[0], result);
        result.Clear();
        result.Append(holds ? "true"u8 : "false"u8);
        return true;
    }
}
