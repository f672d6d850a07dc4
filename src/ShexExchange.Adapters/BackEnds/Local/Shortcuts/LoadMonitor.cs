using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Watches a table's rows go by, to learn for free what would otherwise take a query: where NULL occurs, and which keys
/// hold.
/// </summary>
internal sealed class LoadMonitor(Source source, IRowSink sink, EngineOptions options, Operation operation) : IRowSink
{
    private readonly bool[] _hasNull = new bool[source.Fields.Count];
    private Dictionary<ValueList<Field>, KeyOrder> _orders = WatchKeys(source, options);
    private long _rowCount;

    public IEnumerable<Field> NeverNull => source.Fields.Where((_, place) => !_hasNull[place]);

    /// <summary>The columns in whose strict order the rows came, so that no two agree on them.</summary>
    public IEnumerable<ValueList<Field>> Ascending => _orders.Keys.Where(key => _orders[key].IsAscending);

    public void Add(RowBatch batch)
    {
        for (var i = 0; i < _hasNull.Length; i++)
        {
            _hasNull[i] |= batch.Columns[i].HasNull;
        }

        foreach (var order in _orders.Values)
        {
            order.Watch(batch);
        }

        sink.Add(batch);
        operation.Report($"Reading {source.Table}: {Wording.Count(_rowCount += batch.Count, "row")}");
    }

    public void Clear()
    {
        sink.Clear();
        Array.Clear(_hasNull);
        (_orders, _rowCount) = (WatchKeys(source, options), 0);
    }

    private static Dictionary<ValueList<Field>, KeyOrder> WatchKeys(Source source, EngineOptions options) =>
        source.Table.Dependencies.Where(_ => options.Uses(Shortcuts.KeyOrder))
            .Select(dependency => (ValueList<Field>)[.. dependency.Left.Distinct().Select(source.FieldOf)])
            .Distinct()
            .ToDictionary(key => key, key => new KeyOrder([.. key.Select(field => source.PlaceOf(field.Name))]));
}
