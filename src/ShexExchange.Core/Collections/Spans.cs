namespace ShexExchange.Collections;

internal static class Spans
{
    /// <summary>Closes the gaps that the items at these places leave, and returns how many items remain.</summary>
    /// <param name="places">In ascending order.</param>
    public static int RemoveAt<T>(this Span<T> items, ReadOnlySpan<int> places)
    {
        for (var i = 0; i < places.Length; i++)
        {
            var end = i + 1 < places.Length ? places[i + 1] : items.Length;
            items[(places[i] + 1)..end].CopyTo(items[(places[i] - i)..]);
        }

        return items.Length - places.Length;
    }
}
