using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>A witness as its user gets it.</summary>
internal sealed class Exhibit
{
    private const int WidestTable = 76;
    private const int MostTablesShown = 3;

    /// <summary>The tables that the rules concerned read, as against those that only hold parent rows.</summary>
    private readonly HashSet<Table> _ownTables;

    /// <param name="facts">The facts that it is about.</param>
    public Exhibit(SettingAnalysis analysis, Witness witness, IEnumerable<Fact> facts)
    {
        var instance = witness.Instance;
        TableRows[] tables =
        [
            .. ParentsFirst(instance, analysis.Empty.Source).Union(analysis.NeededTables)
                .Select(table => new TableRows(table, [.. instance.RowsOf(table).Select(row => instance.ValuesOf(row.Cells))])),
        ];
        var repeated = tables.SelectMany(table => table.Cells).SelectMany(row => row).OfType<string>().CountBy(value => value)
            .Where(count => count.Value > 1 && count.Key is not ("true" or "false")).Select(count => count.Key).ToHashSet();
        var read = facts.SelectMany(fact => fact.Variables.Concat(fact.Body.Conditions.SelectMany(condition => condition.Variables)));
        _ownTables = [.. witness.Lead.Tableau.Rows.Select(row => row.Table)];
        Instance = RelationalInstance.Of(tables);
        Telling = [.. read.Select(variable => variable.Column)];
        Telling.UnionWith(tables.SelectMany(table => table.Table.Columns.Where(column => IsLink(table, column))));

        bool IsLink(TableRows table, Column column) =>
            table.Table.Keys.Any(key => key.IsPrimary && key.Columns.Contains(column))
                || table.Cells.Any(row => repeated.Contains(row[column.Index]!));
    }

    /// <summary>With every table that the chase will ask for, and each parent before its children, so that it can be inserted in order.</summary>
    public RelationalInstance Instance { get; }

    /// <summary>The columns that show the fault: those that its rules read, and those that tie its rows together.</summary>
    public HashSet<Column> Telling { get; }

    /// <summary>The tables side by side. If they are many or wide, only what tells of the fault is shown.</summary>
    public override string ToString()
    {
        var filled = Instance.Tables.Where(table => table.Cells.Count > 0).ToList();
        if (filled.TrueForAll(table => Fits(table) && (filled.Count <= MostTablesShown || _ownTables.Contains(table.Table))))
        {
            return Instance.ToString();
        }

        var shown = filled.Where(table => _ownTables.Contains(table.Table)).Select(table => Fits(table) ? table : Narrowed(table)).ToLookup(Fits);
        string[] blocks = [RelationalInstance.Of([.. shown[true]]).ToString(), .. shown[false].Select(Transposed)];
        var omitted = filled.TrueForAll(table => _ownTables.Contains(table.Table)) ? "every column" : "every column, and the parent rows";
        return string.Join('\n', blocks.Where(block => block.Length > 0).Append($"(The finding's Witness has {omitted}.)"));
    }

    private static bool Fits(TableRows table) => table.Lines().All(line => line.Length <= WidestTable);

    /// <summary>The table's name, then a line for each column.</summary>
    private static string Transposed(TableRows table)
    {
        var width = table.Table.Columns.Max(column => column.Name.Length);
        var lines = table.Table.Columns.Select(column =>
            $"  {column.Name.PadRight(width)}  {string.Join("  ", table.Cells.Select(row => row[column.Index] ?? "NULL"))}");
        return string.Join('\n', lines.Prepend(table.Name).Select(Wording.Printable));
    }

    private static List<Table> ParentsFirst(SmallInstance instance, SourceConstraints source)
    {
        var (ordered, seen) = (new List<Table>(), new HashSet<Table>());
        instance.Rows.ForEach(row => Visit(row.Table));
        return ordered;

        void Visit(Table table)
        {
            if (instance.RowsOf(table).Count > 0 && seen.Add(table))
            {
                Array.ForEach([.. source.ReferencesOf(table).Select(reference => reference.Parent)], Visit);
                ordered.Add(table);
            }
        }
    }

    private TableRows Narrowed(TableRows table)
    {
        Column[] kept = [.. table.Table.Columns.Where(Telling.Contains).DefaultIfEmpty(table.Table.Columns[0])];
        return new TableRows(
            new Table(table.Table.QualifiedName, [.. kept.Select((column, i) => new Column(i, column.Name, column.ColumnType, column.IsNullable))]),
            [.. table.Cells.Select(row => kept.Select(column => row[column.Index]).ToArray())]);
    }
}
