using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Text;

namespace ShexExchange.Execution;

/// <summary>
/// Settles what a setting leaves to its instance: the types of <c>AUTO</c> columns, and where a mapping's queries run.
/// </summary>
internal sealed class InstanceFit(OpenInstance instance, EngineOptions options, RejectLog? rejects, Operation operation)
{
    public ExchangeSetting Apply(ExchangeSetting setting)
    {
        if (setting.Parts.Language is R2rmlMapping mapping)
        {
            foreach (var file in mapping.FilesWithOptions)
            {
                instance.SetDefaults(file.Name, file.Options);
            }

            setting = Rebound(mapping) ?? setting;
        }

        if (!setting.RelationalSchema.Tables.Any(HasAuto))
        {
            return setting;
        }

        // A query on files reads the tables, so those get their types first.
        var parts = WithTypes(WithTypes(setting.Parts, ofQueries: false), ofQueries: true);
        return ExchangeSetting.Of(parts.WithDates() with { TakesTypesFromInstance = false });
    }

    private static bool HasAuto(Table table) => table.Columns.Any(column => column.ColumnType.IsAuto);

    /// <summary>
    /// The source's other columns are added too, since a query may read them. One that it lacks is reported when it is
    /// read.
    /// </summary>
    private static Table Typed(Table declared, Table source)
    {
        var columns = declared.Columns
            .Select(own =>
                own.ColumnType.IsAuto && source.FindColumn(own.Name) is { } real ? own.WithType(real.ColumnType) : own)
            .ToList();
        var known = declared.Columns.Select(own => source.FindColumn(own.Name)).ToHashSet();
        foreach (var other in source.Columns.Where(column => !known.Contains(column)))
        {
            columns.Add(new Column(columns.Count, other.Name, other.ColumnType, isNullable: true));
        }

        return declared.WithColumns(columns);
    }

    private static void CheckCase(IEnumerable<ColumnName> names, Table source, Diagnostics diagnostics)
    {
        foreach (var name in names)
        {
            if (source.FindColumn(name.Text.ToLowerInvariant())?.Name is { } meant
                && meant.Any(char.IsLower)
                && meant.Any(char.IsAsciiLetterUpper))
            {
                var message = $"Without quotes, PostgreSQL does not take {name.Text} for the column "
                    + $"{SqlNames.Quote(meant)} of {source}.";
                diagnostics.Add(
                    ErrorId.MissingColumn,
                    name.Location,
                    Wording.Printable(message),
                    "Put it in double quotes, as the table's name is.");
            }
        }
    }

    /// <summary>Null where the setting will do as it is.</summary>
    private ExchangeSetting? Rebound(R2rmlMapping mapping)
    {
        CheckCase(mapping);
        if (mapping.Tables is null)
        {
            return HasCaseTwins(mapping) ? (mapping with { Dialect = DatabaseProvider.PostgreSql }).Bind() : null;
        }

        return mapping.Maps.Values.Any(map => map.Table is QueryTable) ? mapping.Bind(RunsAsRule) : null;
    }

    /// <summary>
    /// A database compares by its own collation, and selects faster than we can read. So it gets its queries as
    /// written.
    /// </summary>
    private bool RunsAsRule(SimpleQuery query)
    {
        var feeds = query.Body.Atoms.Select(atom => instance.Find(atom.Table)).ToArray();
        var isWitnessOfQuery = query.MayDropSpellings && feeds.Any(feed => feed is null or TableRowsFeed);
        return !isWitnessOfQuery && !feeds.All(feed => feed is DatabaseFeed);
    }

    /// <summary>Whether PostgreSQL has tables or columns that only its folding of names tells apart.</summary>
    private bool HasCaseTwins(R2rmlMapping mapping)
    {
        var named = mapping.Maps.Values.Select(map => map.Table).OfType<NamedTable>().Select(table => table.Name.Last)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var feeds = instance.Feeds
            .Where(feed =>
                feed is DatabaseFeed { Provider: DatabaseProvider.PostgreSql } && named.Contains(feed.Name.Last))
            .ToList();
        return HasTwins(feeds.Select(feed => feed.Name.ToString()))
            || feeds.Exists(feed => HasTwins(feed.Describe(operation).Columns.Select(column => column.Name)));

        static bool HasTwins(IEnumerable<string> names) =>
            names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).Any(name => name.Value > 1);
    }

    private SettingParts WithTypes(SettingParts parts, bool ofQueries)
    {
        var feeds = new TableFeeds(parts.RelationalSchema, instance, options, rejects, operation);
        var used = parts.UsedColumns();
        var (tables, sameAs) = (new List<Table>(), new Dictionary<Column, Column>());
        foreach (var table in parts.RelationalSchema.Tables)
        {
            var isDue = ofQueries ? table.Query is not null && used.ContainsKey(table) : table.Query is null;
            if (!isDue || !HasAuto(table) || feeds.Find(table)?.Describe(operation) is not { } source)
            {
                tables.Add(table);
                continue;
            }

            tables.Add(Typed(table, source));

            // "Code" and code are one column unless the source has both.
            var spellings = table.Columns.Where(own => own.ColumnType.IsAuto)
                .GroupBy(own => source.FindColumn(own.Name), own => tables[^1].Columns[own.Index]);
            foreach (var alike in spellings.Where(group => group.Key is not null))
            {
                var kept = alike.MaxBy(column => column.Name == alike.Key!.Name)!;
                alike.ToList().ForEach(column => sameAs[column] = kept);
            }
        }

        return parts.WithTables(parts.RelationalSchema.With(tables), sameAs);
    }

    /// <summary>
    /// Names in R2RML are SQL identifiers (section 5.1), and in PostgreSQL one without quotes cannot mean a column in
    /// mixed case. Many mappings use no quotes at all and mean the names as written, so this holds only for a table
    /// that is named in quotes.
    /// </summary>
    private void CheckCase(R2rmlMapping mapping) => Diagnostics.Gather(diagnostics =>
    {
        var unquoted =
            mapping.ColumnUses.Where(use => use is { Table: NamedTable { IsExact: true }, Column.IsExact: false });
        foreach (var names in unquoted.GroupBy(use => (NamedTable)use.Table, use => use.Column))
        {
            var found = instance.Find(new Table(names.Key.Name, []));
            if (found is DatabaseFeed { Provider: DatabaseProvider.PostgreSql } feed)
            {
                CheckCase(names, feed.Describe(operation), diagnostics);
            }
        }

        return mapping;
    });
}
