using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>
/// Required values that can be missing, and whose placeholder a partner's validator refuses: a null is a
/// <c>LITERAL</c>, but no <c>xsd:string</c>. The export still succeeds, so this does not count against being
/// key-covered.
/// </summary>
internal static class RefusedPlaceholders
{
    public static IEnumerable<Finding> Of(SettingAnalysis analysis) =>
        from property in Completeness.Required(analysis)
        let refuser = Refuser(analysis, property)
        where refuser is not null
        from gap in new Completeness(analysis, property).Findings().Take(1)
        select Warning(analysis, gap, property, refuser);

    /// <summary>The constraint that the property's placeholder does not meet, or one that hangs below it.</summary>
    private static PropertyConstraint? Refuser(SettingAnalysis analysis, PropertyConstraint property)
    {
        var added = Completion.Of(new ShapeSet([property.Owner]), property.Predicate).Values;
        var below = added.Where(value => value.IsNullNode)
            .SelectMany(value => analysis.Aftermaths.Forest.Reachable(value.Shapes))
            .SelectMany(tree => tree.Values);
        return added.Concat(below).FirstOrDefault(IsRefused)?.Cause;
    }

    private static bool IsRefused(AddedValue value) =>
        !value.MeetsAsWritten(value.Cause.Values.Concat(value.Shapes.SelectMany(shape => shape.Self)));

    private static Finding Warning(
        SettingAnalysis analysis, Finding gap, PropertyConstraint property, PropertyConstraint refuser)
    {
        var phrases = analysis.Phrases;
        var which = refuser == property ? "that" : $"whose {phrases.Predicate(refuser.Predicate)}";
        var message = $"{gap.Message} The export then writes a placeholder {which} "
            + $"is not {refuser.ValueText}, so the partner will refuse the graph.";
        return new Finding(FindingKind.MissingValue, FindingSeverity.Warning, gap.Location, message, gap.Hint)
        {
            Topic = gap.Topic,
            Facts = gap.Facts,
        };
    }
}
