using System.Globalization;
using System.Text;

namespace ShexExchange.Sources;

/// <summary>What the user says about text files and piped text. Whatever is null is found from the data.</summary>
/// <param name="NullValues">The strings that are read as NULL, in place of the empty one.</param>
internal sealed record ReadingOptions(
    Encoding? Encoding = null,
    char? Delimiter = null,
    CultureInfo? Culture = null,
    IReadOnlyList<string>? NullValues = null,
    TextLayout? Layout = null)
{
    public static ReadingOptions Default { get; } = new();

    /// <summary>The delimiter that a user means by a text. Null if a file cannot be split at that.</summary>
    public static char? DelimiterOf(string text) => text switch
    {
        @"\t" or "`t" => '\t',
        [< '\x7F' and not ('"' or '\r' or '\n' or '\0') and var delimiter] => delimiter,
        _ => null,
    };

    /// <summary>The <see cref="Strict"/> encoding with this name. Null if there is none.</summary>
    public static Encoding? EncodingOf(string name)
    {
        try
        {
            return Strict(CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The same encoding, but a byte that it lacks is an error, not a question mark.</summary>
    public static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }

    /// <summary>These options, and the others' where these say nothing.</summary>
    public ReadingOptions Over(ReadingOptions others) =>
        new(
            Encoding ?? others.Encoding,
            Delimiter ?? others.Delimiter,
            Culture ?? others.Culture,
            NullValues ?? others.NullValues,
            Layout ?? others.Layout);
}
