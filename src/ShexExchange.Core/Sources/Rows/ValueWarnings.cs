using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>A way in which a value that fits its column may yet not be written as the user expects.</summary>
internal enum Surprise
{
    /// <summary>A <see cref="DateTime"/> that was local or UTC is written as its clock time.</summary>
    DroppedZone,

    /// <summary>A spreadsheet gives every number as a double, so 17 is written as <c>1.7E1</c>.</summary>
    WholeDouble,

    /// <summary>
    /// A driver made an object of a database's value, and the object's text need not be the database's.
    /// </summary>
    DriverText,
}

/// <summary>Counts the surprises in one reading of a table, to give one warning for each column.</summary>
internal sealed class ValueWarnings
{
    private readonly OrderedDictionary<(Surprise Surprise, Column Column), (object First, long Count)> _seen = [];

    public void Note(Surprise surprise, Column column, object value, long rows = 1)
    {
        var (first, count) = _seen.GetValueOrDefault((surprise, column), (value, 0));
        _seen[(surprise, column)] = (first, count + rows);
    }

    public void Warn(TableFeed feed, Operation operation)
    {
        foreach (var ((surprise, column), (first, count)) in _seen)
        {
            operation.Warn(Wording.Printable($"{feed.Origin}: column {column.Name} {Explain(surprise, first, count)}"));
        }
    }

    private static string Explain(Surprise surprise, object first, long count)
    {
        var (rows, text) = (Wording.Count(count, "row"), Wording.Quote(TypedValue.Show(first)));
        return surprise switch
        {
            Surprise.DroppedZone =>
                $"had its time zone dropped in {rows}. {text} is the time "
                + (first is DateTime { Kind: DateTimeKind.Utc } ? "in UTC. " : "in this shell's zone. ")
                + "Declare the column as DATETIMEOFFSET to keep the instant, or give the values as text, "
                + "as ConvertFrom-Json -DateKind String does.",
            Surprise.WholeDouble =>
                $"holds a whole number as a double in {rows}. It is written as in {text}, which matches no integer. "
                + "Declare the column as INT, or as DECIMAL if it may have fractions.",
            Surprise.DriverText =>
                $"holds a {first.GetType().Name} in {rows}. It is written as .NET prints it, as in {text}, "
                + $"which may not be all that the database holds. {Misfit.LetTheDatabaseSpellIt}",
        };
    }
}
