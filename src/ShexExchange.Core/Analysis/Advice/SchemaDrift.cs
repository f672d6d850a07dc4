using ShexExchange.Relational;

namespace ShexExchange.Analysis;

/// <summary>Where the database promises less than the setting declares, or has another type. The verdict is on the database's own schema.</summary>
internal static class SchemaDrift
{
    /// <summary>Queries that cannot run on the database, so that nothing is proved of the export.</summary>
    public static IEnumerable<Finding> Faults(SettingAnalysis analysis) => OfQueries(analysis, FindingSeverity.Error);

    public static IEnumerable<Finding> Of(SettingAnalysis analysis) =>
        OfTables(analysis).Concat(OfQueries(analysis, FindingSeverity.Warning));

    private static IEnumerable<Finding> OfQueries(SettingAnalysis analysis, FindingSeverity severity) =>
        analysis.Setting.Parts.QueryDoubts.Where(doubt => doubt.IsFatal == (severity == FindingSeverity.Error))
            .Select(doubt => new Finding(FindingKind.SchemaDrift, severity, doubt.Location, doubt.Message, doubt.Hint));

    private static IEnumerable<Finding> OfTables(SettingAnalysis analysis) =>
        (analysis.Setting.Parts is { DeclaredSchema: { } declared } parts ? declared.Tables.Zip(parts.RelationalSchema.Tables) : [])
            .Where(pair => analysis.NeededTables.Contains(pair.Second))
            .SelectMany(pair => Differences(pair.First, pair.Second).Select(message => new Finding(
                FindingKind.SchemaDrift, FindingSeverity.Warning, pair.First.Location, message, "Change the setting's TABLE to match, or mend the database.")));

    private static IEnumerable<string> Differences(Table declared, Table actual)
    {
        foreach (var (own, real) in declared.Columns.Zip(actual.Columns))
        {
            if (own.Kind != real.Kind && !own.ColumnType.IsAuto)
            {
                yield return $"The setting declares {declared}.{own} as {own.Type}, but in the database it is {real.Type}.";
            }

            if (real.IsNullable && !own.IsNullable)
            {
                yield return $"The setting declares {declared}.{own} NOT NULL, but the database allows NULL there.";
            }
        }

        foreach (var key in declared.Keys.Where(key => !actual.Keys.Any(real => Implies(real, key))))
        {
            var instead = actual.Keys.FirstOrDefault(real => real.IsPrimary == key.IsPrimary) is { } other ? $" It has {other}." : "";
            yield return actual.Query is null
                ? $"The setting declares {key} on {declared}, but the database has no such key.{instead}"
                : $"The setting declares {key} on {declared}, but the database's keys do not give its query that key.";
        }

        foreach (var lost in declared.Dependencies.Where(each => each.Key is null).Select(each => each.ToString())
            .Except(actual.Dependencies.Select(each => each.ToString())))
        {
            yield return $"The setting declares {lost} on {declared}, but that does not follow from the tables that "
                + "its query reads. If it holds in one of them, declare it there.";
        }

        foreach (var key in declared.ForeignKeys.Where(key => !actual.ForeignKeys.Any(real => Pairs(real).SetEquals(Pairs(key)))))
        {
            yield return $"The setting declares {key} on {declared}, but the database has no such foreign key.";
        }
    }

    private static bool Implies(Key real, Key declared) => real.Columns.All(column => declared.Columns.Any(own => own.Index == column.Index));

    private static HashSet<string> Pairs(ForeignKey key) =>
        [.. key.Columns.Zip(key.ReferencedColumns, (column, referenced) => $"{column.Index} {key.Parent} {referenced}")];
}
