namespace ShexExchange.Collections;

internal static class Closure
{
    /// <summary>The first items and all that they lead to, however indirectly, each once and nearest first.</summary>
    public static List<T> Of<T>(IEnumerable<T> first, Func<T, IEnumerable<T>> next)
    {
        var seen = new HashSet<T>();
        var all = first.Where(seen.Add).ToList();
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange(next(all[i]).Where(seen.Add));
        }

        return all;
    }
}
