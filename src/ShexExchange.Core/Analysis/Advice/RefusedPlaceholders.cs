using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// Required values that can be missing, and whose placeholder a partner's validator refuses: a null is a
/// <c>LITERAL</c>, but no <c>xsd:string</c>. The export still succeeds, so this does not count against being
/// key-covered.
/// </summary>
internal static class RefusedPlaceholders
{
    public static IEnumerable<Finding> Of(SettingIndex index) =>
        from required in RequiredValue.All(index)
        let refuser = Refuser(index, required.Property)
        where refuser is not null
        from missing in new MissingValueFindings(index, required).All().Take(1)
        select Warning(new Phrasebook(index.Setting.Prefixes), missing, required.Property, refuser);

    /// <summary>The constraint that the property's placeholder does not meet, or one that hangs below it.</summary>
    private static PropertyConstraint? Refuser(SettingIndex index, PropertyConstraint property)
    {
        var added = Completion.Of(new ShapeSet([property.Owner]), property.Predicate).Values;
        var below = added.Where(value => value.IsNullNode)
            .SelectMany(value => index.Nulls.Reachable(value.Shapes))
            .SelectMany(tree => tree.Values);
        return added.Concat(below).FirstOrDefault(IsRefused)?.Cause;
    }

    private static bool IsRefused(AddedValue value) =>
        !value.MeetsAsWritten(value.Cause.Values.Concat(value.Shapes.SelectMany(shape => shape.Self)));

    private static Finding Warning(
        Phrasebook phrases, Finding missing, PropertyConstraint property, PropertyConstraint refuser)
    {
        var which = refuser == property ? "that" : $"whose {phrases.Predicate(refuser.Predicate)}";
        var message = $"{missing.Message} The export then writes a placeholder {which} "
            + $"is not {refuser.ValueText}, so the partner will refuse the graph.";
        return new Finding(FindingKind.MissingValue, FindingSeverity.Warning, missing.Location, message, missing.Hint)
        {
            Topic = missing.Topic,
            Facts = missing.Facts,
        };
    }
}
