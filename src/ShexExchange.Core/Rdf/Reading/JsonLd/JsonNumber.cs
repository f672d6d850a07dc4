using System.Globalization;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// A JSON number with every digit that it was written with. JSON-LD's algorithm passes a number through a double, which
/// would make one triple of two that differ only in a late digit.
/// </summary>
/// <param name="Digits">With no zero at either end. Just <c>0</c> for zero.</param>
/// <param name="Exponent">The power of ten that the first digit stands for.</param>
internal readonly record struct JsonNumber(string Sign, string Digits, long Exponent)
{
    /// <summary>From this power of ten on, a whole number is written as a double.</summary>
    private const int HugeExponent = 21;

    /// <summary>Below this power of ten, JavaScript writes an exponent.</summary>
    private const int TinyExponent = -6;

    public bool IsInteger => Exponent >= Digits.Length - 1 && Exponent < HugeExponent;

    private string AsInteger => Digits == "0" ? Digits : Sign + Digits.PadRight((int)Exponent + 1, '0');

    public static JsonNumber Of(JsonTree number) =>
        Parse(number.Number) ?? throw number.Mistake("This number's exponent is too large.");

    /// <summary>The shortest number that reads as the same double. Null if it is too large for one.</summary>
    public static JsonNumber? NearestDouble(JsonTree number) =>
        double.Parse(number.Number, CultureInfo.InvariantCulture) is var value && double.IsFinite(value)
            ? Parse(value.ToString("R", CultureInfo.InvariantCulture))
            : null;

    /// <summary>Section 8.2, steps 10 and 11.</summary>
    public RdfTerm AsLiteral(string? datatype) => IsInteger && datatype != Xsd.Double
        ? RdfTerm.Literal(AsInteger, datatype ?? Xsd.Integer)
        : RdfTerm.Literal(
            FormattableString.Invariant($"{Sign}{Digits[0]}.{Digits[1..].PadRight(1, '0')}E{Exponent}"),
            datatype ?? Xsd.Double);

    /// <summary>As JavaScript writes it, which canonical JSON follows.</summary>
    public override string ToString() => Exponent switch
    {
        _ when IsInteger => AsInteger,
        >= 0 and < HugeExponent => Sign + Digits.Insert((int)Exponent + 1, "."),
        >= TinyExponent and < 0 => $"{Sign}0.{new string('0', (int)-Exponent - 1)}{Digits}",
        _ => FormattableString.Invariant($"{Sign}{Digits.Insert(1, ".").TrimEnd('.')}e{Exponent:+0;-0}"),
    };

    private static JsonNumber? Parse(string text)
    {
        var (sign, parts) = (text.StartsWith('-') ? "-" : "", text.TrimStart('-').Split('e', 'E'));
        if (!int.TryParse(parts is [_, var written] ? written : "0", CultureInfo.InvariantCulture, out var exponent))
        {
            return null;
        }

        var wholeLength = parts[0].Split('.')[0].Length;
        var digits = parts[0].Replace(".", "", StringComparison.Ordinal);
        var leadingZeros = digits.AsSpan().IndexOfAnyExcept('0');
        return leadingZeros < 0
            ? new JsonNumber(sign, "0", 0)
            : new JsonNumber(sign, digits.Trim('0'), (long)exponent + wholeLength - leadingZeros - 1);
    }
}
