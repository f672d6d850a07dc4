using ShexExchange.Errors;

namespace ShexExchange.Analysis;

/// <summary>
/// Keeps one fault that many rules share from burying the others. Of the errors of one kind on one property of one
/// shape, a report lists the first few, and then one note for the rest.
/// </summary>
internal static class LikeFindings
{
    public const int MostListed = 5;

    private const int MostLinesNamed = 20;

    /// <param name="findings">Errors, each followed by any notes about it.</param>
    public static IEnumerable<Finding> Grouped(IEnumerable<Finding> findings)
    {
        var groups = WithNotes(findings).GroupBy(each => (each[0].Kind, each[0].Topic));
        return groups.SelectMany(like => like.Take(MostListed).SelectMany(each => each)
            .Concat(like.Count() > MostListed ? [Summary([.. like.Skip(MostListed).Select(each => each[0])])] : []));
    }

    private static List<List<Finding>> WithNotes(IEnumerable<Finding> findings)
    {
        var errors = new List<List<Finding>>();
        foreach (var finding in findings)
        {
            if (finding.Severity == FindingSeverity.Error || errors.Count == 0)
            {
                errors.Add([]);
            }

            errors[^1].Add(finding);
        }

        return errors;
    }

    private static Finding Summary(Finding[] rest)
    {
        var first = rest[0];
        int[] lines = [.. rest.SelectMany(each => each.Rules.Append(each.Location)).Select(at => at.Line).Distinct()];
        var named = lines.Order().Take(MostLinesNamed).Select(line => $"{line}")
            .Concat(lines.Length > MostLinesNamed ? [$"{lines.Length - MostLinesNamed} more"] : []);
        var about = string.Join(" of ", new[] { first.Predicate, first.Shape }.OfType<string>());
        var message = $"There are more findings like these{(about.Length > 0 ? $" on {about}" : "")}, "
            + $"at {(lines.Length == 1 ? "line" : "lines")} {Wording.List(named)}.";
        return new Finding(first.Kind, FindingSeverity.Note, first.Location, message, "Mend these, and check again.")
        {
            Topic = first.Topic,
            Facts = [.. rest.SelectMany(each => each.Facts).Distinct()],
        };
    }
}
