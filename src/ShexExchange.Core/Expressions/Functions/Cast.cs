using System.Numerics;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>
/// SQL's <c>CAST</c> to any kind but text. A text is read as a file's would be. A part of a moment is taken as it is
/// written, in its own zone. A number that does not fit fails, and is rounded only to a <see cref="Size"/>.
/// </summary>
internal sealed record Cast(ValueKind Result, ValueKind From = ValueKind.Text)
    : Function("cast", Result, IsInjective: false)
{
    /// <summary>Whether nobody wrote it: an operand needed it.</summary>
    public bool IsImplied { get; init; }

    public DecimalSize? Size { get; init; }

    public override string Option => Size is null ? Result.SqlName() : $"DECIMAL({Size.Precision},{Size.Scale})";

    /// <summary>Whether the result has the very text of the argument.</summary>
    public bool KeepsText => (From, Result, Size) is (ValueKind.Integer, ValueKind.Decimal, null);

    private bool IsPossible => (From, Result) switch
    {
        (ValueKind.Text, _) or (ValueKind.Boolean, ValueKind.Integer) or (ValueKind.Integer, ValueKind.Boolean) => true,
        (ValueKind.Date or ValueKind.DateTimeOffset, ValueKind.DateTime) => true,
        (ValueKind.DateTime or ValueKind.DateTimeOffset, ValueKind.Date or ValueKind.Time) => true,
        _ => Conversions.IsNumber(From) && Conversions.IsNumber(Result),
    };

    public override Expression Typed(IReadOnlyList<Expression> arguments)
    {
        var (value, cast) = (arguments[0], this with { From = arguments[0].Kind });
        if (value is NullValue)
        {
            return new NullValue(Result);
        }

        if (value.Kind == Result && Size is null && value.IsWhole == (Result == ValueKind.Integer))
        {
            return value;
        }

        if (!cast.IsPossible || (value is Constant && cast.Of(value).Folded() is not Constant))
        {
            throw new TypeMismatch(value, $"it cannot be taken as {Option}");
        }

        return IsImplied && value.IsWhole ? cast.Of(value) : cast.Of(value).Folded();
    }

    public override bool CanFailOn(IReadOnlyList<Expression> arguments) =>
        From is ValueKind.Text or ValueKind.Decimal or ValueKind.Double || Result == ValueKind.Boolean
        || Size is not null;

    public override bool Cancels(IEnumerable<string?> others) =>
        KeepsText || From is ValueKind.Boolean or ValueKind.Date;

    public override bool IsWholeFor(IReadOnlyList<Expression> arguments) =>
        Result == ValueKind.Integer || (IsImplied && KeepsText);

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var value = From == ValueKind.Boolean ? (operands[0][0] == 't' ? "1"u8 : "0"u8) : operands[0];
        return CanonicalValue.TryAppend(value, Result, result)
            ? Size is null || Size.TryRound(result)
            : Result is ValueKind.Date or ValueKind.Time or ValueKind.DateTime && TryTakePart(value, result);
    }

    /// <summary>The date, the time or both of a moment that has more.</summary>
    private bool TryTakePart(ReadOnlySpan<byte> value, ByteBuffer result)
    {
        if (!CanonicalValue.TryAppend(value, ValueKind.DateTime, result)
            && !CanonicalValue.TryAppend(value, ValueKind.DateTimeOffset, result))
        {
            return false;
        }

        const int DateLength = 10;
        var moment = result.Span;
        var local =
            moment[DateLength..].IndexOfAny("Z+-"u8) is >= 0 and var zone ? moment[..(DateLength + zone)] : moment;
        var part = Result == ValueKind.Date ? local[..DateLength]
            : Result == ValueKind.Time ? local[(DateLength + 1)..]
            : local;
        result.Clear();
        result.Append(part);
        return true;
    }
}

/// <summary>The two numbers of <c>DECIMAL(9,2)</c>.</summary>
internal sealed record DecimalSize(int Precision, int Scale)
{
    /// <summary>Rounds the decimal in the buffer, and says whether it then fits.</summary>
    public bool TryRound(ByteBuffer number)
    {
        var rounded = ExactNumber.Parse(number.Span).AtScale(Scale);
        number.Clear();
        rounded.Append(number);
        return BigInteger.Abs(rounded.Units) < BigInteger.Pow(10, Precision);
    }
}

/// <summary><c>YEAR</c>, <c>MONTH</c> or <c>DAY</c> of a moment as it is written, in its own zone.</summary>
/// <param name="Start">Where its digits begin in a canonical date.</param>
/// <param name="Most">Its greatest value.</param>
internal sealed record DatePart(string Name, int Start, int Digits, int Most)
    : Function(Name, ValueKind.Integer, IsInjective: false)
{
    public static DatePart Year { get; } = new("year", Start: 0, Digits: 4, Most: 9999);

    public static DatePart Month { get; } = new("month", Start: 5, Digits: 2, Most: 12);

    public static DatePart Day { get; } = new("day", Start: 8, Digits: 2, Most: 31);

    public override (long Least, long Most)? Bounds => (1, Most);

    public override Expression Typed(IReadOnlyList<Expression> arguments) =>
        arguments[0].Kind is ValueKind.DateTime or ValueKind.DateTimeOffset
            ? Of(arguments[0])
            : Of(arguments[0].ConvertedTo(ValueKind.Date));

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        result.Append(operands[0].Slice(Start, Digits).TrimStart((byte)'0'));
        return true;
    }
}

/// <summary>A text whose bytes are in the order of the values of a kind.</summary>
internal sealed record OrderKey(ValueKind Kind) : TextFunction("order_key", IsInjective: false)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        ValueOrder.AppendKey(text, Kind, result);
}
