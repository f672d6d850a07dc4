using System.Collections;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>Says why a value does not fit its column.</summary>
internal static class Misfit
{
    /// <summary>The way out where a driver has turned a database's value into an object that does not serve.</summary>
    public const string LetTheDatabaseSpellIt =
        "Give the connection itself to Import-RelationalInstance, or cast the column to text in the query.";

    public static string Explain(string value, Column column) =>
        $"does not fit {column.Type}. {Cause(value, column.Kind) ?? Expectation(column.Kind)}";

    public static string ExplainType(string type, Column column) =>
        $"is of type {type}, and does not fit {column.Type}. {Expectation(column.Kind)}";

    /// <summary>For a .NET value, whose type may tell more than its text.</summary>
    public static string ExplainValue(object value, Column column) => value switch
    {
        DateTime when column.Kind == ValueKind.DateTimeOffset =>
            $"does not fit {column.Type}. It has no offset, and none is assumed. If it never had one, declare the "
            + $"column as DATETIME2. A DataTable drops the zone of a timestamptz. {LetTheDatabaseSpellIt}",
        IEnumerable and not (string or byte[] or char[]) =>
            $"is a list of type {value.GetType().Name}, not one value. Make one string of it with -join. "
            + $"Is it from a database? {LetTheDatabaseSpellIt}",
        _ when TypedValue.TrySpell(value, column.Kind, new ByteBuffer()) => Explain(TypedValue.Show(value), column),
        _ => ExplainType(value.GetType().Name, column),
    };

    /// <summary>
    /// For a value that would pass, but that is known not to be what the user had. Null for any other.
    /// </summary>
    public static string? ExplainLoss(object value, Column column) => value switch
    {
        _ when FloatingPoint.Of(value) is { } number && number.HasLostDigitsFor(column.Kind) =>
            $"does not fit {column.Type}. It is a {(number.IsSingle ? "float" : "double")}, which is exact only below "
            + $"{Wording.Number(number.ExactBelow)}, so digits were lost. Give it as text, an integer or a decimal.",

        // In some zones, .NET stops a local time at the end of its calendar, which is then another instant.
        DateTime { Kind: DateTimeKind.Local } moment when column.Kind == ValueKind.DateTimeOffset
            && (moment == DateTime.MinValue || moment == DateTime.MaxValue)
            && TimeZoneInfo.Local.GetUtcOffset(moment) != TimeSpan.Zero =>
            $"does not fit {column.Type}. It was cut off at the end of the calendar when it became a local time. "
            + "Keep its offset, as ConvertFrom-Json -DateKind Offset does.",
        _ => null,
    };

    private static string? Cause(string value, ValueKind kind) => kind switch
    {
        ValueKind.Integer or ValueKind.Decimal when IsShortened(value) =>
            "A spreadsheet may have cut its last digits. Save it with every digit.",
        ValueKind.Integer when CanonicalValue.Of(value, ValueKind.Decimal) is { } number =>
            number.Contains('.', StringComparison.Ordinal)
                ? "It is not a whole number."
                : "It needs more than 64 bits. Declare the column as DECIMAL.",
        ValueKind.Date when Fits(value, ValueKind.DateTime) => "It has a time of day. Declare the column as DATETIME2.",
        ValueKind.Date or ValueKind.DateTime when Fits(value, ValueKind.DateTimeOffset) =>
            "It has a time zone. Declare the column as DATETIMEOFFSET.",
        ValueKind.DateTimeOffset when Fits(value, ValueKind.DateTime) =>
            "It has no offset, and none is assumed. Declare the column as DATETIME2.",
        ValueKind.Binary when value == "System.Byte[]" =>
            "Export-Csv writes this in place of the bytes. Pipe the rows in instead.",
        _ => null,
    };

    private static string Expectation(ValueKind kind) => kind switch
    {
        ValueKind.Text => "Expected one piece of valid Unicode text.",
        ValueKind.Integer => "Expected a whole number.",
        ValueKind.Decimal => "Expected a number, such as 1234.5.",
        ValueKind.Double => "Expected a number that a double can hold, such as 1234.5 or 1.2E3.",
        ValueKind.Boolean => "Expected 1, 0, true, false, yes or no.",
        ValueKind.Date => "Expected a date with a year of four digits, such as 2031-05-16.",
        ValueKind.Time => "Expected a time of day, such as 07:08:09.",
        ValueKind.DateTime => "Expected a date with a year of four digits and a time, such as 2031-05-16 07:08:09.",
        ValueKind.DateTimeOffset => "Expected a date, a time and an offset, such as 2031-05-16 07:08:09 +02:00.",
        ValueKind.Binary => "Expected pairs of hexadecimal digits, such as 0x00FF1A.",
        ValueKind.Uuid => "Expected 32 hexadecimal digits, such as 6f9619ff-8b86-d011-b42d-00c04fc964ff.",
    };

    private static bool IsShortened(string value) =>
        value.AsSpan().ContainsAny('E', 'e') && Fits(value, ValueKind.Double) && !Fits(value, ValueKind.Decimal);

    private static bool Fits(string value, ValueKind kind) => CanonicalValue.Of(value, kind) is not null;
}
