using System.Text.RegularExpressions;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// The words in a database's name, so that <c>invoice_line</c> and <c>InvoiceLine</c> give the same vocabulary.
/// </summary>
internal sealed partial class NameWords
{
    private readonly string[] _words;

    private NameWords(IEnumerable<string> words) => _words = [.. words.DefaultIfEmpty("x")];

    public string Pascal => string.Concat(_words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    public string Camel => _words[0] + Pascal[_words[0].Length..];

    public string Kebab => string.Join('-', _words);

    /// <summary>A short name for a row. It is never <c>a</c>, which stands for <c>rdf:type</c>.</summary>
    public string Initials => string.Concat(_words.Select(word => word[0])) switch
    {
        "a" when _words[0].Length > 1 => _words[0][..2],
        "a" or [<= '9', ..] => "row",
        var initials => initials,
    };

    /// <summary>The name of what a column such as <c>ArtistId</c> points to.</summary>
    public NameWords WithoutKeySuffix => _words is [_, .., "id" or "key" or "code"] ? new(_words[..^1]) : this;

    /// <summary>
    /// A word is capitals before another word, as in <c>XMLData</c>, or else runs to the next capital.
    /// </summary>
    [GeneratedRegex(@"\p{Lu}+(?=\p{Lu}\p{Ll})"
        + @"|\p{Lu}+[\p{Ll}\p{Lo}\p{Nd}\p{M}]*|[\p{Ll}\p{Lo}\p{Nd}][\p{Ll}\p{Lo}\p{Nd}\p{M}]*")]
    private static partial Regex Word { get; }

    public static NameWords Of(params IEnumerable<string> names)
    {
        var spellable = string.Concat(string.Join(' ', names).Select(c => NameCharacters.IsPart(c) ? c : ' '));
        return new NameWords(Word.Matches(spellable).Select(word => word.Value.ToLowerInvariant()));
    }
}
