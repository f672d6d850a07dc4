using ShexExchange.Algebra;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Execution;

/// <summary>Finds what supplies each of a setting's tables.</summary>
/// <param name="rejects">Takes the values that do not fit their columns. With none, they are an error.</param>
internal sealed class TableFeeds(
    RelationalSchema schema, OpenInstance instance, EngineOptions options, RejectLog? rejects, Operation operation)
{
    /// <summary>
    /// Queries run side by side, each in an engine of its own, so they share the memory that is not for the rows read.
    /// </summary>
    private readonly EngineOptions _queryOptions = options with
    {
        MemoryLimit = (options.Memory - options.RowMemory)
            / Math.Clamp(schema.Tables.Count(table => table.Query is not null), 1, Environment.ProcessorCount),
    };

    /// <summary>
    /// The table's rows: from a source, or from its query on the embedded engine. Null if nothing supplies them.
    /// </summary>
    public TableFeed? Find(Table table)
    {
        var supplied = instance.Find(table);
        return supplied is null && table.Query is { } query
            ? Adapter.Load<ILocalEngine>().Query(table, QueryInputs(table, new QueryWords(query)), _queryOptions)
            : supplied;
    }

    /// <summary>
    /// Gives the back end all these tables, as they are at one moment where their database can promise that.
    /// </summary>
    public void Load(IReadOnlyList<Source> sources, IBackEnd backEnd)
    {
        var found = sources.Select(source => Find(source.Table)).ToArray();
        if (found.Contains(null))
        {
            throw instance.Missing(sources.Where((_, i) => found[i] is null).Select(source => source.Table));
        }

        TableFeed[] feeds =
        [
            .. sources.Zip(found, (source, feed) =>
                RowLabelFeed.For(source.Read, Sifted(feed!, source.Table, query: null))),
        ];
        instance.Hold([.. feeds.SelectMany(feed => feed.Sources)], operation);
        backEnd.Load(sources, feeds);
    }

    private TableFeed Sifted(TableFeed feed, Table table, Table? query) =>
        rejects is null ? feed : new OmittingFeed(feed, table, query, rejects);

    /// <summary>A table that the setting declares has those types. Any other has the types of its source.</summary>
    private List<QueryInput> QueryInputs(Table query, QueryWords words)
    {
        var inputs = new List<QueryInput>();
        var declared = schema.Tables.Where(table => table.Query is null && words.Mentions(table.QualifiedName.Last));
        foreach (var table in declared)
        {
            inputs.AddRange(instance.Find(table) is { } feed ? [Input(table, feed)] : []);
        }

        var undeclared = instance.Feeds
            .Where(feed => words.Mentions(feed.Name.Last) && !inputs.Exists(input => input.Feed.Sources.Contains(feed)))
            .ToArray();
        return [.. inputs, .. undeclared.Select(feed => Input(feed.Describe(operation), feed))];

        QueryInput Input(Table table, TableFeed feed) =>
            new(table.QualifiedName, [.. table.Columns.Where(each => IsRead(table, each))], Sifted(feed, table, query));

        // An invalid value in a primary key leaves out its row, whether or not the query names the key.
        bool IsRead(Table table, Column column) => column is { HoldsInvalidMarks: false, ColumnType.IsRowLabel: false }
            && (words.MayRead(column.Name) || (rejects is not null && table.HasInPrimaryKey(column)));
    }
}
