namespace ShexExchange.Analysis;

/// <summary>Rules that take a value to be written like its parent's, where a foreign key does not say so.</summary>
internal static class UnlikeReferences
{
    public static IEnumerable<Finding> Of(SettingIndex index) =>
        from table in index.NeededTables
        from key in index.Empty.Source.ForeignKeysOf(table)
        where !key.KeepsText
        let inexact = new InexactForeignKey(key)
        from fact in index.Setting.Facts.All.Where(fact => inexact.Misleads(fact, index.Setting.Facts)).Take(1)
        let message = $"{inexact.Explanation}, but this rule needs the very same text. The checks do not rely on that."
        select new Finding(
            FindingKind.Suspicious, FindingSeverity.Warning, fact.Location, message, Phrasebook.Hint(inexact.Remedy))
        {
            Facts = [fact],
        };
}
