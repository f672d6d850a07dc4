using ShexExchange.Runtime;

namespace ShexExchange.Relational;

/// <summary>A table, a view or a query in an open database. Only the columns that are asked for are selected.</summary>
/// <param name="select">Makes the statement for a list of expressions.</param>
internal sealed class DatabaseFeed(
    DatabaseSession session,
    DatabaseDriver driver,
    QualifiedName name,
    Func<Operation, IReadOnlyList<SourceColumn>> describe,
    Func<string, Operation, string> select)
    : TableFeed
{
    public override QualifiedName Name => name;

    public DatabaseProvider Provider => driver.Provider;

    /// <summary>The names of the columns of the table's key in the database. A view or a query has none.</summary>
    public Func<Operation, IReadOnlyList<string>> OwnKey { get; init; } = _ => [];

    public override Table Describe(Operation operation)
    {
        var columns = describe(operation);
        return NamesOf(columns).Describe(name, i => columns[i].Type.Name.Length == 0 ? ColumnType.Text : columns[i].Type);
    }

    /// <summary>
    /// Those of the columns that best name a row: the database's own key, which is known to hold, else a declared one.
    /// </summary>
    public IReadOnlyList<Column> NamingKey(
        IReadOnlyList<Column> columns, IEnumerable<Key> declared, Operation operation)
    {
        var own = OwnKeyAmong(columns, operation);
        if (own.Length > 0 && own.All(columns.Contains))
        {
            return own;
        }

        var best = declared.Where(key => key.Columns.All(columns.Contains))
            .MinBy(key => (!key.IsPrimary, key.Columns.Any(column => column.IsNullable)));
        return best?.Columns ?? [];
    }

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) =>
        Read(columns, NamingKey(columns, [], operation), sink, operation);

    /// <param name="key">What <see cref="NamingKey"/> gave.</param>
    public void Read(IReadOnlyList<Column> columns, IReadOnlyList<Column> key, IRowSink sink, Operation operation)
    {
        try
        {
            Scan(columns, key, sink, operation);
        }
        catch (ExchangeException error) when (error.Id == ErrorId.InvalidValue && key.Count == 0)
        {
            throw FailureByOwnKey(columns, operation) ?? error;
        }
    }

    public override string Locate(long position) => $"{name} row {position}";

    private static ColumnNames NamesOf(IReadOnlyList<SourceColumn> columns) =>
        new([.. columns.Select(column => column.Name)]);

    /// <summary>The columns of the database's key: each as it is among these, or else as text.</summary>
    private Column[] OwnKeyAmong(IReadOnlyList<Column> columns, Operation operation)
    {
        if (OwnKey(operation) is not { Count: > 0 } key)
        {
            return [];
        }

        var names = NamesOf(describe(operation));
        string[] sourceNames = [.. names.Require(columns, Origin).Select(place => names.All[place])];
        return [.. key.Select(part => Array.IndexOf(sourceNames, part) is >= 0 and var i ? columns[i] : AsText(part))];

        static Column AsText(string column) => new(index: -1, column, ColumnType.Text, isNullable: true);
    }

    /// <summary>
    /// A key that nothing needs is not read, until there are bad values to point to. Null if that does not help, as
    /// when there is no key or the login may not read it.
    /// </summary>
    private ExchangeException? FailureByOwnKey(IReadOnlyList<Column> columns, Operation operation)
    {
        try
        {
            if (OwnKeyAmong(columns, operation) is { Length: > 0 } key)
            {
                Scan([.. columns.Union(key)], key, new Nowhere(), operation);
            }

            return null;
        }
        catch (ExchangeException error)
        {
            return error.Id == ErrorId.InvalidValue ? error : null;
        }
    }

    private void Scan(IReadOnlyList<Column> columns, IReadOnlyList<Column> key, IRowSink sink, Operation operation)
    {
        var all = describe(operation);
        var selected = Array.ConvertAll(NamesOf(all).Require(columns, Origin), place => all[place]);
        var sql = select(
            string.Join(", ", selected.Select((column, i) => driver.Expression(column, columns[i].Kind)).DefaultIfEmpty("1")), operation);
        using var gate = new SinkGate(sink);
        var writer = new RowWriter(this, columns, gate, operation) { NamingKey = key };
        session.Run($"read {name} from", operation, () => driver.ReadRows(session, sql, new SourceRows(selected, columns, writer)));
        writer.Complete();
    }

    private sealed class Nowhere : IRowSink
    {
        public void Add(RowBatch batch)
        {
        }

        public void Clear()
        {
        }
    }

    /// <summary>Keeps a thread that was left behind away from the sink, which may be gone by the time that the server answers.</summary>
    private sealed class SinkGate(IRowSink sink) : IRowSink, IDisposable
    {
        private readonly Lock _lock = new();
        private bool _isClosed;

        public void Add(RowBatch batch)
        {
            lock (_lock)
            {
                ObjectDisposedException.ThrowIf(_isClosed, this);
                sink.Add(batch);
            }
        }

        public void Clear() => sink.Clear();

        public void Dispose()
        {
            lock (_lock)
            {
                _isClosed = true;
            }
        }
    }
}
