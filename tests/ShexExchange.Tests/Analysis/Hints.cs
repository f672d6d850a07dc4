using System.Text.RegularExpressions;

namespace ShexExchange.Tests.Analysis;

/// <summary>
/// Does what a hint says to the text of a setting that has one table or shape on a line, as its reader would.
/// </summary>
internal static partial class Hints
{
    /// <summary>The setting after each of the hint's alternatives that names an exact change.</summary>
    public static IEnumerable<string> Applied(string text, string hint) =>
        hint.TrimEnd('.').Split(", or ").Select(remedy => Apply(text, char.ToLowerInvariant(remedy[0]) + remedy[1..]))
            .Where(changed => changed != text);

    private static string Apply(string text, string remedy)
    {
        foreach (var change in Change().Matches(remedy).Select(match => match.Groups))
        {
            var (owner, part, detail) =
                (Regex.Escape(change["owner"].Value), change["part"].Value, change["detail"].Value);
            text = change[0].Value switch
            {
                var all when all.EndsWith("a key", StringComparison.Ordinal) =>
                    Edit($@"(?<=TABLE {owner} .*)\)$", $", UNIQUE {part})"),
                var all when all.EndsWith("NOT NULL", StringComparison.Ordinal) =>
                    Edit($@"(?<=TABLE {owner} .*\b{part} [A-Z]+\b)(?<!KEY)", " NOT NULL"),
                ['m', ..] => Edit($@"(?<=TABLE {owner} .*)\)$", $", FOREIGN KEY {part} REFERENCES {detail})"),
                ['a', ..] when Regex.IsMatch(text, $@"(?m)^{owner} .*[{{;] {part} ") =>
                    Edit($@"(?<=^{owner} .*[{{;] {part} ).*?(?= [;}}])", detail),
                ['a', ..] => Edit($@"(?<=^{owner} .*)}}$", $"; {part} {detail} }}"),
                ['r', ..] => Edit($"(?<=^{owner} [^{{]*){part} ", ""),
                ['d', ..] => Edit($@"(?<=(IRI|BLANK) {owner}\([^""]*""[^""]*"")", $" AS {part}"),
                _ => Edit($@"(?<=IRI {owner}\([^""]*)""[^""]*""", detail),
            };
        }

        return text;

        string Edit(string pattern, string replacement) =>
            new Regex(pattern, RegexOptions.Multiline).Replace(text, _ => replacement, 1);
    }

    [GeneratedRegex("""
        make\ (?<owner>\w+)\ (?<part>\([^)]*\))\ a\ (foreign\ key\ to\ (?<detail>\w+\ \([^)]*\))|key)
        | make\ (?<owner>\w+)\.(?<part>\w+)\ NOT\ NULL
        | allow\ (?<part>\S+)\ (?<detail>.*)\ in\ (?<owner>:\w+)$
        | remove\ (?<part>CLOSED|IRI)\ from\ (?<owner>:\w+)
        | declare\ (?<owner>\w+)\ AS\ (?<part>:\w+)
        | use\ /\ between\ the\ arguments\ of\ (?<owner>\w+),\ as\ in\ (?<detail>".*")
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Change();
}
