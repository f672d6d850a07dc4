using System.Text;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>
/// Writes a table as <c>INSERT</c> statements. Each has many rows, so that rows which refer to each other go in
/// together.
/// </summary>
/// <param name="opening">What stands before the rows in each statement.</param>
internal sealed class InsertSink(Table table, Stream output, DatabaseProvider provider, string opening)
    : TableSink(table, output)
{
    /// <summary>The most that SQL Server takes in one <c>VALUES</c> clause.</summary>
    private const int RowsInStatement = 1000;

    public static void Write(Table table, TableFeed feed, Stream output, DatabaseProvider provider, Operation operation)
    {
        var name = string.Join('.', table.QualifiedName.Parts.Select(part => SqlScript.Name(part, provider)));
        var columns = string.Join(", ", table.Columns.Select(column => SqlScript.Name(column.Name, provider)));
        new InsertSink(table, output, provider, $"INSERT INTO {name} ({columns}) VALUES\n").Write(feed, operation);
    }

    protected override void AppendRows(RowBatch batch)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            Text.Append(row % RowsInStatement == 0 ? opening : "");
            foreach (var column in Table.Columns)
            {
                var cells = batch.Columns[column.Index];
                Text.Append(column.Index == 0 ? "    ("u8 : ", "u8);
                var value = cells.IsNull(row) ? null : Encoding.UTF8.GetString(TextOf(cells, row));
                Text.Append(value is null ? "NULL" : SqlScript.Literal(value, column.Kind, provider));
            }

            Text.Append((row + 1) % RowsInStatement == 0 || row + 1 == batch.Count ? ");\n"u8 : "),\n"u8);
        }
    }
}
