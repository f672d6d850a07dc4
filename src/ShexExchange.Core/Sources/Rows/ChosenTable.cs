using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>One table of a folder or a database, without the others.</summary>
internal sealed class ChosenTable(ITableSource source, QualifiedName table) : ITableSource
{
    public string Description => $"{table} in {source.Description}";

    /// <param name="table">Null for the whole source.</param>
    public static ITableSource Of(ITableSource source, QualifiedName? table) =>
        table is null ? source : new ChosenTable(source, table);

    public ITableSource WithDefaults(ReadingOptions options) => new ChosenTable(source.WithDefaults(options), table);

    public IOpenSource Open(Operation operation)
    {
        var whole = source.Open(operation);
        var feeds = whole.SearchPath.Resolve(table, whole.Tables, feed => feed.Name);
        if (feeds.Count == 0)
        {
            var hint = Wording.DidYouMean(table.Last, whole.Tables.Select(feed => feed.Name.Last))
                ?? whole.WhyTablesMayBeMissing;
            whole.Dispose();
            throw new ExchangeException(
                ErrorId.MissingTable,
                Wording.Printable($"{source.Description} has no table {table}. {hint}".TrimEnd()),
                table.ToString());
        }

        return whole is FeedList ? new FeedList(feeds) : new Part(whole, feeds);
    }

    /// <summary>It runs no query, which could read the tables that were left out.</summary>
    private sealed class Part(IOpenSource whole, IReadOnlyList<TableFeed> feeds) : IOpenSource
    {
        public IReadOnlyList<TableFeed> Tables => feeds;

        public TableFeed? Query(QualifiedName name, string sql) => null;

        public void Hold(IEnumerable<TableFeed> read, Operation operation) => whole.Hold(read, operation);

        public void Dispose() => whole.Dispose();
    }
}
