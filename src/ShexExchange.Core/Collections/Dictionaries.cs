namespace ShexExchange.Collections;

internal static class Dictionaries
{
    /// <summary>The key's collection, made empty if there is none yet.</summary>
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key)
        where TKey : notnull
        where TValue : new() => dictionary.GetOrAdd(key, _ => new TValue());

    /// <summary>The key's value, worked out the first time that it is asked for.</summary>
    public static TValue GetOrAdd<TKey, TValue>(
        this Dictionary<TKey, TValue> dictionary, TKey key, Func<TKey, TValue> make)
        where TKey : notnull => dictionary.TryGetValue(key, out var known) ? known : dictionary[key] = make(key);
}
