using System.Collections.ObjectModel;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// How a message points to one row. A file's row has a line or a number. A database's rows come in no fixed order,
/// so only a key lets the user find one again.
/// </summary>
/// <param name="Key">Each column of the row's key with its value. Null where the row goes by its position.</param>
internal sealed record RowPlace(string Source, long Position, string Name, IReadOnlyDictionary<string, string?>? Key)
{
    public static RowPlace At(TableFeed feed, long position) => new(feed.Origin, position, feed.Locate(position), null);

    /// <summary>The row as in <c>Bug (bid = 17)</c>, or by its position if the key has no columns.</summary>
    public static RowPlace At(TableFeed feed, long position, IReadOnlyList<Column> key, IReadOnlyList<string?> values)
    {
        if (key.Count == 0)
        {
            return At(feed, position);
        }

        var entries = key.Zip(values, (column, value) => KeyValuePair.Create(column.Name, value));
        return new RowPlace(
            feed.Origin,
            position,
            Wording.Printable($"{feed.Name} ({new KeyText(key).Of(values, Wording.Abridge)})"),
            new ReadOnlyDictionary<string, string?>(new OrderedDictionary<string, string?>(entries)));
    }

    /// <summary>The key, of those within these columns, that is surest to have a value in each row.</summary>
    public static IReadOnlyList<Column> BestKey(IEnumerable<Key> keys, IReadOnlyList<Column> columns) =>
        keys.Where(key => key.Columns.All(columns.Contains))
            .MinBy(key => (!key.IsPrimary, key.Columns.Any(column => !column.IsDeclaredNotNull)))?.Columns ?? [];

    public override string ToString() => Name;
}
