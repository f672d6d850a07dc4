using System.Globalization;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

/// <summary>Checks <c>-Encoding</c>, <c>-Delimiter</c>, <c>-Culture</c> and <c>-NullValue</c>.</summary>
internal static class ReadingArgument
{
    public static ReadingOptions OptionsOf(
        object? encoding, string? delimiter, object? culture, string[]? nullValues) =>
        new(
        encoding is null ? null : EncodingOf(PathArgument.Unwrap(encoding)!),
        delimiter is null ? null : DelimiterOf(delimiter),
        culture is null ? null : CultureOf(PathArgument.Unwrap(culture)!),
        nullValues is null ? null : [.. nullValues]);

    /// <summary>
    /// Takes what <c>Import-Csv</c> takes. A byte that the encoding lacks is an error, not a question mark.
    /// </summary>
    private static Encoding EncodingOf(object argument)
    {
        var name = Convert.ToString(argument, CultureInfo.InvariantCulture)!;
        try
        {
            return ReadingOptions.Strict(argument as Encoding ?? name.ToUpperInvariant() switch
            {
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" or "DEFAULT" => Encoding.UTF8,
                "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "BIGENDIANUTF32" => Encoding.GetEncoding("utf-32BE"),
                "ANSI" => CodePage(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
                "OEM" => CodePage(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                _ when int.TryParse(name, CultureInfo.InvariantCulture, out var number) => CodePage(number),
                _ => ReadingOptions.EncodingOf(name) ?? throw Unknown(),
            });
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Unknown();
        }

        ExchangeException Unknown() => Invalid(
            $"-Encoding {Wording.Quote(name)} is not known. "
            + "Give a name such as utf8, unicode or windows-1250, or a code page's number.");

        static Encoding CodePage(int number) =>
            CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);
    }

    private static char DelimiterOf(string text) => ReadingOptions.DelimiterOf(text)
        ?? throw Invalid(
            $"-Delimiter {Wording.Quote(text)} must be one ASCII character, and not a quote or a line end.");

    private static CultureInfo CultureOf(object argument)
    {
        try
        {
            return argument is CultureInfo culture
                ? CultureInfo.ReadOnly(culture)
                : CultureInfo.GetCultureInfo(argument.ToString()!, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            throw Invalid(
                $"-Culture {Wording.Quote(argument.ToString()!)} is not known. "
                + "Give a name such as en-US, en-GB or de-DE.");
        }
    }

    private static ExchangeException Invalid(string message) => new(ErrorId.InvalidValue, message);
}
