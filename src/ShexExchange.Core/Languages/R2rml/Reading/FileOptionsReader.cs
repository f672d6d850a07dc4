using System.Globalization;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Sources;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Reads what a source says of its file: <c>rml:encoding</c>, its words for NULL, and its dialect (section 5.9 of the
/// Metadata Vocabulary for Tabular Data). What it leaves unsaid is still found from the file.
/// </summary>
internal static class FileOptionsReader
{
    private static readonly string[] DialectProperties =
    [
        "commentPrefix", "delimiter", "doubleQuote", "encoding", "header", "headerRowCount", "lineTerminators", "null",
        "quoteChar", "skipBlankRows", "skipColumns", "skipInitialSpace", "skipRows", "trim",
    ];

    /// <summary>
    /// A form that cannot be applied is no error, since the file may well be ordinary CSV, and the mapping must still
    /// load.
    /// </summary>
    public static NamedTable Apply(NamedTable file, MappingNode logicalSource, MappingNode source)
    {
        try
        {
            return file with { Options = Read(logicalSource, source) };
        }
        catch (ExchangeException error) when (error.Details is Diagnostic[] and [var mistake, ..])
        {
            return file with { OptionsMistake = mistake };
        }
    }

    private static ReadingOptions Read(MappingNode logicalSource, MappingNode source)
    {
        var dialect = source.Optional("dialect");
        MappingNode[] owners = dialect is null ? [source, logicalSource] : [dialect, source, logicalSource];
        var encoding = owners.Select(owner => owner.Optional("encoding")).FirstOrDefault(given => given is not null);
        var nulls = owners.SelectMany(owner => owner.All("null")).Select(word => word.Text).Except([""]).ToArray();
        return new ReadingOptions
        {
            Encoding = encoding is null ? null : EncodingOf(encoding),
            Delimiter = dialect?.Optional("delimiter") is { } delimiter ? DelimiterOf(delimiter) : null,
            NullValues = nulls is [] ? null : new ValueList<string>(["", .. nulls.Order(StringComparer.Ordinal)]),
            Layout = dialect is not null && LayoutOf(dialect) is var own && own != TextLayout.Usual ? own : null,
        };
    }

    private static Encoding EncodingOf(MappingNode given) =>
        ReadingOptions.EncodingOf(MappingVocabulary.LocalName(given.Term.Value))
        ?? throw given.Mistake($"The encoding {given.Spelling} is not known.", "Name one such as UTF-8 or ISO-8859-1.");

    private static char DelimiterOf(MappingNode given) => ReadingOptions.DelimiterOf(given.Text)
        ?? throw Unsupported(given, "A delimiter must be one ASCII character, and not a quote or a line end.");

    private static TextLayout LayoutOf(MappingNode dialect)
    {
        RefuseWhatCannotBeRead(dialect);
        var headerRows = CountOf(dialect.Optional("headerRowCount"));
        return new TextLayout
        {
            Quote = dialect.Optional("quoteChar") is { } quote ? QuoteOf(quote) : TextLayout.Usual.Quote,
            SkippedLines = CountOf(dialect.Optional("skipRows")) ?? 0,
            SkippedCells = CountOf(dialect.Optional("skipColumns")) ?? 0,
            HeaderRows = headerRows ?? (TruthOf(dialect.Optional("header")) is false ? 0 : 1),
            CommentPrefix = dialect.Optional("commentPrefix")?.Text is { Length: > 0 } prefix ? prefix : null,
            Trim = TrimOf(dialect),
        };
    }

    private static void RefuseWhatCannotBeRead(MappingNode dialect)
    {
        var values = dialect.Graph.ValuesOf(dialect.Term);
        if (values.Find(value => !DialectProperties.Contains(value.Property.Name)) is { Property: var odd } unknown)
        {
            throw unknown.Mistake(
                $"{odd} is not a property that a dialect has.", Wording.DidYouMean(odd.Name, DialectProperties));
        }

        if (dialect.Optional("doubleQuote") is { } doubling && TruthOf(doubling) is false)
        {
            throw Unsupported(doubling, "A quote in a cell must be doubled. A backslash does not escape it.");
        }

        if (dialect.All("lineTerminators").Find(end => end.Text is not ("\n" or "\r\n" or "\r")) is { } lineEnd)
        {
            throw Unsupported(lineEnd, "A line must end in a line feed, a carriage return or both.");
        }
    }

    private static char QuoteOf(MappingNode given) => given.Text switch
    {
        "" => TextLayout.NoQuote,
        [> ' ' and < '\x7F' and var quote] => quote,
        _ => throw Unsupported(given, "A quote must be one ASCII character, or \"\" for none."),
    };

    private static (bool Start, bool End)? TrimOf(MappingNode dialect) => dialect.Optional("trim") switch
    {
        null => TruthOf(dialect.Optional("skipInitialSpace")) is { } skips ? (skips, false) : null,
        { Text: "true" } => (true, true),
        { Text: "false" } => (false, false),
        { Text: "start" } => (true, false),
        { Text: "end" } => (false, true),
        var other => throw other.Mistake($"The value of {other.Property} must be true, false, \"start\" or \"end\"."),
    };

    private static bool? TruthOf(MappingNode? given) => given?.Text switch
    {
        null => null,
        "true" or "1" => true,
        "false" or "0" => false,
        _ => throw given.Mistake($"The value of {given.Property} must be true or false."),
    };

    private static int? CountOf(MappingNode? given) =>
        given is null ? null
        : int.TryParse(given.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count
        : throw given.Mistake($"The value of {given.Property} must be a whole number, 0 or more.");

    private static ExchangeException Unsupported(MappingNode given, string hint) =>
        given.Mistake($"{given.Property} {Wording.Quote(given.Text)} is not supported.", hint);
}
