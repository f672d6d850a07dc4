using System.Globalization;

namespace ShexExchange.Languages;

/// <summary>Hands out names that a <c>.exchange</c> file can write bare, and that differ in more than case.</summary>
internal sealed class UniqueNames
{
    private readonly Dictionary<string, int> _uses = "iri true false null a".Split(' ')
        .ToDictionary(word => word, _ => 1, StringComparer.OrdinalIgnoreCase);

    public void Reserve(string name) => _uses.TryAdd(name, 1);

    /// <summary>
    /// A name like <paramref name="wish"/>, or like <paramref name="fallback"/> if that has no letter.
    /// </summary>
    public string Take(string wish, string fallback)
    {
        var word = string.Concat(
            wish.SkipWhile(c => !char.IsAsciiLetter(c)).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        var stem = word.Length > 0 ? word : fallback;
        var name = stem;
        while (!_uses.TryAdd(name, 1))
        {
            name = stem + (++_uses[stem]).ToString(CultureInfo.InvariantCulture);
        }

        return name;
    }
}
