using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>A table's rows without the values that do not fit their columns, which go to a log.</summary>
/// <param name="query">The query that is given the rows. Null if the rules are.</param>
internal sealed class OmittingFeed(TableFeed feed, Table table, Table? query, RejectLog log) : TableFeed
{
    public override QualifiedName Name => feed.Name;

    public override string Origin => feed.Origin;

    public override IEnumerable<TableFeed> Sources => feed.Sources;

    public override bool IsDatabase => feed.IsDatabase;

    public override bool HasFixedOrder => feed.HasFixedOrder;

    public override Table Describe(Operation operation) => feed.Describe(operation);

    public override string Locate(long position) => feed.Locate(position);

    public override IReadOnlyList<Column> NamingKey(
        IReadOnlyList<Column> columns, IEnumerable<Key> declared, Operation operation) =>
        feed.NamingKey(WithoutMarks(columns), declared, operation);

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation) =>
        Read(columns, NamingKey(columns, table.Keys, operation), sink, operation);

    public override void Read(
        IReadOnlyList<Column> columns, IReadOnlyList<Column> key, IRowSink sink, Operation operation)
    {
        // A file's rows go by their lines in a message, but the list gives their keys too.
        var own = WithoutMarks(columns);
        var listedKey = new KeyText(key.Count > 0 ? key : RowPlace.BestKey(table.Keys, own));
        var source = log.Open(new RejectSource(table, feed, listedKey, query));
        feed.Read(own, key, new InvalidCellSieve(columns, log, source, sink), operation);
    }

    private static Column[] WithoutMarks(IReadOnlyList<Column> columns) =>
        [.. columns.Where(column => !column.HoldsInvalidMarks)];
}
