using System.Collections;
using System.Runtime.CompilerServices;

namespace ShexExchange.Expressions;

/// <summary>A fixed list that equals another with the same items, so that equal plans are found equal.</summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
internal sealed class ValueList<T>(T[] items) : IReadOnlyList<T>, IEquatable<ValueList<T>>
    where T : class
{
    private readonly T[] _items = items;
    private int _hash;

    public int Count => _items.Length;

    public T this[int index] => _items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public bool Equals(ValueList<T>? other) =>
        other is not null && GetHashCode() == other.GetHashCode() && _items.SequenceEqual(other._items);

    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    public override int GetHashCode()
    {
        if (_hash == 0)
        {
            var hash = 17;
            foreach (var item in _items)
            {
                hash = unchecked((hash * 486187739) + item.GetHashCode());
            }

            _hash = hash;
        }

        return _hash;
    }
}

internal static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items)
        where T : class => new(items.ToArray());
}
