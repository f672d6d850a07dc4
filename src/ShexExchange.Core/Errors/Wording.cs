using System.Globalization;
using System.Text;

namespace ShexExchange.Errors;

/// <summary>The phrases that messages share. None depends on the shell's culture.</summary>
internal static class Wording
{
    /// <summary>How many faults a message lists. It always gives the total.</summary>
    public const int MostListed = 100;

    private const int LongestValueShown = 80;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 row", "2,000 rows".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{Number(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToArray();
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>
    /// A headline, then the first <see cref="MostListed"/> items, indented, and how many more there are.
    /// </summary>
    public static string Listing<T>(string headline, IEnumerable<T> items, long total)
        where T : notnull
    {
        string[] lines = [.. items.Take(MostListed).Select(item => "  " + item.ToString()!.ReplaceLineEndings("\n  "))];
        string[] rest = total > lines.Length ? [$"  ... and {Number(total - lines.Length)} more."] : [];
        return string.Join('\n', [headline, .. lines, .. rest]);
    }

    /// <summary>A user's value in quotes, cut short, with nothing in it that a terminal would act on.</summary>
    public static string Quote(string value) => $"'{Abridge(value)}'";

    public static string Abridge(string value) =>
        Printable(value.Length > LongestValueShown ? value[..LongestValueShown] + "..." : value);

    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            _ = c switch
            {
                '\n' => printable.Append(@"\n"),
                '\r' => printable.Append(@"\r"),
                '\t' => printable.Append(@"\t"),
                _ when char.IsControl(c) => printable.Append(CultureInfo.InvariantCulture, $@"\u{(int)c:X4}"),
                _ => printable.Append(c),
            };
        }

        return printable.ToString();
    }

    /// <summary>"Did you mean `descr`?", or null when no candidate is near enough to be a slip.</summary>
    public static string? DidYouMean(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $"Did you mean `{nearest}`?" : null;

    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        var tolerance = Math.Clamp((name.Length + 2) / 3, 1, 4);
        var upper = name.ToUpperInvariant();
        return candidates
            .Where(candidate => candidate.Length <= 256 && Math.Abs(candidate.Length - name.Length) <= tolerance)
            .Select(candidate => (Name: candidate, Distance: EditDistance(upper, candidate.ToUpperInvariant())))
            .Where(match => match.Distance <= tolerance && match.Distance < Math.Max(name.Length, match.Name.Length))
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours each count as one.</summary>
    private static int EditDistance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var byInsertingOrDeleting = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                var byKeepingOrChanging = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byInsertingOrDeleting, byKeepingOrChanging);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
