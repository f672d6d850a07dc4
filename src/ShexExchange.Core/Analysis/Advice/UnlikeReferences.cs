using ShexExchange.Relational;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>
/// Foreign keys under which a value and its parent's may be written differently, where a rule takes them to be the
/// same: by an exact join, or by making one node from each.
/// </summary>
internal static class UnlikeReferences
{
    public static IEnumerable<Finding> Of(SettingAnalysis analysis) =>
        from table in analysis.NeededTables
        from reference in analysis.Empty.Source.ReferencesOf(table)
        where !reference.KeepsText
        from fact in analysis.Setting.Facts.All.Where(fact => IsMisledBy(reference, fact, analysis)).Take(1)
        let message = $"{Explain(reference)}, but this rule needs the very same text. The checks do not rely on that."
        select new Finding(
            FindingKind.Suspicious, FindingSeverity.Warning, fact.Location, message, Phrasebook.Hint(Remedy(reference)))
        {
            Facts = [fact],
        };

    public static string Explain(Reference reference) =>
        $"{reference.From} may refer to {reference.To} by a value that is written differently";

    public static string Remedy(Reference reference)
    {
        var conditions = reference.Pairs.Select(pair =>
            $"c.{pair.Column} {(pair.Test is null ? "=" : "REFERENCES")} p.{pair.Parent}");
        return $"join {reference.Table} AS c, {reference.Parent} AS p, {string.Join(", ", conditions)}, "
            + "and take the value from p";
    }

    /// <summary>Whether the fact takes a value for its parent's, where the two may be written differently.</summary>
    public static bool IsMisledBy(Reference reference, Fact fact, SettingAnalysis analysis) =>
        reference.Pairs.Where(pair => pair.Test is not null).Any(pair =>
            fact.Body.Conditions.Any(condition => condition.IsExactEquality && Reads(condition.Variables, pair.Column)
                && Reads(condition.Variables, pair.Parent))
            || fact.Terms.Any(term => term.Constructor.Role == ConstructorRole.Declared
                && Reads(term.Variables, pair.Column)
                && analysis.Setting.Facts.All.SelectMany(other => other.Terms)
                    .Any(other => other.Constructor == term.Constructor && Reads(other.Variables, pair.Parent))));

    private static bool Reads(IEnumerable<Variable> variables, Column column) =>
        variables.Any(variable => variable.Column == column);
}
