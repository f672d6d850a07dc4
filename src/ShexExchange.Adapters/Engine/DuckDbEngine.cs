using ShexExchange.Chase;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.Engine;

internal sealed class DuckDbProvider : IEngineProvider
{
    public IEngine Open(EngineOptions options, Operation operation) => new DuckDbEngine(options, operation);

    public TableFeed Query(Table table, IReadOnlyList<QueryInput> inputs, EngineOptions options) => new QueryFeed(table, inputs, options);
}

/// <summary>Runs the algebra on DuckDB. Tables never change once filled, so an answer is kept for the next who asks.</summary>
internal sealed class DuckDbEngine : IEngine
{
    /// <summary>DuckDB opens while the sources are read.</summary>
    private readonly Task<DuckConnection> _opening;
    private readonly TableStore _tables;
    private readonly HostFunctions _functions = new();
    private readonly DuckSql _sql;
    private readonly Dictionary<Relation, (Stored Table, long Count)> _stored = [];
    private readonly Dictionary<Relation, long> _counts = [];
    private int _lastId;

    public DuckDbEngine(EngineOptions options, Operation operation)
    {
        Options = options;
        _opening = Task.Factory.StartNew(
            () => DuckDatabase.Spilling(options, operation).Connect(),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        _tables = new TableStore(options.RowMemory, options.TempPath);
        _sql = new DuckSql(function => _functions.NameIn(Connection.Database, function), SourceOf);
    }

    public EngineOptions Options { get; }

    public DuckConnection Connection => _opening.GetAwaiter().GetResult();

    public string SourceOf(Stored table) => _tables.SourceOf(table, Connection.Database);

    public ITableLoad Load(IEnumerable<bool> columnIsInteger) =>
        _tables.Add(NewTable(columnIsInteger.Append(true).Select((isInteger, i) => new Field(0, i, isInteger))));

    public (Stored Table, long Count) Store(Relation relation) => _stored.GetOrAdd(relation, _ =>
    {
        var table = NewTable(relation.Fields);
        return (table, _counts[relation] = _tables.Add(table).Fill(this.Chunks(relation)));
    });

    public IResultStream Open(Relation relation) => relation switch
    {
        Stored table => Open(table.Project(table.Fields)),
        Select { Inputs: [Stored table], Filters: [] } scan when scan.Outputs.All(output => output is Field) =>
            _tables[table].Scan([.. scan.Outputs.Cast<Field>().Select(field => field.Column)]),
        _ => Connection.Open(_sql.Query(relation)),
    };

    public long Count(Relation relation) =>
        relation is Stored table
            ? _tables[table].RowCount
            : _counts.GetOrAdd(relation, _ => Connection.Execute($"SELECT count(*) FROM {_sql.Source(relation)}"));

    public void Dispose()
    {
        // A failure to open has been reported by whoever needed the database.
        Task.WaitAny(_opening);
        if (_opening.IsCompletedSuccessfully)
        {
            Connection.Dispose();
            Connection.Database.Dispose();
        }

        _functions.Dispose();
        _tables.Dispose();
    }

    private Stored NewTable(IEnumerable<Field> fields) => new(Interlocked.Increment(ref _lastId), [.. fields]);
}
