using System.Globalization;
using System.Text;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Runs relations over stored tables on DuckDB, just as they are given. Tables never change once filled, so an answer
/// is kept for the next who asks.
/// </summary>
internal sealed class DuckDbEngine : IDisposable
{
    private readonly Task<DuckConnection> _opening;
    private readonly TableStore _pages;
    private readonly HostFunctions _functions = new();
    private readonly Dictionary<Relation, Stored> _stored = [];
    private readonly Dictionary<Relation, long> _counts = [];
    private int _lastId;

    private DuckDbEngine(EngineOptions options, Task<DuckConnection> opening) =>
        (Options, _opening, _pages) = (options, opening, new TableStore(options.RowMemory, options.TempPath));

    public EngineOptions Options { get; }

    public DuckConnection Connection => _opening.GetAwaiter().GetResult();

    private SqlPrinter Sql => field ??= new SqlPrinter(
        new DuckDialect(SourceOf, (function, arity) => _functions.NameIn(Connection.Database, function, arity)));

    /// <summary>DuckDB opens on another thread, while the sources are read.</summary>
    public static DuckDbEngine Start(EngineOptions options, Operation operation) => new(options, Task.Factory.StartNew(
        () => DuckDatabase.Spilling(options, operation).Connect(),
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default));

    /// <summary>What stands for a table after <c>FROM</c>.</summary>
    public string SourceOf(Stored table) =>
        _pages.Has(table) ? _pages.SourceOf(table, Connection.Database) : $"table_{table.Id}";

    /// <summary>
    /// A new table with these columns and then each row's position. Several threads may each fill one.
    /// </summary>
    public PagedTable Load(IEnumerable<Field> fields) => _pages.Add(NewTable([.. fields, Source.RowId]));

    public Select Load(LiteralRows rows)
    {
        var table = Load(rows.Fields);
        var batch = new RowBatch([.. rows.Fields.Select(field => new CellVector(field.IsInteger))]);
        foreach (var some in rows.Rows.Chunk(RowBatch.Capacity))
        {
            batch.Clear();
            foreach (var row in some)
            {
                foreach (var (cells, value) in batch.Columns.Zip(row))
                {
                    Add(cells, value.Text);
                }

                batch.EndRow(0);
            }

            table.Add(batch);
        }

        return table.Complete().Project(rows.Fields);
    }

    /// <summary>A new table of these numbers, in this column.</summary>
    public Select Load(IEnumerable<long> numbers, Field column)
    {
        // They are loaded as the positions of rows that have no columns.
        var (table, batch) = (Load([]), new RowBatch([]));
        foreach (var some in numbers.Chunk(RowBatch.Capacity))
        {
            batch.Clear();
            Array.ForEach(some, batch.EndRow);
            table.Add(batch);
        }

        return table.Complete().Project([new Output(column.Name, Source.RowId)]);
    }

    public Stored Store(Relation relation) => _stored.GetOrAdd(relation, _ =>
    {
        var table = NewTable(relation.Fields);
        if (Options.Uses(Shortcuts.Pages))
        {
            _pages.Add(table).Fill(Open(relation).Chunks());
        }
        else
        {
            _counts[table] = Connection.Execute($"CREATE TABLE {SourceOf(table)} AS {Sql.Query(relation)}");
        }

        return table;
    });

    /// <summary>Streams the rows. No other query may be run until the result is disposed.</summary>
    public IResultStream Open(Relation relation)
    {
        if (relation.AsSelect() is { Inputs: [Stored table], Filters: [] } scan
            && _pages.Has(table)
            && scan.Outputs.All(output => output.Value is Field))
        {
            return _pages[table].Scan([.. scan.Outputs.Select(output => table.PlaceOf(((Field)output.Value).Name))]);
        }

        var query = Sql.Query(relation);
        return MostRows(relation) <= RowBatch.Capacity ? Connection.OpenSmall(query) : Connection.Open(query);
    }

    public long Count(Relation relation) => relation is Stored table && _pages.Has(table)
        ? _pages[table].RowCount
        : _counts.GetOrAdd(relation, _ => Connection.Execute($"SELECT count(*) FROM {Sql.From(relation)}"));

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
        _pages.Dispose();
    }

    private static void Add(CellVector cells, string value)
    {
        if (cells.IsInteger)
        {
            cells.AddInteger(long.Parse(value, CultureInfo.InvariantCulture));
        }
        else
        {
            cells.AddText(Encoding.UTF8.GetBytes(value));
        }
    }

    private Stored NewTable(ValueList<Field> fields) => new(Interlocked.Increment(ref _lastId), fields);

    private double MostRows(Relation relation) => relation switch
    {
        Stored table => Count(table),
        LiteralRows rows => rows.Rows.Count,
        Select select => select.Inputs.Aggregate(1.0, (product, input) => product * MostRows(input)),
        Union union => union.Inputs.Sum(MostRows),
        Ordered { Limit: { } limit } => limit,
        Unary unary and not Pieces => MostRows(unary.Input),
        _ => double.PositiveInfinity,
    };
}
