using System.Text;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Formats;

internal sealed class ParquetReader : IParquetReader
{
    public TableFeed FeedOf(QualifiedName table, string path) =>
        Directory.Exists(path) ? new PartFolderFeed(table, path) : new ParquetFeed(table, path);
}

/// <summary>
/// The rows of a Parquet file. DuckDB reads it, in a database of its own that can open this file and no other.
/// </summary>
internal sealed class ParquetFeed(QualifiedName name, string path) : TableFeed
{
    /// <summary>What a row's place calls the file.</summary>
    public string Label { get; init; } = Path.GetFileName(path);

    public override QualifiedName Name => name;

    public override string Origin => path;

    private string Rows => $"read_parquet({DuckDatabase.PatternOf(path)}, hive_partitioning = false)";

    public override string Locate(long position) => $"{Label} row {position}";

    public override Table Describe(Operation operation) =>
        Run(operation, connection => new Table(name, DuckQuery.Define(connection, $"FROM {Rows}").Columns));

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) =>
        Read(columns, _ => [], sink, operation);

    /// <param name="constantsFor">Given the file's own columns, the further ones that each row is to have.</param>
    public void Read(
        IReadOnlyList<Column> columns,
        Func<ColumnNames, IEnumerable<(string Column, string? Value)>> constantsFor,
        IRowSink sink,
        Operation operation) => Run(operation, connection =>
    {
        var narrowed = NarrowedColumns(connection, DuckDatabase.PatternOf(path));
        foreach (var column in columns.Where(column => narrowed.ContainsKey(column.Name)))
        {
            Report(column.Name, isDecimal: narrowed[column.Name], operation);
        }

        var constants = constantsFor(NamesIn(connection)).Select(each =>
            $", {(each.Value is null ? "NULL" : DuckSql.Text(each.Value))}::VARCHAR AS {DuckSql.Name(each.Column)}");
        var query = DuckQuery.Define(connection, $"SELECT *{string.Concat(constants)} FROM {Rows}");
        query.Read(this, columns, sink, operation);
        return true;
    });

    /// <summary>
    /// The columns that DuckDB cannot hold in full: true for a wide decimal, false for nanoseconds in UTC.
    /// </summary>
    private static Dictionary<string, bool> NarrowedColumns(DuckConnection connection, string file)
    {
        var columns = new Dictionary<string, bool>(StringComparer.OrdinalIgnoreCase);
        var sql = $"SELECT trim(name), coalesce(precision > 38, false)::BIGINT FROM parquet_schema({file}) "
            + "WHERE precision > 38 OR logical_type LIKE 'TimestampType(isAdjustedToUTC=1%NANOS=NanoSeconds%'";
        foreach (var chunk in connection.OpenSmall(sql).Chunks())
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                columns[Encoding.UTF8.GetString(chunk.Columns[0].Text(row))] = chunk.Columns[1].Integer(row) != 0;
            }
        }

        return columns;
    }

    private ColumnNames NamesIn(DuckConnection connection) =>
        new([.. DuckQuery.ColumnsOf(connection, Rows).Select(column => column.Name)]);

    private void Report(string column, bool isDecimal, Operation operation)
    {
        var where = Wording.Printable($"{path}: column {column}");
        if (isDecimal)
        {
            throw new ExchangeException(
                ErrorId.InvalidValue,
                $"{where} has more than 38 digits, which cannot be read exactly. Save it as text.",
                column);
        }

        operation.Warn(
            $"{where} holds nanoseconds, and is read to the microsecond. Save it as text to keep every digit.");
    }

    private T Run<T>(Operation operation, Func<DuckConnection, T> use)
    {
        InputFile.CheckRereadable(path);
        using var database = DuckDatabase.Reading(path, operation);
        using var connection = database.Connect();
        try
        {
            DuckQuery.FixSettings(connection);
            return use(connection);
        }
        catch (DuckException error)
        {
            throw new ExchangeException(
                ErrorId.MalformedFile,
                $"{path} cannot be read as Parquet. {Wording.Printable(error.Message.Split('\n')[0])}",
                path,
                error);
        }
    }
}
