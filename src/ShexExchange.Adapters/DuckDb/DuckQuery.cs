using System.Text;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>The result of a query with columns of any of DuckDB's types, read as a table.</summary>
internal sealed class DuckQuery
{
    private const string View = "query_result";

    private readonly DuckConnection _connection;

    private DuckQuery(DuckConnection connection, IReadOnlyList<Column> columns) =>
        (_connection, Columns) = (connection, columns);

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Learns the query's columns, without running it. A connection can have one such query.</summary>
    public static DuckQuery Define(DuckConnection connection, string sql)
    {
        // A view takes one query and nothing else, whether or not a semicolon or a comment ends it.
        connection.Execute($"CREATE TEMPORARY VIEW {View} AS {sql}");
        return new DuckQuery(connection, ColumnsOf(connection, View));
    }

    /// <param name="source">What could stand after <c>FROM</c>.</param>
    public static List<Column> ColumnsOf(DuckConnection connection, string source)
    {
        var columns = new List<Column>();
        var sql = $"SELECT column_name, column_type FROM (DESCRIBE FROM {source})";
        foreach (var chunk in connection.OpenSmall(sql).Chunks())
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                var name = Encoding.UTF8.GetString(chunk.Columns[0].Text(row));
                var type = Encoding.UTF8.GetString(chunk.Columns[1].Text(row));
                columns.Add(new Column(columns.Count, name, TypeOf(type), true));
            }
        }

        return columns;
    }

    /// <summary>
    /// Makes a connection's dates and times the same on every machine, and keeps a query from changing any setting.
    /// </summary>
    public static void FixSettings(DuckConnection connection)
    {
        connection.Execute("SET TimeZone = 'UTC'");
        connection.Execute("SET Calendar = 'gregorian'");
        connection.Execute("SET lock_configuration = true");
    }

    public void Read(TableFeed feed, IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
    {
        var names = new ColumnNames([.. Columns.Select(column => column.Name)]);
        var own = Array.ConvertAll(names.Require(columns, feed.Origin), place => Columns[place]);
        var texts = string.Join(", ", own.Select(AsText).DefaultIfEmpty("''"));
        var (writer, position) = (new RowWriter(feed, columns, sink, operation), 0L);
        foreach (var chunk in _connection.Open($"SELECT {texts} FROM {View}").Chunks())
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                for (var i = 0; i < own.Length; i++)
                {
                    if (chunk.Columns[i].IsNull(row))
                    {
                        writer.AddNull(i);
                    }
                    else
                    {
                        writer.AddText(i, chunk.Columns[i].Text(row), own[i].Kind);
                    }
                }

                writer.EndRow(++position);
            }
        }

        writer.Complete();
    }

    private static string AsText(Column column) =>
        column.Kind == ValueKind.Binary ? $"hex({DuckSql.Name(column.Name)})" : $"{DuckSql.Name(column.Name)}::VARCHAR";

    private static ColumnType TypeOf(string name) => name switch
    {
        [.., ']'] => ColumnType.Text,
        "HUGEINT" or "UHUGEINT" or "UBIGINT" or "UINTEGER" or "USMALLINT" or "UTINYINT" => ColumnType.Find("BIGINT")!,
        "TIMESTAMP_NS" or "TIMESTAMP_MS" or "TIMESTAMP_S" => ColumnType.Find("TIMESTAMP")!,
        _ => ColumnType.Find(name) ?? ColumnType.Text,
    };
}
