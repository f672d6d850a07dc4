using System.Buffers;
using System.Buffers.Text;
using System.Globalization;

namespace ShexExchange.Rdf;

/// <summary>
/// Which texts are values of XML Schema's datatypes (part 2 of its specification). No space around a value is allowed.
/// </summary>
internal static partial class XsdLexical
{
    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);

    public delegate bool Check(ReadOnlySpan<byte> utf8);

    /// <summary>Whether some texts are not values of this datatype, as far as we know it.</summary>
    public static bool IsChecked(string datatype) => CheckOf(datatype) is not null;

    /// <summary>True for any text where the datatype is not checked.</summary>
    public static bool IsValid(string datatype, ReadOnlySpan<byte> utf8) => CheckOf(datatype)?.Invoke(utf8) ?? true;

    public static bool IsNumeric(string datatype) =>
        datatype is Xsd.Decimal or Xsd.Double or Xsd.Float || IntegerCheckOf(LocalName(datatype)) is not null;

    /// <summary>
    /// The check for one datatype, to be looked up once for many values. Null where it is not checked.
    /// </summary>
    public static Check? CheckOf(string datatype) => LocalName(datatype) switch
    {
        "decimal" => IsDecimal,
        "double" or "float" => IsFloatingPoint,
        "boolean" =>
            text => text is [(byte)'0' or (byte)'1'] || text.SequenceEqual("true"u8) || text.SequenceEqual("false"u8),
        "hexBinary" => text => text.Length % 2 == 0 && !text.ContainsAnyExcept(HexDigits),
        "base64Binary" => text => Base64.IsValid(text),
        "language" => IsLanguage,
        var name => IntegerCheckOf(name) ?? CalendarCheckOf(name),
    };

    private static ReadOnlySpan<char> LocalName(string datatype) =>
        datatype.StartsWith(Xsd.Namespace, StringComparison.Ordinal) ? datatype.AsSpan(Xsd.Namespace.Length) : [];

    private static Check? IntegerCheckOf(ReadOnlySpan<char> name) => name switch
    {
        "integer" => IsInteger,
        "long" => text => IsBetween(text, long.MinValue, long.MaxValue),
        "int" => text => IsBetween(text, int.MinValue, int.MaxValue),
        "short" => text => IsBetween(text, short.MinValue, short.MaxValue),
        "byte" => text => IsBetween(text, sbyte.MinValue, sbyte.MaxValue),
        "unsignedLong" => text => IsBetween(text, 0, ulong.MaxValue),
        "unsignedInt" => text => IsBetween(text, 0, uint.MaxValue),
        "unsignedShort" => text => IsBetween(text, 0, ushort.MaxValue),
        "unsignedByte" => text => IsBetween(text, 0, byte.MaxValue),
        "positiveInteger" => text => IsInteger(text) && SignOf(text) > 0,
        "nonNegativeInteger" => text => IsInteger(text) && SignOf(text) >= 0,
        "negativeInteger" => text => IsInteger(text) && SignOf(text) < 0,
        "nonPositiveInteger" => text => IsInteger(text) && SignOf(text) <= 0,
        _ => null,
    };

    private static ReadOnlySpan<byte> Unsigned(ReadOnlySpan<byte> text) =>
        text is [(byte)'+' or (byte)'-', .. var rest] ? rest : text;

    private static bool AreDigits(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private static bool IsInteger(ReadOnlySpan<byte> text) =>
        Unsigned(text) is { IsEmpty: false } digits && AreDigits(digits);

    private static int SignOf(ReadOnlySpan<byte> integer) =>
        !Unsigned(integer).ContainsAnyExcept((byte)'0') ? 0 : integer[0] == '-' ? -1 : 1;

    private static bool IsBetween(ReadOnlySpan<byte> text, Int128 least, Int128 most) =>
        IsInteger(text)
        && Int128.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        && value >= least && value <= most;

    private static bool IsDecimal(ReadOnlySpan<byte> text)
    {
        var digits = Unsigned(text);
        var point = digits.IndexOf((byte)'.');
        return point < 0
            ? IsInteger(text)
            : digits.Length > 1 && AreDigits(digits[..point]) && AreDigits(digits[(point + 1)..]);
    }

    /// <summary><c>+INF</c> came with XML Schema 1.1. ShEx rests on 1.0, and refuses it.</summary>
    private static bool IsFloatingPoint(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'e', (byte)'E') is >= 0 and var exponent
            ? IsDecimal(text[..exponent]) && IsInteger(text[(exponent + 1)..])
            : IsDecimal(text)
                || text.SequenceEqual("INF"u8)
                || text.SequenceEqual("-INF"u8)
                || text.SequenceEqual("NaN"u8);

    private static bool IsLanguage(ReadOnlySpan<byte> text)
    {
        foreach (var part in text.Split((byte)'-'))
        {
            foreach (var c in text[part])
            {
                if (!char.IsAsciiLetter((char)c) && (part.Start.Value == 0 || !char.IsAsciiDigit((char)c)))
                {
                    return false;
                }
            }

            if (text[part].Length is 0 or > 8)
            {
                return false;
            }
        }

        return true;
    }
}
