using ShexExchange.Errors;

namespace ShexExchange.Sources;

/// <summary>A value that an export has left out.</summary>
/// <param name="Position">Its row's, as <see cref="TableFeed.Locate"/> takes it.</param>
/// <param name="Key">Its row's, as in <c>bid = 17</c>. Empty if the table has none.</param>
/// <param name="Column">With commas between, if a term is made of several.</param>
/// <param name="Reason">What follows the value in a message.</param>
internal sealed record RejectedValue(
    RejectSource Source, long Position, string Key, string Column, string Value, string Reason)
{
    /// <summary>Whether its position would change from run to run, while its key does not.</summary>
    public bool GoesByKey => Key.Length > 0 && !Source.Feed.HasFixedOrder;

    public override string ToString()
    {
        var place = GoesByKey ? $"{Source.Name} ({Wording.Abridge(Key)})" : Source.Feed.Locate(Position);
        return Wording.Printable($"{place}{(Column.Length > 0 ? ", column " : "")}{Column}: ")
            + $"{Wording.Quote(Value)} {Wording.Printable(Reason)}";
    }
}
