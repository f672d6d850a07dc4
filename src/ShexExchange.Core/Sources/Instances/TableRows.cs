using System.Collections.ObjectModel;
using ShexExchange.Collections;
using ShexExchange.Errors;

namespace ShexExchange.Relational;

/// <summary>A small table with its rows, such as a part of a witness.</summary>
public sealed class TableRows
{
    /// <param name="rows">The canonical text of each column, or null. An empty string is a value.</param>
    internal TableRows(Table table, IReadOnlyList<string?[]> rows) => (Table, Cells) = (table, rows);

    public string Name => Table.Name;

    public Table Table { get; }

    /// <summary>Each row, from column name to value. NULL is <c>$null</c>.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string?>> Rows => field ??= Cells.Select(ToDictionary).Published();

    internal IReadOnlyList<string?[]> Cells { get; }

    public override string ToString() => string.Join('\n', Lines());

    /// <summary>The name, then the columns with their values beneath.</summary>
    internal string[] Lines()
    {
        string[][] grid =
        [
            [.. Table.Columns.Select(column => Wording.Printable(column.Name))],
            .. Cells.Select(row => row.Select(Show).ToArray()),
        ];
        int[] widths = [.. Table.Columns.Select(column => grid.Max(row => row[column.Index].Length))];
        var name = Wording.Printable(Name);
        var indent = new string(' ', name.Length);
        return [.. grid.Select((row, line) => $"{(line == 0 ? name : indent)}   {Aligned(row)}".TrimEnd())];

        string Aligned(string[] row) => string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i])));
    }

    /// <summary>Quotes set off what could be mistaken for NULL, for nothing, or for two cells.</summary>
    private static string Show(string? value)
    {
        if (value is null)
        {
            return "NULL";
        }

        var needsQuotes = value is "" or "NULL" or [' ' or '\'', ..] or [.., ' ']
            || value.Contains("  ", StringComparison.Ordinal);
        return needsQuotes ? $"'{Wording.Printable(value)}'" : Wording.Printable(value);
    }

    private IReadOnlyDictionary<string, string?> ToDictionary(string?[] row) => new ReadOnlyDictionary<string, string?>(
        new OrderedDictionary<string, string?>(
            Table.Columns.Select(column => KeyValuePair.Create(column.Name, row[column.Index]))));
}
