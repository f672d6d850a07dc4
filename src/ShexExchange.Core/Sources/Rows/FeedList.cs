using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>An open source that is no database, and holds nothing open between reads.</summary>
internal sealed class FeedList(IReadOnlyList<TableFeed> tables) : IOpenSource
{
    public IReadOnlyList<TableFeed> Tables => tables;

    public TableFeed? Query(QualifiedName name, string sql) => null;

    public void Dispose()
    {
    }
}
