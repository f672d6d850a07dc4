using System.Runtime.ExceptionServices;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Chase;

/// <summary>Brings an instance's tables into the engine, several at a time.</summary>
internal sealed class SourceLoader(RelationalSchema schema, OpenInstance instance, EngineOptions options, Operation operation)
{
    /// <summary>Queries run side by side, each in an engine of its own, so they share the memory that is not for the rows read.</summary>
    private readonly EngineOptions _queryOptions = options with
    {
        MemoryLimit = (options.Memory - options.RowMemory)
            / Math.Clamp(schema.Tables.Count(table => table.Query is not null), 1, Environment.ProcessorCount),
    };

    /// <summary>The table's rows: from a source, or from its query on the embedded engine. Null if nothing supplies them.</summary>
    public TableFeed? Find(Table table) =>
        instance.Find(table)
        ?? (table.Query is null ? null : Adapter.Load<IEngineProvider>().Query(table, QueryInputs(new QueryWords(table.Query)), _queryOptions));

    /// <summary>Reads the given columns, and those that keys and dependencies name.</summary>
    public IReadOnlyList<LoadedTable> Load(IEngine engine, IReadOnlyDictionary<Table, HashSet<Column>> needed)
    {
        Table[] tables = [.. schema.Tables.Where(needed.ContainsKey)];
        var feeds = Array.ConvertAll(tables, Find);
        if (feeds.Contains(null))
        {
            throw instance.Missing(tables.Where((_, i) => feeds[i] is null));
        }

        instance.Hold([.. feeds.SelectMany(feed => feed!.Sources)], operation);

        // Of several failures, the first table's is reported, whichever thread was quicker.
        var loaded = new LoadedTable[tables.Length];
        var failures = new ExceptionDispatchInfo?[tables.Length];
        var last = -1;
        Workers.Run(Math.Min(tables.Length, Environment.ProcessorCount), () =>
        {
            while (Array.TrueForAll(failures, failure => failure is null) && Interlocked.Increment(ref last) is var i && i < tables.Length)
            {
                try
                {
                    loaded[i] = Load(engine, tables[i], feeds[i]!, needed[tables[i]]);
                }
                catch (Exception error)
                {
                    failures[i] = ExceptionDispatchInfo.Capture(error);
                }
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return loaded;
    }

    private LoadedTable Load(IEngine engine, Table table, TableFeed feed, HashSet<Column> used)
    {
        var constrained = table.Dependencies.SelectMany(dependency =>
            dependency.Key is null ? dependency.Left.Concat(dependency.Right) : dependency.Left);
        Column[] columns = [.. table.Columns.Intersect(used.Concat(constrained))];
        operation.Report($"Reading {table}");
        var load = engine.Load(columns.Select(column => column.Kind == ValueKind.Integer));
        var monitor = new LoadMonitor(table, columns, load, operation);
        IReadOnlyList<Column> key = [];
        if (feed is DatabaseFeed database)
        {
            key = database.NamingKey(columns, table.Keys, operation);
            database.Read(columns, key, monitor, operation);
        }
        else
        {
            feed.Read(columns, monitor, operation);
        }

        return new LoadedTable(table, feed, columns, load.Complete(), monitor) { NamingKey = key };
    }

    /// <summary>A table that the setting declares has those types. Any other has the types of its source.</summary>
    private List<QueryInput> QueryInputs(QueryWords words)
    {
        var inputs = new List<QueryInput>();
        foreach (var table in schema.Tables.Where(table => table.Query is null && words.Mentions(table.QualifiedName.Last)))
        {
            inputs.AddRange(instance.Find(table) is { } feed ? [Input(table, feed)] : []);
        }

        var undeclared = instance.Feeds.Where(feed => words.Mentions(feed.Name.Last) && !inputs.Exists(input => input.Feed == feed)).ToArray();
        return [.. inputs, .. undeclared.Select(feed => Input(feed.Describe(operation), feed))];

        QueryInput Input(Table table, TableFeed feed) =>
            new(table.QualifiedName, [.. table.Columns.Where(column => words.MayRead(column.Name))], feed);
    }
}
