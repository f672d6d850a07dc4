using System.Data.SqlTypes;
using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>A <c>double</c> or a <c>float</c> on its way into a column of another kind.</summary>
/// <param name="IsSingle">Whether it was a <c>float</c>, which has fewer digits.</param>
internal readonly record struct FloatingPoint(double Value, bool IsSingle)
{
    /// <summary>Any number of this many digits survives the trip through a double.</summary>
    public const int DoubleDigits = 15;

    private const int SingleDigits = 7;

    /// <summary>From here on, neighbouring whole numbers share one value.</summary>
    public long ExactBelow => IsSingle ? 1L << 24 : 1L << 53;

    public bool IsWhole => double.IsInteger(Value) && Math.Abs(Value) < ExactBelow;

    public static FloatingPoint? Of(object value) => value switch
    {
        double number => new FloatingPoint(number, IsSingle: false),
        float number => new FloatingPoint(number, IsSingle: true),
        SqlDouble number => Of(number.Value),
        SqlSingle number => Of(number.Value),
        _ => null,
    };

    /// <summary>
    /// Whether the column would show digits that the number does not have. An integer is often a key, where a near miss
    /// is another row's. A decimal may be a round quantity such as 1E20, which does not use all of a double's digits.
    /// </summary>
    public bool HasLostDigitsFor(ValueKind kind) =>
        double.IsFinite(Value) && Math.Abs(Value) >= ExactBelow
        && (kind == ValueKind.Integer || (kind == ValueKind.Decimal && UsesAllDigits()));

    private bool UsesAllDigits()
    {
        var text = new ByteBuffer();
        CanonicalNumber.AppendDouble(IsSingle ? (IUtf8SpanFormattable)(float)Math.Abs(Value) : Math.Abs(Value), text);
        return text.Span.IndexOf((byte)'E') - ".".Length >= (IsSingle ? SingleDigits : DoubleDigits);
    }
}
