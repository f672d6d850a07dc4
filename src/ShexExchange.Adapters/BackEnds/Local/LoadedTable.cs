using System.Globalization;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>A source's rows in pages. A row's id is its position in the source.</summary>
/// <param name="NamingKey">The columns by which a message names a row. With none, it gives the row's position.</param>
internal sealed record LoadedTable(
    Source Source, TableFeed Feed, Stored Pages, IReadOnlyList<Column> NamingKey, LoadMonitor Seen)
{
    public static LoadedTable Read(Source source, TableFeed feed, DuckDbEngine engine, Operation operation)
    {
        operation.Report($"Reading {source.Table}");
        var pages = engine.Load(source.Fields);
        var monitor = new LoadMonitor(source, pages, engine.Options, operation);
        var key = feed.NamingKey(source.Read, source.Table.Keys, operation);
        feed.Read(source.Read, key, monitor, operation);
        return new LoadedTable(source, feed, pages.Complete(), key, monitor);
    }

    /// <summary>
    /// Finding the rows' keys takes a pass over the table, so all the rows of a message are asked for together.
    /// </summary>
    public Dictionary<string, RowPlace> Locate(IEnumerable<string> rowIds, DuckDbEngine engine)
    {
        var asked = rowIds.Distinct().ToDictionary(id => long.Parse(id, CultureInfo.InvariantCulture));
        if (NamingKey.Count == 0 || asked.Count == 0)
        {
            return asked.ToDictionary(entry => entry.Value, entry => RowPlace.At(Feed, entry.Key));
        }

        var places = new Dictionary<string, RowPlace>();
        var key = NamingKey.Select(Source.FieldOf).ToArray();
        var chunks = engine.Open(Pages.Project(key.Prepend(Source.RowId))).Chunks();
        foreach (var chunk in chunks.TakeWhile(_ => places.Count < asked.Count))
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                var position = chunk.Columns[0].Integer(row);
                if (asked.TryGetValue(position, out var id))
                {
                    string?[] values = [.. key.Select((field, i) => chunk.Columns[i + 1].Read(row, field.IsInteger))];
                    places[id] = RowPlace.At(Feed, position, NamingKey, values);
                }
            }
        }

        return places;
    }
}
