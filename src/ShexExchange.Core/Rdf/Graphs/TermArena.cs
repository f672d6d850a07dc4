using System.Runtime.CompilerServices;

namespace ShexExchange.Rdf;

/// <summary>The spellings of terms, end to end in large pages, numbered from 0.</summary>
internal sealed class TermArena
{
    private const int PageBits = 21;
    private const int PageSize = 1 << PageBits;

    /// <summary>
    /// For each term its page, offset and length. A term with a page of its own has 0 for its length.
    /// </summary>
    private readonly BlockList<long> _places = new();
    private readonly List<byte[]> _pages = [[]];
    private int _openPage;
    private int _used;
    private long _pageBytes;

    public int Count => _places.Count;

    public long Bytes => _pageBytes + _places.Bytes;

    public ReadOnlySpan<byte> this[int id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => At(_places[id]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> term)
    {
        if (term.Length > PageSize / 16)
        {
            _places.Add((long)AddPage(term.ToArray()) << (2 * PageBits));
            return;
        }

        if (_pages[_openPage].Length - _used < term.Length)
        {
            var size = (int)Math.Min(PageSize, _pageBytes + term.Length + 4096);
            _openPage = AddPage(GC.AllocateUninitializedArray<byte>(size));
            _used = 0;
        }

        term.CopyTo(_pages[_openPage].AsSpan(_used));
        _places.Add(((long)_openPage << (2 * PageBits)) + ((long)_used << PageBits) + term.Length);
        _used += term.Length;
    }

    /// <summary>What is loaded is stored over the ids, so that the compiler keeps the loads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Preload(Span<int> ids)
    {
        Span<long> places = stackalloc long[ids.Length];
        for (var i = 0; i < ids.Length; i++)
        {
            places[i] = _places[ids[i]];
        }

        for (var i = 0; i < ids.Length; i++)
        {
            var term = At(places[i]);
            ids[i] = term[0] + term[^1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> At(long place)
    {
        var page = _pages[(int)(place >> (2 * PageBits))];
        var length = (int)place & (PageSize - 1);
        return length == 0 ? page : page.AsSpan((int)(place >> PageBits) & (PageSize - 1), length);
    }

    private int AddPage(byte[] page)
    {
        _pages.Add(page);
        _pageBytes += page.Length;
        return _pages.Count - 1;
    }
}
