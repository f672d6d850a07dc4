namespace ShexExchange.Analysis;

/// <summary>Whether the rules give each node every value that its shapes require, so that no null is needed.</summary>
internal static class Completeness
{
    public static IEnumerable<Objection> Objections(SettingIndex index) => RequiredValue.All(index)
        .Where(required => !required.IsProved())
        .Select(required => new Objection(() => new MissingValueFindings(index, required).All()))
        .Concat(Preconditions.Objections(index));

    public static IEnumerable<Finding> Advice(SettingIndex index) =>
        SchemaDrift.Of(index).Concat(UnlikeReferences.Of(index));
}
