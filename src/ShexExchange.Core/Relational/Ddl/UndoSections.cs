using System.Text.RegularExpressions;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <summary>Many tools keep the way back from a migration in the same file, below a comment. It does not run.</summary>
internal static partial class UndoSections
{
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string LineStart = @"(?<![^\r\n])[ \t]*";
    private const string LineEnd = @"(?![^\r\n])";
    private const string Tool = @"(migrate:|\+goose[ \t]+|\+migrate[ \t]+)";

    /// <summary>
    /// The markers of dbmate, goose, sql-migrate, MyBatis and tern. Those of node-pg-migrate count only as a pair.
    /// </summary>
    [GeneratedRegex($@"{LineStart}--([ \t]*((?<up>{Tool}up)|{Tool}down|//[ \t]*@UNDO)\b|-- create above / drop below ----"
        + @"|[ \t-]*(?<pair>(?<up>up)|down)[ \t]+migration)", Options)]
    private static partial Regex Known { get; }

    /// <summary>A line of comment that says no more than a direction, perhaps with one word such as a tool's name.</summary>
    [GeneratedRegex($@"{LineStart}(--|#|/\*)[^\w\r\n]*((\w+[:@!/-]|(?<=[+@!])\w+|migrate|migration|begin|start)[^\w\r\n]*)?"
        + @"(?<![a-z])((?<up>ups?|do|upgrade)|downs?|undo|downgrade|rollback|revert)"
        + $@"([ \t:_-]+(migration|script|section|sql))?[^\w\r\n]*{LineEnd}", Options)]
    private static partial Regex Likely { get; }

    /// <summary>Such a comment may be no more than the heading of SQL that is commented out.</summary>
    [GeneratedRegex(@"\G\s*--[ \t]*(ALTER|DROP|CREATE|DELETE|UPDATE|INSERT)\b", Options)]
    private static partial Regex CommentedOut { get; }

    /// <summary>The script with blank lines in place of the sections that are sure to be the way back.</summary>
    public static SqlText Remove(SqlText script, Assurances assurances, Operation operation)
    {
        var known = Known.Matches(script.Text).ToList();
        var hasPair = known.Exists(marker => IsUp(marker) && marker.Groups["pair"].Success);
        var markers = known.FindAll(marker => hasPair || !marker.Groups["pair"].Success);
        if (markers.Count == 0)
        {
            markers = UnknownPairs(script);
            foreach (var location in markers.Where(marker => !IsUp(marker)).Select(marker => script.Locate(marker.Index)))
            {
                Warn(location, "is left out. If that is right", assurances, operation);
            }
        }

        var text = markers.Count > 0 ? script.Text.ToCharArray() : null;
        foreach (var (i, marker) in markers.Index())
        {
            // Play begins its markers with `#`, which is no comment in SQL.
            var end = !IsUp(marker) ? markers.ElementAtOrDefault(i + 1)?.Index ?? text!.Length
                : marker.Value.Contains('#', StringComparison.Ordinal) ? marker.Index + marker.Length
                : marker.Index;
            for (var at = marker.Index; at < end; at++)
            {
                text![at] = text[at] is '\r' or '\n' ? text[at] : ' ';
            }
        }

        return text is null ? script : new SqlText(script.Source, new string(text), script.Dialect);
    }

    /// <summary>The first comment that may begin a way back though nothing confirms it, if DDL stands on both sides.</summary>
    public static SourceLocation? FindUnsure(SqlText script, Assurances assurances, Operation operation)
    {
        var markers = Likely.Matches(script.Text)
            .Where(marker => !IsUp(marker) && !CommentedOut.IsMatch(script.Text, marker.Index + marker.Length))
            .ToList();
        var tokens = markers.Count > 0 ? script.Tokens().ToList() : [];
        var statements = tokens.FindAll(token => token.IsOneOf("CREATE ALTER DROP DO EXEC EXECUTE"));
        var between = markers.Where(marker => statements is [var first, .., var last]
            && first.Start < marker.Index && marker.Index < last.Start
            && !tokens.Exists(token => token.Start < marker.Index && marker.Index < token.End));
        const string Outcome =
            "may not run. What that drops is gone, and the keys that it adds are not relied on. If it does run";
        return between.Select(marker => script.Locate(marker.Index))
            .Where(location => Warn(location, Outcome, assurances, operation))
            .Select(location => (SourceLocation?)location)
            .FirstOrDefault();
    }

    private static bool IsUp(Match marker) => marker.Groups["up"].Success;

    /// <summary>Comments for up and then for down, in one style.</summary>
    private static List<Match> UnknownPairs(SqlText script) =>
        Likely.Matches(script.Text).ToList() is [var first, .. var rest] markers && IsUp(first) && !rest.TrueForAll(IsUp)
            && markers.DistinctBy(Style).Count() == 1
            ? markers
            : [];

    private static string Style(Match marker) =>
        Direction.Replace(marker.Value, "").Replace(" ", "", StringComparison.Ordinal).Trim('-', '=', '\t').ToUpperInvariant();

    [GeneratedRegex("upgrade|downgrade|downs?|ups?|undo|do|rollback|revert", Options)]
    private static partial Regex Direction { get; }

    /// <returns>False if the user has vouched for it.</returns>
    private static bool Warn(SourceLocation location, string outcome, Assurances assurances, Operation operation)
    {
        if (assurances.Cover(location))
        {
            return false;
        }

        operation.Warn($"{location}  This comment looks like a migration tool's marker for the way back, "
            + $"so what is below it {outcome}, {assurances.Advice(location)}");
        return true;
    }
}
