using System.Text.RegularExpressions;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>Many tools keep the way back from a migration in the same file, below a comment. It does not run.</summary>
internal static partial class UndoSections
{
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string LineStart = @"(?<![^\r\n])[ \t]*";
    private const string Marks = @"[^\w\r\n]*";
    private const string Tool = @"(migrate:|\+goose[ \t]+|\+migrate[ \t]+)";
    private const string Directions = "(?<up>upgrade|ups?|do)|downgrade|downs?|undo|rollback|revert";

    /// <summary>
    /// Those of dbmate, goose, sql-migrate, MyBatis and tern, and node-pg-migrate's, which need a pair.
    /// </summary>
    [GeneratedRegex($@"{LineStart}--([ \t]*((?<up>{Tool}up)|{Tool}down|//[ \t]*@UNDO)\b"
        + @"|-- create above / drop below ----|[ \t-]*(?<pair>(?<up>up)|down)[ \t]+migration)", Options)]
    private static partial Regex Known { get; }

    /// <summary>A line of comment that says no more than a direction, and perhaps a word like a tool's name.</summary>
    [GeneratedRegex($@"{LineStart}(--|#|/\*){Marks}((\w+[:@!/-]|(?<=[+@!])\w+|migrate|migration|begin|start){Marks})?"
        + $@"(?<![a-z])(?<direction>{Directions})([ \t:_-]+(migration|script|section|sql))?{Marks}(?![^\r\n])",
        Options)]
    private static partial Regex Likely { get; }

    /// <summary>Such a comment may be no more than the heading of SQL that is commented out.</summary>
    [GeneratedRegex(@"\G\s*--[ \t]*(ALTER|DROP|CREATE|DELETE|UPDATE|INSERT)\b", Options)]
    private static partial Regex CommentedOut { get; }

    /// <summary>The script with blank lines in place of each section that is the way back.</summary>
    /// <returns>With it, the sections that only seem to be, each with the place of its marker.</returns>
    public static (SqlText Script, List<(SourceLocation Marker, string Code)> Unsure) Remove(
        SqlText script, Assurances assurances, Operation operation)
    {
        const string Outcome = "is left out, and the keys that it would drop are not relied on. If it is one";
        var unsure = new List<(SourceLocation, string)>();
        var markers = Known.Matches(script.Text).ToList();
        if (!markers.Exists(marker => IsUp(marker) && marker.Groups["pair"].Success))
        {
            markers.RemoveAll(marker => marker.Groups["pair"].Success);
        }

        if (markers.Count == 0 && LikelyMarkers(script, assurances, operation) is var likely && ArePaired(likely))
        {
            markers = likely;
            foreach (var (i, marker) in markers.Index().Where(each => !IsUp(each.Item)))
            {
                var location = script.Locate(marker.Index);
                if (Warn(location, Outcome, assurances, operation, " If it is not, end that line with ` runs`."))
                {
                    var end = markers.ElementAtOrDefault(i + 1)?.Index ?? script.Text.Length;
                    unsure.Add((location, script.Text[(marker.Index + marker.Length)..end]));
                }
            }
        }

        return markers.Count == 0
            ? (script, unsure)
            : (new SqlText(script.Source, Blank(script.Text, markers), script.Dialect), unsure);
    }

    /// <summary>The first comment after some DDL that may begin a way back, though nothing confirms it.</summary>
    public static SourceLocation? FindUnsure(SqlText script, Assurances assurances, Operation operation)
    {
        const string Outcome =
            "may not run. What that drops is gone, and the keys that it adds are not relied on. If it does run";
        var markers = LikelyMarkers(script, assurances, operation).FindAll(marker => !IsUp(marker));
        var changes = markers.Count > 0 ? script.ReadableTokens(operation) : [];
        changes = Array.FindAll(changes, token => token.IsOneOf("CREATE ALTER DROP DO EXEC EXECUTE"));
        return markers.Where(marker => changes is [var first, .., var last] && first.Start < marker.Index
                && marker.Index < last.Start)
            .Select(marker => (SourceLocation?)script.Locate(marker.Index))
            .FirstOrDefault(location => Warn(location!.Value, Outcome, assurances, operation));
    }

    private static bool IsUp(Match marker) => marker.Groups["up"].Success;

    /// <summary>Those that stand before an outermost statement, unless the user says that they are none.</summary>
    private static List<Match> LikelyMarkers(SqlText script, Assurances assurances, Operation operation)
    {
        var matches = Likely.Matches(script.Text).ToList();
        var tokens = matches.Count > 0 ? script.ReadableTokens(operation) : [];
        var (ends, starts) = (Array.ConvertAll(tokens, token => token.End), TopLevel.StartsIn(tokens));
        return matches.FindAll(marker =>
        {
            var next = Array.BinarySearch(ends, marker.Index + 1) is var found && found < 0 ? ~found : found;
            return starts.Contains(next) && tokens[next].Start >= marker.Index
                && !assurances.SayRuns(script.Locate(marker.Index))
                && (IsUp(marker) || !CommentedOut.IsMatch(script.Text, marker.Index + marker.Length));
        });
    }

    /// <summary>Whether they say up and then down, and but for that are written alike.</summary>
    private static bool ArePaired(List<Match> markers)
    {
        return markers is [var first, .. var rest] && IsUp(first) && !rest.TrueForAll(IsUp)
            && markers.Select(Style).Distinct(StringComparer.OrdinalIgnoreCase).Count() == 1;

        static string Style(Match marker) =>
            string.Concat(marker.Value.Replace(marker.Groups["direction"].Value, "").Split(' ', '\t', '-', '='));
    }

    private static string Blank(string script, List<Match> markers)
    {
        var text = script.ToCharArray();
        foreach (var (i, marker) in markers.Index())
        {
            // Play begins its markers with `#`, which is no comment in SQL.
            var end = !IsUp(marker) ? markers.ElementAtOrDefault(i + 1)?.Index ?? text.Length
                : marker.Value.Contains('#', StringComparison.Ordinal) ? marker.Index + marker.Length
                : marker.Index;
            for (var at = marker.Index; at < end; at++)
            {
                text[at] = text[at] is '\r' or '\n' ? text[at] : ' ';
            }
        }

        return new string(text);
    }

    /// <returns>False if the user has vouched for it.</returns>
    private static bool Warn(
        SourceLocation location, string outcome, Assurances assurances, Operation operation, string otherwise = "")
    {
        if (assurances.Cover(location))
        {
            return false;
        }

        operation.Warn($"{location}  This comment looks like a migration tool's marker for the way back, "
            + $"so what is below it {outcome}, {assurances.Advice(location)}{otherwise}");
        return true;
    }
}
