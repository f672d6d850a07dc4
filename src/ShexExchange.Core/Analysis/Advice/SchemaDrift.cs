using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// Where the database promises less than the setting declares, or has another type. The verdict is on the database's
/// own schema.
/// </summary>
internal static class SchemaDrift
{
    private const string Hint = "Change the setting's TABLE to match, or mend the database.";

    /// <summary>Queries that cannot run on the database, so that nothing is proved of the export.</summary>
    public static IEnumerable<Objection> Objections(SettingIndex index) =>
        from doubt in index.Setting.Parts.QueryDoubts
        where doubt.IsFatal
        select Objection.Of(() => FindingOf(doubt, FindingSeverity.Error));

    public static IEnumerable<Finding> Of(SettingIndex index) => OfTables(index).Concat(
        from doubt in index.Setting.Parts.QueryDoubts
        where !doubt.IsFatal
        select FindingOf(doubt, FindingSeverity.Warning));

    private static Finding FindingOf(QueryDoubt doubt, FindingSeverity severity) =>
        new(FindingKind.SchemaDrift, severity, doubt.Location, doubt.Message, doubt.Hint);

    private static IEnumerable<Finding> OfTables(SettingIndex index) =>
        from pair in index.Setting.Parts.DeclaredSchema?.Tables.Zip(index.Setting.RelationalSchema.Tables) ?? []
        let declared = pair.First
        let actual = pair.Second
        where index.NeededTables.Contains(actual)
        from message in ColumnDifferences(declared, actual).Concat(ConstraintDifferences(declared, actual))
        select new Finding(FindingKind.SchemaDrift, FindingSeverity.Warning, declared.Location, message, Hint);

    private static IEnumerable<string> ColumnDifferences(Table declared, Table actual)
    {
        foreach (var (own, real) in declared.Columns.Zip(actual.Columns))
        {
            var declares = $"The setting declares {declared}.{own}";
            if (own.Kind != real.Kind && !own.ColumnType.IsAuto)
            {
                yield return $"{declares} as {own.Type}, but in the database it is {real.Type}.";
            }

            if (real.IsNullable && !own.IsNullable)
            {
                yield return $"{declares} NOT NULL, but the database allows NULL there.";
            }
        }
    }

    private static IEnumerable<string> ConstraintDifferences(Table declared, Table actual)
    {
        foreach (var key in declared.Keys.Where(key => !actual.Keys.Any(real => Implies(real, key))))
        {
            var other = actual.Keys.FirstOrDefault(real => real.IsPrimary == key.IsPrimary);
            yield return actual.Query is null
                ? $"{Declares(key)} the database has no such key.{(other is null ? "" : $" It has {other}.")}"
                : $"{Declares(key)} the database's keys do not give its query that key.";
        }

        var dependencies = declared.Dependencies.Where(each => each.Key is null).Select(each => each.ToString());
        foreach (var lost in dependencies.Except(actual.Dependencies.Select(each => each.ToString())))
        {
            yield return $"{Declares(lost)} that does not follow from the tables that its query reads. "
                + "If it holds in one of them, declare it there.";
        }

        foreach (var key in declared.ForeignKeys.Where(key => !actual.ForeignKeys.Any(real => AreAlike(real, key))))
        {
            yield return $"{Declares(key)} the database has no such foreign key.";
        }

        string Declares(object constraint) => $"The setting declares {constraint} on {declared}, but";
    }

    private static bool Implies(Key real, Key declared) =>
        real.Columns.All(column => declared.Columns.Any(own => own.Index == column.Index));

    private static bool AreAlike(ForeignKey first, ForeignKey second) =>
        Pairs(first).ToHashSet().SetEquals(Pairs(second));

    private static IEnumerable<string> Pairs(ForeignKey key) =>
        key.Columns.Zip(key.ReferencedColumns, (column, referenced) => $"{column.Index} {key.Parent} {referenced}");
}
