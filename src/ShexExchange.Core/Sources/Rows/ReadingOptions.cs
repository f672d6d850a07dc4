using System.Globalization;
using System.Text;

namespace ShexExchange.Sources;

/// <summary>What the user says about text files and piped text. Whatever is null is found from the data.</summary>
/// <param name="NullValues">The strings that are read as NULL, in place of the empty one.</param>
internal sealed record ReadingOptions(
    Encoding? Encoding = null,
    char? Delimiter = null,
    CultureInfo? Culture = null,
    IReadOnlyList<string>? NullValues = null)
{
    public static ReadingOptions Default { get; } = new();

    /// <summary>These options, and the others' where these say nothing.</summary>
    public ReadingOptions Over(ReadingOptions others) =>
        new(
            Encoding ?? others.Encoding,
            Delimiter ?? others.Delimiter,
            Culture ?? others.Culture,
            NullValues ?? others.NullValues);
}
