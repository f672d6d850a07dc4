using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>A row of a tableau. Its cells are numbered one after another, in the order of the columns.</summary>
internal sealed class TableauRow(Table table, int firstCell)
{
    public Table Table => table;

    public int[] Cells => field ??= CellsOf(table.Columns);

    public int this[Column column] => firstCell + column.Index;

    /// <summary>Each two of the rows that are of one table.</summary>
    public static IEnumerable<TableauRow[]> Pairs(IReadOnlyList<TableauRow> rows) =>
        rows.SelectMany(
            (row, i) => rows.Skip(i + 1).Where(other => other.Table == row.Table),
            (first, second) => new[] { first, second });

    public int[] CellsOf(IReadOnlyList<Column> columns)
    {
        var cells = new int[columns.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = this[columns[i]];
        }

        return cells;
    }
}
