using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// Reads a table whose cells are spelled by people: once if its notation is plain, and otherwise twice.
/// </summary>
internal sealed class SpelledTable(TableFeed feed, IReadOnlyList<Column> columns, ReadingOptions options)
{
    /// <summary>Whether the source is of a kind that often has decimal commas, as a file of semicolons is.</summary>
    public bool SuspectPoints { get; init; }

    /// <param name="readRows">Gives every row to the columns and the writer. It returns false to give up.</param>
    /// <returns>False if <paramref name="readRows"/> gave up.</returns>
    public bool Read(IRowSink sink, Operation operation, Func<SpelledColumn[], RowWriter, bool> readRows)
    {
        SpelledColumn[] spelled = [.. columns.Select((column, place) => new SpelledColumn(place, column, options))];
        var writer = ReadOnce();
        if (writer is not null && MustReadAgain(spelled))
        {
            sink.Clear();
            writer = ReadOnce();
        }

        if (writer is null)
        {
            return false;
        }

        writer.Complete();
        Array.ForEach(spelled, column => column.Warn(feed, SuspectPoints, operation));
        return true;

        RowWriter? ReadOnce()
        {
            var rows = new RowWriter(feed, columns, sink, operation);
            Array.ForEach(spelled, column => column.Begin(rows));
            return readRows(spelled, rows) ? rows : null;
        }
    }

    private static bool MustReadAgain(SpelledColumn[] spelled)
    {
        var (hasDecimalCommas, again) = (Array.Exists(spelled, column => column.HasDecimalCommas), false);
        foreach (var column in spelled)
        {
            again |= column.Settle(hasDecimalCommas);
        }

        return again;
    }
}
