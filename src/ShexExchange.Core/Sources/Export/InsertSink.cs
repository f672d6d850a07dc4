using System.Text;

namespace ShexExchange.Relational;

/// <summary>
/// Writes a table as <c>INSERT</c> statements. Each has many rows, so that rows which refer to each other go in
/// together.
/// </summary>
internal sealed class InsertSink(Table table, Stream output, DatabaseProvider provider) : TableSink(table, output)
{
    /// <summary>The most that SQL Server takes in one <c>VALUES</c> clause.</summary>
    private const int RowsInStatement = 1000;

    private readonly string _opening =
        $"INSERT INTO {string.Join('.', table.QualifiedName.Parts.Select(part => SqlScript.Name(part, provider)))} "
        + $"({string.Join(", ", table.Columns.Select(column => SqlScript.Name(column.Name, provider)))}) VALUES\n";

    protected override void AppendRows(RowBatch batch)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            Text.Append(row % RowsInStatement == 0 ? _opening : "");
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
