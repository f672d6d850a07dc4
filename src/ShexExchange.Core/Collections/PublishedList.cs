using System.Collections.ObjectModel;

namespace ShexExchange.Collections;

internal static class PublishedList
{
    /// <summary>
    /// A copy for scripts. They could change an array, and cannot index the list that a collection expression makes.
    /// </summary>
    public static ReadOnlyCollection<T> Published<T>(this IEnumerable<T> items) => Array.AsReadOnly(items.ToArray());
}
