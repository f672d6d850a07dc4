namespace ShexExchange.Rdf;

// Dates, times and durations. Each Take method consumes what it recognises from the start of the text.
internal static partial class XsdLexical
{
    private const int AnyLeapYear = 2000;

    private static Check? CalendarCheckOf(ReadOnlySpan<char> name) => name switch
    {
        "date" => text => TakeDate(ref text) && IsZoneOrEmpty(text),
        "time" => text => TakeTime(ref text) && IsZoneOrEmpty(text),
        "dateTime" => text => TakeDateTime(ref text) && IsZoneOrEmpty(text),
        "dateTimeStamp" => text => TakeDateTime(ref text) && !text.IsEmpty && IsZoneOrEmpty(text),
        "gYear" => text => TakeYear(ref text, out _) && IsZoneOrEmpty(text),
        "gYearMonth" =>
            text => TakeYear(ref text, out _) && TakeField(ref text, "-"u8, 1, 12, out _) && IsZoneOrEmpty(text),
        "gMonth" => text => TakeField(ref text, "--"u8, 1, 12, out _) && IsZoneOrEmpty(text),
        "gDay" => text => TakeField(ref text, "---"u8, 1, 31, out _) && IsZoneOrEmpty(text),
        "gMonthDay" => text => Take(ref text, "-"u8) && TakeMonthAndDay(ref text, AnyLeapYear) && IsZoneOrEmpty(text),
        "duration" => text => IsDuration(text, "YMD"u8, "HMS"u8),
        "yearMonthDuration" => text => IsDuration(text, "YM"u8, []),
        "dayTimeDuration" => text => IsDuration(text, "D"u8, "HMS"u8),
        _ => null,
    };

    private static bool TakeDateTime(ref ReadOnlySpan<byte> text) =>
        TakeDate(ref text) && Take(ref text, "T"u8) && TakeTime(ref text);

    private static bool TakeDate(ref ReadOnlySpan<byte> text) =>
        TakeYear(ref text, out var year) && TakeMonthAndDay(ref text, year);

    /// <param name="alike">A year that <see cref="DateTime"/> can hold, with the same leap day.</param>
    private static bool TakeYear(ref ReadOnlySpan<byte> text, out int alike)
    {
        Take(ref text, "-"u8);
        var digits = TakeDigits(ref text);
        alike =
            digits.Length < 4 ? 0 : AnyLeapYear + (((100 * TwoDigits(digits[^4..])) + TwoDigits(digits[^2..])) % 400);
        return digits.Length == 4 || (digits.Length > 4 && digits[0] != '0');
    }

    private static bool TakeMonthAndDay(ref ReadOnlySpan<byte> text, int year) =>
        TakeField(ref text, "-"u8, 1, 12, out var month)
        && TakeField(ref text, "-"u8, 1, DateTime.DaysInMonth(year, month), out _);

    private static bool TakeTime(ref ReadOnlySpan<byte> text) =>
        TakeField(ref text, [], 0, 24, out var hour)
        && TakeField(ref text, ":"u8, 0, hour == 24 ? 0 : 59, out _)
        && TakeField(ref text, ":"u8, 0, hour == 24 ? 0 : 59, out _)
        && (!Take(ref text, "."u8) || TakeFraction(ref text, mustBeZero: hour == 24));

    private static bool TakeFraction(ref ReadOnlySpan<byte> text, bool mustBeZero) =>
        TakeDigits(ref text) is { IsEmpty: false } digits && !(mustBeZero && digits.ContainsAnyExcept((byte)'0'));

    private static bool IsZoneOrEmpty(ReadOnlySpan<byte> text) =>
        text is [] or [(byte)'Z']
        || (TakeField(ref text, text[0] == '+' ? "+"u8 : "-"u8, 0, 14, out var hours)
            && TakeField(ref text, ":"u8, 0, hours == 14 ? 0 : 59, out _)
            && text.IsEmpty);

    private static bool IsDuration(ReadOnlySpan<byte> text, ReadOnlySpan<byte> dateUnits, ReadOnlySpan<byte> timeUnits)
    {
        Take(ref text, "-"u8);
        if (!Take(ref text, "P"u8))
        {
            return false;
        }

        var hasDate = TakeAmounts(ref text, dateUnits);
        return (Take(ref text, "T"u8) ? TakeAmounts(ref text, timeUnits) : hasDate) && text.IsEmpty;
    }

    private static bool TakeAmounts(ref ReadOnlySpan<byte> text, ReadOnlySpan<byte> units)
    {
        var length = text.Length;
        foreach (var unit in units)
        {
            var rest = text;
            var isNumber = !TakeDigits(ref rest).IsEmpty;
            if (isNumber && unit == 'S' && Take(ref rest, "."u8))
            {
                isNumber = TakeFraction(ref rest, mustBeZero: false);
            }

            text = isNumber && rest.StartsWith(unit) ? rest[1..] : text;
        }

        return text.Length < length;
    }

    private static bool TakeField(
        ref ReadOnlySpan<byte> text, ReadOnlySpan<byte> separator, int least, int most, out int value)
    {
        value = Take(ref text, separator) && TakeDigits(ref text) is { Length: 2 } digits ? TwoDigits(digits) : -1;
        return value >= least && value <= most;
    }

    private static int TwoDigits(ReadOnlySpan<byte> digits) => (10 * (digits[0] - '0')) + digits[1] - '0';

    private static ReadOnlySpan<byte> TakeDigits(scoped ref ReadOnlySpan<byte> text)
    {
        var end = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        var digits = end < 0 ? text : text[..end];
        text = text[digits.Length..];
        return digits;
    }

    private static bool Take(ref ReadOnlySpan<byte> text, ReadOnlySpan<byte> expected)
    {
        var found = text.StartsWith(expected);
        text = found ? text[expected.Length..] : text;
        return found;
    }
}
