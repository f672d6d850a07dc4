namespace ShexExchange.Languages;

/// <summary>
/// The values that a query's expressions read, in order. It tells what a part of the query depends on.
/// </summary>
internal sealed class ReadLog(Implications implications)
{
    /// <summary>Null stands for something that is not known, or not the same each time.</summary>
    private readonly List<QueryValue?> _reads = [];

    public Mark Now => new(_reads.Count, implications.Now);

    /// <param name="value">Null for something that is not known.</param>
    public void Add(QueryValue? value) => _reads.Add(value is { IsVolatile: false } ? value : null);

    /// <summary>
    /// The older values that all that was read since a mark depends on. Null if it may depend on anything else.
    /// </summary>
    public QueryValue[]? InputsSince(Mark mark) => _reads.IndexOf(null, mark.Reads) >= 0
        ? null
        : [.. _reads.Skip(mark.Reads).OfType<QueryValue>().Where(mark.Moment.Follows).Distinct()];

    public readonly record struct Mark(int Reads, Implications.Mark Moment);
}
