using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>A table, a view or a query in an open database. Only the columns that are asked for are selected.</summary>
/// <param name="describe">Asked each time that the relation is needed.</param>
internal sealed class DatabaseFeed(
    DatabaseSession session, QualifiedName name, Func<Operation, SourceRelation> describe) : TableFeed
{
    public override QualifiedName Name => name;

    public override bool IsDatabase => true;

    public override bool HasFixedOrder => false;

    public DatabaseSession Session => session;

    public DatabaseProvider Provider => Driver.Provider;

    public Concealment Concealment { get; init; } = Concealment.None;

    /// <summary>Whether its values are all read from other feeds too, which give any warnings about them.</summary>
    public bool IsEcho { get; init; }

    /// <summary>The names of the columns of the table's key in the database. A view or a query has none.</summary>
    public Func<Operation, IReadOnlyList<string>> OwnKey { get; init; } = _ => [];

    private DatabaseDriver Driver => session.Driver;

    public SourceRelation Relation(Operation operation) => describe(operation);

    public override Table Describe(Operation operation)
    {
        var columns = describe(operation).Columns;
        return NamesOf(columns)
            .Describe(name, i => columns[i].Type.Name.Length == 0 ? ColumnType.Text : columns[i].Type);
    }

    /// <summary>
    /// Those of the columns that best name a row: the database's own key, which is known to hold, else a declared one.
    /// </summary>
    public override IReadOnlyList<Column> NamingKey(
        IReadOnlyList<Column> columns, IEnumerable<Key> declared, Operation operation)
    {
        var own = OwnKeyAmong(columns, operation);
        return own.Length > 0 && own.All(columns.Contains) ? own : RowPlace.BestKey(declared, columns);
    }

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) =>
        Read(columns, NamingKey(columns, [], operation), sink, operation);

    public override void Read(
        IReadOnlyList<Column> columns, IReadOnlyList<Column> key, IRowSink sink, Operation operation)
    {
        if (IsEcho)
        {
            Scan(columns, key, sink, operation.WithoutWarnings());
            return;
        }

        Concealment.Report(Find(columns, operation), session, operation);
        try
        {
            Scan(columns, key, sink, operation);
        }
        catch (ExchangeException error) when (error.Id == ErrorId.InvalidValue && key.Count == 0)
        {
            throw FailureByOwnKey(columns, operation) ?? error;
        }

        if (!describe(operation).IsStored)
        {
            Concealment.ReportBehindFunctions(session, operation);
        }
    }

    public override string Locate(long position) => $"{name} row {position}";

    public JoinSide AsJoinSide(Column column, Operation operation) =>
        new(session, describe(operation), Find([column], operation)[0]);

    private static ColumnNames NamesOf(IReadOnlyList<SourceColumn> columns) =>
        new([.. columns.Select(column => column.Name)]);

    /// <summary>The database's own column for each of these.</summary>
    private SourceColumn[] Find(IReadOnlyList<Column> columns, Operation operation)
    {
        var all = describe(operation).Columns;
        return Array.ConvertAll(NamesOf(all).Require(columns, Origin), place => all[place]);
    }

    /// <summary>The columns of the database's key: each as it is among these, or else as a number or text.</summary>
    private Column[] OwnKeyAmong(IReadOnlyList<Column> columns, Operation operation)
    {
        if (OwnKey(operation) is not { Count: > 0 } key)
        {
            return [];
        }

        var sourceNames = Array.ConvertAll(Find(columns, operation), column => column.Name);
        return [.. key.Select(part => Array.IndexOf(sourceNames, part) is >= 0 and var i ? columns[i] : Unread(part))];

        Column Unread(string name)
        {
            var type = describe(operation).Columns.First(column => column.Name == name).Type;
            type = type.Kind == ValueKind.Integer ? type : ColumnType.Text;
            return new Column(index: -1, name, type, isNullable: true);
        }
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
        var (relation, selected) = (describe(operation), Find(columns, operation));
        var sql = relation.Select(selected.Select((column, i) => Driver.Expression(column, columns[i].Kind)));
        using var gate = new SinkGate(sink);
        var writer = new RowWriter(this, columns, gate, operation) { NamingKey = key };
        var rows = new SourceRows(selected, columns, writer);
        session.Run($"read {name} from", operation, () => Driver.ReadRows(session, relation, sql, rows));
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

    /// <summary>
    /// Keeps a thread that was left behind away from the sink, which may be gone by the time that the server answers.
    /// </summary>
    private sealed class SinkGate(IRowSink sink) : IRowSink, IDisposable
    {
        private readonly Lock _lock = new();
        private bool _isClosed;

        public bool TakesInvalidCells { get; } = sink.TakesInvalidCells;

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
