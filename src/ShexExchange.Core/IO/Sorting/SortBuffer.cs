using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using ShexExchange.Collections;

namespace ShexExchange.IO;

/// <summary>
/// Records that are sorted in memory. Lines share long beginnings, so they are ordered by eight bytes at a time, as
/// numbers, and only those that tie are looked at again.
/// </summary>
internal sealed class SortBuffer
{
    private readonly ByteBuffer _records = new();
    private int[] _starts = new int[64];
    private ulong[] _keys = [];
    private int _count;

    public long Bytes => _records.Length + ((long)_count * (sizeof(int) + sizeof(ulong)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> line, SortTags tags)
    {
        if (_starts.Length == _count)
        {
            Array.Resize(ref _starts, 2 * _count);
        }

        _starts[_count++] = _records.Length;
        SortRecord.Write(line, tags, _records);
    }

    /// <summary>Moves the records to a run, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(SortedRun run)
    {
        Sort();
        foreach (var start in _starts.AsSpan(0, _count))
        {
            run.Add(new SortRecord(_records.Span[start..]));
        }

        run.Complete();
        _records.Clear();
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort()
    {
        // A key may reach past the end of its line. That never decides, since no line begins another.
        _records.Append(stackalloc byte[sizeof(ulong)]);
        _keys = _keys.Length < _count ? new ulong[_starts.Length] : _keys;
        var ties = new Stack<(int From, int Count, int Depth)>([(0, _count, 0)]);
        while (ties.TryPop(out var tie))
        {
            var keys = _keys.AsSpan(tie.From, tie.Count);
            var starts = _starts.AsSpan(tie.From, tie.Count);
            if (ReadKeys(starts, tie.Depth, keys))
            {
                keys.Sort(starts);
            }

            var depth = tie.Depth + sizeof(ulong);
            for (int first = 0, next = 1; first < keys.Length; first = next++)
            {
                while (next < keys.Length && keys[next] == keys[first])
                {
                    next++;
                }

                if (next - first > 1 && new SortRecord(_records.Span[starts[first]..]).Line.Length > depth)
                {
                    ties.Push((tie.From + first, next - first, depth));
                }
            }
        }
    }

    /// <summary>Reads each line's eight bytes at this depth, and says whether any are out of order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReadKeys(ReadOnlySpan<int> starts, int depth, Span<ulong> keys)
    {
        var records = _records.Span;
        var descends = false;
        for (var i = 0; i < starts.Length; i++)
        {
            keys[i] = BinaryPrimitives.ReadUInt64BigEndian(records[(starts[i] + SortRecord.LineStart + depth)..]);
            descends |= i > 0 && keys[i] < keys[i - 1];
        }

        return descends;
    }
}
