using ShexExchange.Adapters.DuckDb;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// A setting's query over files and piped rows. It runs in a database of its own, which holds its inputs and nothing
/// else.
/// </summary>
internal sealed class QueryFeed(Table table, IReadOnlyList<QueryInput> inputs, EngineOptions options) : TableFeed
{
    public override QualifiedName Name => table.QualifiedName;

    public override IEnumerable<TableFeed> Sources => inputs.Select(input => input.Feed);

    public override bool HasFixedOrder => false;

    public override string Locate(long position) => $"{table} row {position}";

    public override Table Describe(Operation operation) => Run(operation, result => new Table(Name, result.Columns));

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) =>
        Run(operation, result =>
        {
            result.Read(this, columns, sink, operation);
            return true;
        });

    private T Run<T>(Operation operation, Func<DuckQuery, T> use)
    {
        using var engine = DuckDbEngine.Start(options, operation);
        try
        {
            foreach (var input in inputs)
            {
                TypedView.Create(engine, input, operation);
            }

            DuckQuery.FixSettings(engine.Connection);
            return use(DuckQuery.Define(engine.Connection, table.Query!));
        }
        catch (DuckException error)
        {
            var id = error.Message.StartsWith("Catalog Error: Table with name", StringComparison.Ordinal)
                ? ErrorId.MissingTable
                : ErrorId.SourceFailed;
            var reason = Wording.Printable(error.Message.Split("\n\nLINE")[0].ReplaceLineEndings(" "));
            throw new ExchangeException(
                id,
                $"{table.Location}  The query of {table} failed on the embedded engine, whose SQL is DuckDB's. "
                    + reason,
                table.Name,
                error);
        }
    }
}
