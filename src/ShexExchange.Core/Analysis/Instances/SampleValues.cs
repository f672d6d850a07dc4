using System.Diagnostics;
using System.Globalization;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>Values to put in a counterexample, the plainest first. Whoever takes them keeps those that suit.</summary>
internal static class SampleValues
{
    private const int Variety = 4;
    private const int LongestPadded = 4000;
    private const int LongestCode = 13;

    /// <summary>
    /// Different values of a kind, for each number from 1. A text is named after its column, as in <c>email1</c>.
    /// </summary>
    public static string Numbered(ValueKind kind, Column column, int number) => kind switch
    {
        ValueKind.Integer or ValueKind.Decimal => Digits(number),
        ValueKind.Double => CanonicalValue.Of(Digits(number), kind)!,
        ValueKind.Boolean => number % 2 == 1 ? "true" : "false",
        ValueKind.Date => Moment(number, "yyyy-MM-dd"),
        ValueKind.Time => DateTime.MinValue.AddMinutes(number).ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        ValueKind.DateTime => Moment(number, "s"),
        ValueKind.DateTimeOffset => Moment(number, "s") + "Z",
        ValueKind.Binary => Digits(number) is var digits && digits.Length % 2 == 0 ? digits : "0" + digits,
        ValueKind.Uuid => "00000000-0000-0000-0000-" + Digits(number).PadLeft(12, '0'),
        ValueKind.Text => column.Type.ToUpperInvariant() switch
        {
            "JSON" or "JSONB" or "INTERVAL" => Digits(number),
            "HIERARCHYID" => $"/{Digits(number)}/",
            "GEOGRAPHY" or "GEOMETRY" => $"POINT ({Digits(number)} 0)",
            _ => WordFor(column) + Digits(number),
        },
    };

    /// <summary>Values in the forms that narrow columns, datatypes and common patterns ask for.</summary>
    public static IEnumerable<string> Varied(Column column, int first, int count) =>
        Enumerable.Range(first, count).SelectMany(number => Varied(column, number));

    /// <summary>Texts that a constraint names, or that lie near its bounds.</summary>
    public static IEnumerable<string> SuggestedBy(NodeConstraint constraint, int first)
    {
        var numbers = Enumerable.Range(first, Variety).ToArray();
        var listed = (constraint.Values ?? []).SelectMany(value => value switch
        {
            ObjectValue member => [member.Term.Value],
            StemRange { Stem: { } stem } => numbers.Select(number => stem + Digits(number)),
            StemRange or LanguageValue => [],
            _ => throw new UnreachableException(),
        });
        RdfTerm?[] bounds =
            [constraint.MinInclusive, constraint.MinExclusive, constraint.MaxInclusive, constraint.MaxExclusive];
        var padded = LengthsFor(constraint).SelectMany(length => numbers.SelectMany(number => Padded(number, length)));
        return listed.Concat(bounds.OfType<RdfTerm>().SelectMany(Near)).Concat(padded);
    }

    /// <summary>The languages that the constraints name, or else some common ones.</summary>
    public static RdfTerm[] Languages(IEnumerable<NodeConstraint> constraints)
    {
        var named = constraints.SelectMany(constraint => constraint.Values ?? []).SelectMany(value => value switch
        {
            ObjectValue { Term.Language: { } tag } => [tag],
            LanguageValue language => [language.Tag],
            StemRange { Kind: StemKind.Language, Stem: [_, ..] stem } => [stem, $"{stem}-AA"],
            _ => Array.Empty<string>(),
        });
        var tags = named.Any() ? named : ["en", "de", "fr", "es"];
        return [.. tags.Select(tag => RdfTerm.Literal(tag, Xsd.Language))];
    }

    /// <summary>The datatypes that the constraints name or need.</summary>
    public static RdfTerm[] Datatypes(IEnumerable<NodeConstraint> constraints) =>
    [
        .. from constraint in constraints
           let listed = (constraint.Values ?? []).OfType<ObjectValue>().Select(value => value.Term.Datatype)
           from datatype in listed.Prepend(constraint.Datatype ?? (constraint.HasNumericFacet ? Xsd.Decimal : null))
           where datatype is not (null or RdfVocabulary.LangString)
           select RdfTerm.Iri(datatype),
    ];

    /// <summary>
    /// Whether the database would take the value. No proof rests on a size, since the chase does not check it.
    /// </summary>
    public static bool FitsSize(Column column, string value)
    {
        if (!column.Type.Contains('(', StringComparison.Ordinal))
        {
            return !column.Type.Equals("TINYINT", StringComparison.OrdinalIgnoreCase)
                || byte.TryParse(value, CultureInfo.InvariantCulture, out _);
        }

        var sizes = column.Type.Split('(', ',', ')')
            .Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out var size) ? size : -1)
            .Where(size => size >= 0)
            .ToArray();
        var number = value.TrimStart('-', '0').Split('.');
        return (column.Kind, sizes) switch
        {
            (ValueKind.Text, [var length]) => value.Length <= length,
            (ValueKind.Binary, [var length]) => value.Length <= 2 * length,
            (ValueKind.Decimal, [var precision]) => number.Length == 1 && number[0].Length <= precision,
            (ValueKind.Decimal, [var precision, var scale]) =>
                number[0].Length <= precision - scale && (number.Length == 1 || number[1].Length <= scale),
            _ => true,
        };
    }

    private static string[] Varied(Column column, int number)
    {
        var (digits, letter) = (Digits(number), Letter(number));
        return
        [
            $"urn:example:{digits}", letter,
            .. Enum.GetValues<ValueKind>().Select(kind => Numbered(kind, column, number)),
            "0", $"-{digits}", $"0.{digits}", $"1{digits}",
            Moment(number * 366, "yyyy"), Moment(number * 31, "yyyy-MM"),
            Moment(number, "--MM-dd"), Moment(number, "---dd"), Moment(number * 31, "--MM"),
            "AAA" + letter, $"{letter}@example.org", $"https://example.org/{letter}", $"mailto:{letter}@example.org",
        ];
    }

    private static string WordFor(Column column) =>
        string.Concat(column.Name.Where(char.IsAsciiLetterOrDigit)) is [_, ..] name ? name : "value";

    /// <summary>The length that it names; else, for a pattern, each that a short code may have.</summary>
    private static IEnumerable<int> LengthsFor(NodeConstraint constraint)
    {
        if ((constraint.Length ?? constraint.MinLength ?? constraint.MaxLength) is { } length)
        {
            return [Math.Clamp(length, 1, LongestPadded)];
        }

        return constraint.Pattern is null ? [] : Enumerable.Range(1, LongestCode);
    }

    private static string[] Padded(int number, int length) =>
    [
        Letter(number).PadLeft(length, 'a'),
        Letter(number).ToUpperInvariant().PadLeft(length, 'A'),
        Digits(number).PadLeft(length, '1'),
    ];

    private static IEnumerable<string> Near(RdfTerm bound)
    {
        decimal[] offsets = [0m, 1m, -1m, 2m, -2m, 0.01m, -0.01m];
        var isNumber = decimal.TryParse(bound.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Math.Abs(number) < decimal.MaxValue / 2
            ? offsets.Select(offset => (number + offset).ToString(CultureInfo.InvariantCulture))
            : [];
    }

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Letter(int number) => ((char)('a' + ((number - 1) % 26))).ToString();

    private static string Moment(int days, string format) =>
        new DateTime(2000, 12, 31).AddDays(days).ToString(format, CultureInfo.InvariantCulture);
}
