using System.Text;
using ShexExchange.Adapters.Engine;
using ShexExchange.Chase;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.Parquet;

internal sealed class ParquetReader : IParquetReader
{
    public TableFeed FeedOf(QualifiedName table, string path) => new ParquetFeed(table, path);
}

/// <summary>The rows of a Parquet file. DuckDB reads it, in a database of its own that can open this file and no other.</summary>
internal sealed class ParquetFeed(QualifiedName name, string path) : TableFeed
{
    public override QualifiedName Name => name;

    public override string Origin => path;

    public override string Locate(long position) => $"{Path.GetFileName(path)} row {position}";

    public override Table Describe(Operation operation) => Run(operation, (query, _) => new Table(name, query.Columns));

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) => Run(operation, (query, narrowed) =>
    {
        foreach (var column in columns.Where(column => narrowed.ContainsKey(column.Name)))
        {
            Report(column.Name, isDecimal: narrowed[column.Name], operation);
        }

        query.Read(this, columns, sink, operation);
        return true;
    });

    /// <summary>The columns that DuckDB cannot hold in full: true for a wide decimal, false for nanoseconds in UTC.</summary>
    private static Dictionary<string, bool> NarrowedColumns(DuckConnection connection, string file)
    {
        var columns = new Dictionary<string, bool>(StringComparer.OrdinalIgnoreCase);
        var sql = $"SELECT trim(name), coalesce(precision > 38, false)::BIGINT FROM parquet_schema({file}) "
            + "WHERE precision > 38 OR logical_type LIKE 'TimestampType(isAdjustedToUTC=1%NANOS=NanoSeconds%'";
        foreach (var chunk in connection.Open(sql).Chunks())
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                columns[Encoding.UTF8.GetString(chunk.Columns[0].Text(row))] = chunk.Columns[1].Integer(row) != 0;
            }
        }

        return columns;
    }

    private void Report(string column, bool isDecimal, Operation operation)
    {
        var where = Wording.Printable($"{path}: column {column}");
        if (isDecimal)
        {
            throw new ExchangeException(
                ErrorId.InvalidValue, $"{where} has more than 38 digits, which cannot be read exactly. Save it as text.", column);
        }

        operation.Warn($"{where} holds nanoseconds, and is read to the microsecond. Save it as text to keep every digit.");
    }

    private T Run<T>(Operation operation, Func<DuckQuery, Dictionary<string, bool>, T> use)
    {
        InputFile.CheckRereadable(path);
        using var database = DuckDatabase.Reading(path, operation);
        using var connection = database.Connect();
        try
        {
            DuckQuery.FixSettings(connection);
            var file = DuckDatabase.PatternOf(path);
            return use(new DuckQuery(connection, $"FROM read_parquet({file}, hive_partitioning = false)"), NarrowedColumns(connection, file));
        }
        catch (DuckException error)
        {
            throw new ExchangeException(
                ErrorId.MalformedFile, $"{path} cannot be read as Parquet. {Wording.Printable(error.Message.Split('\n')[0])}", path, error);
        }
    }
}
