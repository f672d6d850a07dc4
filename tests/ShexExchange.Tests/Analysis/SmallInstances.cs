using ShexExchange.Relational;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;

using Database = System.Collections.Generic.Dictionary<
    ShexExchange.Relational.Table, System.Collections.Generic.List<string[]>>;

namespace ShexExchange.Tests.Analysis;

/// <summary>Valid instances of a setting's tables, with which to try to refute a check.</summary>
internal sealed class SmallInstances(ExchangeSetting setting)
{
    private static readonly string[] Plain = ["1", "2"];
    private static readonly string[] Integers = ["1", "1", "2", "2", "3", "11", "12"];
    private static readonly string[] Texts =
        [.. Integers, "1-1", "1/1", "f/1", Setting.Ns + "f/1", Setting.Ns + "c", "urn:a", "urn:b"];

    private readonly Table[] _used =
        [.. setting.Parts.Rules.SelectMany(rule => rule.Body.Tables).Distinct()];

    public static Database RowsOf(ExchangeSetting setting, RelationalInstance witness) =>
        setting.RelationalSchema.Tables.ToDictionary(table =>
            table, table => witness.Tables.Where(rows => rows.Table == table).SelectMany(rows => rows.Cells).ToList());

    public static bool MeetsForeignKeys(Database rows) => Orphans(rows).FirstOrDefault().Row is null;

    /// <summary>Every instance of one row, then every one of two, and so on, over two values and NULL.</summary>
    public IEnumerable<Database> Exhaustive(int mostRows)
    {
        var all = _used.SelectMany(EveryRow, (table, row) => (table, row)).ToArray();
        return Enumerable.Range(1, mostRows).SelectMany(size => Extend(Empty(), 0, size));

        IEnumerable<Database> Extend(Database rows, int from, int more)
        {
            for (var i = from; i < all.Length; i++)
            {
                var (table, row) = all[i];
                rows[table].Add(row);
                foreach (var instance in !NaiveRules.IsValid(table, rows[table]) ? []
                    : more == 1 ? [rows]
                    : Extend(rows, i + 1, more - 1))
                {
                    yield return instance;
                }

                rows[table].Remove(row);
            }
        }
    }

    /// <summary>
    /// An instance of up to five rows a table, for the faults that need a chain of rules or an odd value.
    /// </summary>
    public Database Crowded(Random random, bool withParents)
    {
        var (rows, isOdd) = (Empty(), random.Next(3) == 0);
        foreach (var table in rows.Keys.SelectMany(table => Enumerable.Repeat(table, random.Next(6))))
        {
            var row = table.Columns.Select(column =>
                ValuesOf(
                    column,
                    column.Name == "iri" ? Texts[^6..]
                        : !isOdd ? Integers[..5]
                        : column.Kind == ValueKind.Text ? Texts
                        : Integers))
                .Select(values => values[random.Next(values.Length)]).ToArray();
            rows[table].AddRange(NaiveRules.IsValid(table, [.. rows[table], row]) ? [row] : []);
        }

        while (withParents && Orphans(rows).FirstOrDefault() is ({ } table, { } orphan))
        {
            rows[table].Remove(orphan);
        }

        return rows;
    }

    private static IEnumerable<string[]> EveryRow(Table table) => table.Columns.Aggregate(
        (IEnumerable<string[]>)[[]],
        (rows, column) => rows.SelectMany(_ => ValuesOf(column, Plain), (row, value) => (string[])[.. row, value]));

    private static string[] ValuesOf(Column column, string[] values) =>
        [
            .. column.Kind == ValueKind.Boolean ? ["true", "false"] : values,
            .. column.IsNullable ? [null] : Array.Empty<string>(),
        ];

    private static IEnumerable<(Table Table, string[] Row)> Orphans(Database rows) =>
        from table in rows.Keys
        from key in table.ForeignKeys
        let parent = rows.Keys.Single(each => each.Name == key.ReferencedTable)
        from row in rows[table]
        let values = key.Columns.Select(column => row[column.Index]).ToArray()
        where !values.Contains(null)
            && !rows[parent].Exists(other =>
                key.ReferencedColumns.Select(name => other[parent.FindColumn(name).Index]).SequenceEqual(values))
        select (table, row);

    private Database Empty() => setting.RelationalSchema.Tables.ToDictionary(table => table, _ => new List<string[]>());
}
