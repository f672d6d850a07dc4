using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>The rows of a witness, as a source of one table.</summary>
internal sealed class TableRowsFeed(TableRows rows) : TableFeed, ITableSource
{
    public TableRows Rows => rows;

    public override QualifiedName Name => rows.Table.QualifiedName;

    public string Description => $"{Name} ({Wording.Count(rows.Cells.Count, "row")})";

    public IOpenSource Open(Operation operation) => new FeedList([this]);

    public override Table Describe(Operation operation) => rows.Table;

    public override string Locate(long position) => $"{Name} row {position}";

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
    {
        var places = new ColumnNames([.. rows.Table.Columns.Select(column => column.Name)]).Require(columns, Origin);
        var writer = new RowWriter(this, columns, sink, operation);
        for (var row = 0; row < rows.Cells.Count; row++)
        {
            for (var i = 0; i < places.Length; i++)
            {
                writer.AddValue(i, rows.Cells[row][places[i]]);
            }

            writer.EndRow(row + 1);
        }

        writer.Complete();
    }
}
