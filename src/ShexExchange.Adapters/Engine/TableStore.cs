using System.Collections.Concurrent;
using ShexExchange.Chase;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.Engine;

/// <summary>The tables that are in our own pages, which share one budget of memory. Dispose it after the database.</summary>
internal sealed class TableStore(long budget, string? tempPath) : IDisposable
{
    private readonly BlockStore _blocks = new(budget, tempPath);
    private readonly ConcurrentDictionary<Stored, PagedTable> _tables = [];
    private readonly Dictionary<Stored, TableFunction> _functions = [];

    public PagedTable Add(Stored table) => _tables[table] = new PagedTable(table, _blocks);

    /// <summary>Null for a table that DuckDB holds.</summary>
    public PagedTable? Find(Stored table) => _tables.GetValueOrDefault(table);

    /// <summary>What stands for a table after <c>FROM</c>. One of ours is offered to SQL when it is first named.</summary>
    public string SourceOf(Stored table, DuckDatabase database) =>
        Find(table) is { } rows ? _functions.GetOrAdd(table, _ => Offer(rows, database)).Call : DuckSql.NameOf(table);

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

        return new TableFunction(rows, database);
    }
}
