using System.Collections.Concurrent;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.IO;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>An engine's tables, which share one budget of memory. Dispose it after the database.</summary>
internal sealed class TableStore(long budget, string? tempPath) : IDisposable
{
    private readonly BlockStore _blocks = new(budget, tempPath);
    private readonly ConcurrentDictionary<Stored, PagedTable> _tables = [];
    private readonly Dictionary<Stored, TableFunction> _functions = [];

    public PagedTable this[Stored table] => _tables[table];

    public bool Has(Stored table) => _tables.ContainsKey(table);

    public PagedTable Add(Stored table) => _tables[table] = new PagedTable(table, _blocks);

    /// <summary>What stands for a table after <c>FROM</c>. It is offered to SQL when it is first named.</summary>
    public string SourceOf(Stored table, DuckDatabase database) =>
        _functions.GetOrAdd(table, _ => Offer(this[table], database)).Call;

    public void Dispose()
    {
        foreach (var owned in _functions.Values.Concat<IDisposable>(_tables.Values))
        {
            owned.Dispose();
        }

        _blocks.Dispose();
    }

    private static TableFunction Offer(PagedTable rows, DuckDatabase database)
    {
        if (rows.RowCount > RowBatch.Capacity)
        {
            database.UseAllCores();
        }

        return TableFunction.Register(rows, database);
    }
}
