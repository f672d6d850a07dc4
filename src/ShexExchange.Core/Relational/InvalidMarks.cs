using System.Globalization;

namespace ShexExchange.Relational;

/// <summary>
/// How a table holds values that do not fit their columns, where those are to be left out. Such a cell is NULL, which
/// gives no term and matches nothing. To tell it from a real NULL, the table has one more column, whose text has a mark
/// for each invalid cell of the row, and so is mostly empty. A row with an invalid value in its primary key is not in
/// the table at all.
/// </summary>
internal static class InvalidMarks
{
    /// <summary>
    /// The table's columns as they are then: nullable but for the primary key, and with the marks last.
    /// </summary>
    public static IReadOnlyList<Column> ColumnsFor(Table table) =>
    [
        .. table.Columns.Select(column =>
            new Column(column.Index, column.Name, column.ColumnType, isNullable: !table.HasInPrimaryKey(column))
            {
                IsDeclaredNotNull = column.IsDeclaredNotNull,
            }),
        new(table.Columns.Count, "#invalid", ColumnType.Text, isNullable: false) { HoldsInvalidMarks = true },
    ];

    /// <summary>The column of the marks. Null if the table can hold no invalid value.</summary>
    public static Column? In(Table table) => table.Columns is [.., { HoldsInvalidMarks: true } last] ? last : null;

    /// <summary>What the marks of a row contain if its cell in this column is invalid.</summary>
    public static string For(Column column) => string.Create(CultureInfo.InvariantCulture, $"[{column.Index}]");

    public static bool HasInPrimaryKey(this Table table, Column column) =>
        table.Keys.Any(key => key.IsPrimary && key.Columns.Contains(column));
}
