using ShexExchange.Errors;
using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>A counterexample as its user gets it: a finding's witness.</summary>
/// <param name="ownTables">Those that the rules concerned read, as against those that only hold parent rows.</param>
internal sealed class WitnessTables(
    RelationalInstance instance, HashSet<Column> relevantColumns, HashSet<Table> ownTables)
{
    private const int WidestTable = 76;
    private const int MostTablesShown = 3;

    /// <summary>
    /// With every table that the chase will ask for, and each parent before its children, so that it can be inserted in
    /// order.
    /// </summary>
    public RelationalInstance Instance => instance;

    /// <summary>The columns that show the fault: those that its rules read, and those that tie its rows.</summary>
    public IReadOnlySet<Column> RelevantColumns => relevantColumns;

    /// <param name="facts">The facts that it is about.</param>
    public static WitnessTables Of(SettingIndex index, Counterexample counterexample, IEnumerable<Fact> facts)
    {
        var rows = counterexample.Instance;
        TableRows[] tables =
        [
            .. from table in ParentsFirst(rows, index.Empty.Source).Union(index.NeededTables)
               select new TableRows(table, [.. rows.RowsOf(table).Select(row => rows.ValuesOf(row.Cells))]),
        ];
        var read = facts.SelectMany(fact => fact.Variables.Concat(fact.Body.Variables));
        return new WitnessTables(
            RelationalInstance.Of(tables),
            [.. read.Select(variable => variable.Column), .. LinkingColumns(tables)],
            [.. counterexample.Scenario.Tableau.Rows.Select(row => row.Table)]);
    }

    /// <summary>The tables side by side. If they are many or wide, only what bears on the fault is shown.</summary>
    public override string ToString()
    {
        var filled = instance.Tables.Where(table => table.Cells.Count > 0).ToList();
        var own = filled.FindAll(table => ownTables.Contains(table.Table));
        var hasParents = own.Count < filled.Count;
        if (filled.TrueForAll(IsNarrow) && (filled.Count <= MostTablesShown || !hasParents))
        {
            return instance.ToString();
        }

        var shown = own.Select(table => IsNarrow(table) ? table : Narrowed(table)).ToLookup(IsNarrow);
        string[] blocks = [RelationalInstance.Of([.. shown[true]]).ToString(), .. shown[false].Select(Transposed)];
        var omitted = hasParents ? "every column, and the parent rows" : "every column";
        var footnote = $"(The finding's Witness has {omitted}.)";
        return string.Join('\n', blocks.Where(block => block.Length > 0).Append(footnote));
    }

    /// <summary>The primary keys, and the columns with a value that stands in another cell too.</summary>
    private static IEnumerable<Column> LinkingColumns(TableRows[] tables)
    {
        var repeated = tables.SelectMany(table => table.Cells).SelectMany(row => row).OfType<string>()
            .CountBy(value => value)
            .Where(count => count.Value > 1 && count.Key is not ("true" or "false"))
            .Select(count => count.Key)
            .ToHashSet();
        return tables.SelectMany(table => table.Table.Columns.Where(column =>
            table.Table.Keys.Any(key => key.IsPrimary && key.Columns.Contains(column))
            || table.Cells.Any(row => repeated.Contains(row[column.Index]!))));
    }

    private static bool IsNarrow(TableRows table) => table.Lines().All(line => line.Length <= WidestTable);

    /// <summary>The table's name, then a line for each column.</summary>
    private static string Transposed(TableRows table)
    {
        var width = table.Table.Columns.Max(column => column.Name.Length);
        var lines =
            from column in table.Table.Columns
            let values = table.Cells.Select(row => row[column.Index] ?? "NULL")
            select $"  {column.Name.PadRight(width)}  {string.Join("  ", values)}";
        return string.Join('\n', lines.Prepend(table.Name).Select(Wording.Printable));
    }

    private static List<Table> ParentsFirst(SmallInstance rows, SourceConstraints source)
    {
        var (ordered, seen) = (new List<Table>(), new HashSet<Table>());
        VisitAll(rows.Rows.Select(row => row.Table));
        return ordered;

        void VisitAll(IEnumerable<Table> tables)
        {
            foreach (var table in tables.Where(table => rows.RowsOf(table).Count > 0 && seen.Add(table)))
            {
                VisitAll(source.ForeignKeysOf(table).Select(key => key.Parent));
                ordered.Add(table);
            }
        }
    }

    private TableRows Narrowed(TableRows table)
    {
        Column[] kept = [.. table.Table.Columns.Where(relevantColumns.Contains).DefaultIfEmpty(table.Table.Columns[0])];
        var renumbered = kept.Select((column, i) => new Column(i, column.Name, column.ColumnType, column.IsNullable));
        return new TableRows(
            new Table(table.Table.QualifiedName, [.. renumbered]),
            [.. table.Cells.Select(row => Array.ConvertAll(kept, column => row[column.Index]))]);
    }
}
