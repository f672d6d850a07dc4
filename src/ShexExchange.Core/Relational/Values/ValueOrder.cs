using System.Globalization;
using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>
/// The order of canonical values: numbers and moments by value, and all else by code point. Each value has a key, in
/// ASCII, whose bytes are in that order. So any engine that can compare text can compare every kind.
/// </summary>
internal static class ValueOrder
{
    private const int SecondsInDay = 24 * 60 * 60;

    /// <summary>Whether canonical texts of the kind are in order as they are.</summary>
    public static bool IsByText(ValueKind kind) => kind switch
    {
        ValueKind.Text or ValueKind.Boolean or ValueKind.Binary or ValueKind.Uuid => true,
        ValueKind.Date or ValueKind.DateTime => true,
        ValueKind.Integer or ValueKind.Decimal or ValueKind.Double => false,
        ValueKind.Time or ValueKind.DateTimeOffset => false,
    };

    /// <summary>Whether two texts may share a place: one moment in two zones, or zero with either sign.</summary>
    public static bool HasTies(ValueKind kind) =>
        kind is ValueKind.Double or ValueKind.Time or ValueKind.DateTimeOffset;

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right, ValueKind kind)
    {
        var (first, second) = (new ByteBuffer(left.Length + 32), new ByteBuffer(right.Length + 32));
        AppendKey(left, kind, first);
        AppendKey(right, kind, second);
        return first.Span.SequenceCompareTo(second.Span);
    }

    public static void AppendKey(ReadOnlySpan<byte> value, ValueKind kind, ByteBuffer key)
    {
        if (IsByText(kind))
        {
            key.Append(value);
        }
        else if (kind == ValueKind.Double)
        {
            AppendDouble(CanonicalNumber.ParseDouble(value), key);
        }
        else if (kind is ValueKind.Time or ValueKind.DateTimeOffset)
        {
            AppendMoment(value, hasDate: kind == ValueKind.DateTimeOffset, key);
        }
        else
        {
            AppendDecimal(value, key);
        }
    }

    /// <summary>The sign, the number of digits before the point, and the digits. Below zero, all is reversed.</summary>
    private static void AppendDecimal(ReadOnlySpan<byte> number, ByteBuffer key)
    {
        var isNegative = number[0] == '-';
        var digits = isNegative ? number[1..] : number;
        var whole = digits.IndexOf((byte)'.') is >= 0 and var point ? point : digits.Length;
        key.Append((byte)(isNegative ? 'n' : 'p'));
        AppendHex((uint)(isNegative ? ~whole : whole), "x8", key);
        foreach (var digit in digits)
        {
            key.Append(isNegative && digit != '.' ? (byte)('9' - digit + '0') : digit);
        }

        // -1 comes after -1.5, although its text ends sooner.
        key.Append(isNegative ? "~"u8 : []);
    }

    /// <summary>NaN comes last, as in PostgreSQL and Spark.</summary>
    private static void AppendDouble(double number, ByteBuffer key)
    {
        var bits = BitConverter.DoubleToUInt64Bits(Math.Abs(number));
        const ulong Zero = 1UL << 63;
        AppendHex(double.IsNaN(number) ? ulong.MaxValue : number < 0 ? Zero - bits : Zero + bits, "x16", key);
    }

    /// <summary>The seconds in UTC, then the fraction. A time with no offset is taken to be in UTC.</summary>
    private static void AppendMoment(ReadOnlySpan<byte> moment, bool hasDate, ByteBuffer key)
    {
        var day =
            hasDate ? new DateOnly(Number(moment[..4]), Number(moment[5..7]), Number(moment[8..10])).DayNumber : 0;
        var time = hasDate ? moment["0000-00-00T".Length..] : moment;
        var zone = time.IndexOfAny("Z+-"u8) is >= 0 and var start ? time[start..] : [];
        var offset = zone.Length > 1 ? Minutes(zone[1..]) * (zone[0] == '-' ? -1 : 1) : 0;
        var seconds = ((day + 1L) * SecondsInDay) + ((Minutes(time) - offset) * 60) + Number(time[6..8]);
        AppendHex((ulong)seconds, "x16", key);
        key.Append(time["00:00:00".Length..^zone.Length]);
    }

    private static int Minutes(ReadOnlySpan<byte> clock) => (Number(clock[..2]) * 60) + Number(clock[3..5]);

    private static int Number(ReadOnlySpan<byte> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static void AppendHex(ulong number, string format, ByteBuffer key)
    {
        number.TryFormat(key.Reserve(16), out var length, format, CultureInfo.InvariantCulture);
        key.Length += length;
    }
}
