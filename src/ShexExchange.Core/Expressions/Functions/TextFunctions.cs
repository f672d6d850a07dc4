using System.Text;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>A value's canonical text, as a value of the kind <see cref="ValueKind.Text"/>.</summary>
internal sealed record ToText() : TextFunction("text", IsInjective: true)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) => result.Append(text);
}

/// <summary>The canonical texts of any number of values, one after another.</summary>
internal sealed record Concatenate() : Function("concat", ValueKind.Text, IsInjective: false)
{
    /// <summary>
    /// The plainest expression for these parts: neighbouring constants are one, and one part needs no call.
    /// </summary>
    public static Expression All(IEnumerable<Expression> parts)
    {
        var merged = new List<Expression>();
        foreach (var part in parts.SelectMany(PartsOf).Where(part => part is not Constant { Text: "" }))
        {
            if (part is Constant next && merged is [.., Constant last])
            {
                merged[^1] = Constant.Of(last.Text + next.Text);
            }
            else
            {
                merged.Add(part);
            }
        }

        return merged switch
        {
            [] => Constant.Of(""),
            [var only] => only.AsText(),
            _ => new Concatenate().Of([.. merged]),
        };
    }

    public override bool Cancels(IEnumerable<string?> others) => true;

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        for (var i = 0; i < operands.Count; i++)
        {
            result.Append(operands[i]);
        }

        return true;
    }

    private static IEnumerable<Expression> PartsOf(Expression part) =>
        part is FunctionCall { Function: Concatenate or ToText } call ? call.Arguments : [part];
}

/// <summary>In upper case and without trailing spaces: what a database that ignores both would compare.</summary>
internal sealed record FoldCase() : TextFunction("fold_case", IsInjective: false)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result)
    {
        var trimmed = text.TrimEnd((byte)' ');
        if (Ascii.IsValid(trimmed))
        {
            Ascii.ToUpper(trimmed, result.Reserve(trimmed.Length), out var length);
            result.Length += length;
        }
        else
        {
            result.Append(Encoding.UTF8.GetString(trimmed).ToUpperInvariant());
        }
    }
}
