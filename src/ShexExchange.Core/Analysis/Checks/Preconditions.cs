using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// What every proof about the export rests on: that its queries can run, and that all the values which the chase may
/// add were looked at.
/// </summary>
internal static class Preconditions
{
    public static IEnumerable<Objection> Objections(SettingIndex index) => index.Additions.Unfinished is { } property
        ? SchemaDrift.Objections(index).Append(Objection.Of(() => TooManyShapes(index, property)))
        : SchemaDrift.Objections(index);

    private static Finding TooManyShapes(SettingIndex index, PropertyConstraint property)
    {
        const string Hint = "Give each shape a constructor of its own, with a template that no other overlaps.";
        var phrases = new Phrasebook(index.Setting.Prefixes);
        var message = "So many shapes can meet on one node that not all their demands on "
            + $"{phrases.Predicate(property.Predicate)} could be compared.";
        return new Finding(FindingKind.Undecided, FindingSeverity.Error, Phrasebook.Place(property), message, Hint)
        {
            Topic = phrases.Topic(property),
        };
    }
}
