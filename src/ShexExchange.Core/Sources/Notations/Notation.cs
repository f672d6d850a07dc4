using System.Globalization;
using System.Text.RegularExpressions;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>A regional way to write numbers and dates, as spreadsheets and <c>Export-Csv</c> do.</summary>
internal sealed partial class Notation
{
    private readonly bool _hasDecimalComma;
    private readonly bool _isDayFirst;
    private readonly CultureInfo? _culture;

    private Notation(bool hasDecimalComma, bool isDayFirst, CultureInfo? culture = null) =>
        (_hasDecimalComma, _isDayFirst, _culture) = (hasDecimalComma, isDayFirst, culture);

    /// <summary><c>1,234.5</c> and <c>5/16/2031</c>.</summary>
    public static Notation American { get; } = new(hasDecimalComma: false, isDayFirst: false);

    /// <summary>
    /// <c>1.234,5</c> and <c>16/5/2031</c>. No column holds both numbers and dates, so these two cover every mixture.
    /// </summary>
    public static Notation European { get; } = new(hasDecimalComma: true, isDayFirst: true);

    public static Notation Of(CultureInfo culture)
    {
        var pattern = culture.DateTimeFormat.ShortDatePattern;
        var isDayFirst =
            pattern.IndexOf('d', StringComparison.Ordinal) < pattern.IndexOf('M', StringComparison.Ordinal);
        return new Notation(culture.NumberFormat.NumberDecimalSeparator == ",", isDayFirst, culture);
    }

    /// <summary>
    /// Whether the two notations are sure to agree on a value: only a slash or a dash leaves the order of a date open.
    /// </summary>
    public static bool IsNeutral(string text, ValueKind kind) =>
        !text.AsSpan().ContainsAny(kind is ValueKind.Integer or ValueKind.Decimal or ValueKind.Double ? ".," : "/-");

    /// <summary>The canonical text of a value that is written this way, or null.</summary>
    public string? Read(string text, ValueKind kind) => kind switch
    {
        ValueKind.Integer or ValueKind.Decimal or ValueKind.Double => Fit(PlainNumber(text.Trim()), kind),
        ValueKind.Date or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset =>
            Fit(_culture is { Calendar: not GregorianCalendar } ? null : PlainMoment(text.Trim()), kind)
            ?? Fit(MomentInCulture(text, kind), kind),
        ValueKind.Text or ValueKind.Boolean or ValueKind.Binary or ValueKind.Uuid =>
            CanonicalValue.Of(text.Trim(), kind),
    };

    private static string? Fit(string? plain, ValueKind kind) => plain is null ? null : CanonicalValue.Of(plain, kind);

    private string? PlainNumber(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        var american = _hasDecimalComma ? text.Replace(',', '\0').Replace('.', ',').Replace('\0', '.') : text;
        return !text.Contains('\0', StringComparison.Ordinal) && NumberPattern().IsMatch(american)
            ? GroupMarks().Replace(american, "").Replace('\u2212', '-')
            : null;
    }

    private string? PlainMoment(string text)
    {
        var date = DatePattern().Match(text);
        var rest = text[date.Length..];
        if (!date.Success || rest.Length == 0)
        {
            return date.Success ? PlainDate(date) : PlainTime(rest);
        }

        return PlainTime(rest) is { } time ? $"{PlainDate(date)}T{time}" : null;
    }

    private string PlainDate(Match date)
    {
        var (month, day) = (date.Groups["month"].Value, date.Groups["day"].Value);
        if (date.Groups["mark"].Success && (_isDayFirst || date.Groups["mark"].Value == "."))
        {
            // No region writes the month first with dots.
            (month, day) = (day, month);
        }

        if (date.Groups["name"].Value is { Length: > 0 } name)
        {
            var names = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
            month = (Array.FindIndex(names, full => full.StartsWith(name, StringComparison.OrdinalIgnoreCase)) + 1)
                .ToString(CultureInfo.InvariantCulture);
        }

        return $"{date.Groups["year"].Value}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}";
    }

    private static string? PlainTime(string text)
    {
        if (TimePattern().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var hour = int.Parse(parts["hour"].ValueSpan, CultureInfo.InvariantCulture);
        if (parts["half"].Success)
        {
            hour = hour is < 1 or > 12 ? 99 : (hour % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0);
        }

        var zone = parts["utc"].Success ? "Z" : parts["offset"].Value;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{hour}:{parts["rest"].Value.Replace('.', ':')}{parts["fraction"].Value}{zone}");
    }

    /// <summary>
    /// The culture's own patterns know its month names and its calendar. A year of two digits would be a guess.
    /// </summary>
    private string? MomentInCulture(string text, ValueKind kind)
    {
        if (_culture is null)
        {
            return null;
        }

        string[] patterns = kind == ValueKind.Time
            ? [.. "tT".SelectMany(_culture.DateTimeFormat.GetAllDateTimePatterns)]
            : [.. "dDgGfF".SelectMany(_culture.DateTimeFormat.GetAllDateTimePatterns)
                .Where(pattern => pattern.Contains("yyyy", StringComparison.Ordinal))];
        const DateTimeStyles Styles = DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParseExact(text, patterns, _culture, Styles, out var moment)
            ? moment.ToString(kind == ValueKind.Time ? "HH:mm:ss" : "s", CultureInfo.InvariantCulture)
            : null;
    }

    /// <summary>Groups are of three digits, or in India of two before the last.</summary>
    [GeneratedRegex("""
        ^[-+\u2212]?
        ( [0-9]*
        | [1-9][0-9]{0,2} (?<group>[,'’\s]) ([0-9]{3}\k<group>)* [0-9]{3}
        | [1-9][0-9]? (,[0-9]{2})+ ,[0-9]{3} )
        (\.[0-9]+)? ([eE][-+\u2212]?[0-9]+)? \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex NumberPattern();

    [GeneratedRegex(@"[,'’\s]")]
    private static partial Regex GroupMarks();

    [GeneratedRegex("""
        ^( (?<year>[0-9]{4}) [-/.]\s? (?<month>[0-9]{1,2}) [-/.]\s? (?<day>[0-9]{1,2})
         | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})
         | (?<month>[0-9]{1,2}) (?<mark>[-/.])\s? (?<day>[0-9]{1,2}) \k<mark>\s? (?<year>[0-9]{4})
         | ([A-Za-z]{3,9},\s)? (?<day>[0-9]{1,2}) [-\s] (?<name>[A-Za-z]{3,9}) \.?,?[-\s] (?<year>[0-9]{4})
         | ([A-Za-z]{3,9},\s)? (?<name>[A-Za-z]{3,9}) \.?\s+ (?<day>[0-9]{1,2}) ,?\s (?<year>[0-9]{4})
         ) \.? (,?\s+ | T | \z)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex DatePattern();

    [GeneratedRegex("""
        ^(?<hour>[0-9]{1,2}) ( :(?<rest>[0-9]{2}(:[0-9]{2})?) | \.(?<rest>[0-9]{2}\.[0-9]{2}) ) (?<fraction>[.,][0-9]+)?
        (\s* (?<half>[AaPp]) \.?\s?[Mm]\.?)?
        (\s* ( (?<offset>[-+][0-9:]{2,5}) | (?<utc>Z|UTC|GMT) ))? \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex TimePattern();
}
