using System.Runtime.CompilerServices;
using ShexExchange.Runtime;

namespace ShexExchange.IO;

/// <summary>
/// Puts lines in the order of their bytes: a merge sort, whose runs spill to disk. Half of its memory is for runs, and
/// half for the lines that are being sorted or merged. No line may begin a longer one, which holds if each ends in a
/// byte that occurs nowhere else.
/// </summary>
internal sealed class LineSorter(long memory, string? tempPath, Operation operation) : IDisposable
{
    /// <summary>Sorting more at once would miss the processor's cache more, and keep Ctrl+C waiting.</summary>
    private const int LargestRun = 32 << 20;

    private readonly long _half = memory / 2;
    private readonly BlockStore _store = new(memory / 2, tempPath);
    private readonly SortBuffer _buffer = new();
    private readonly List<SortedRun> _runs = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> line, SortTags tags)
    {
        _buffer.Add(line, tags);
        if (_buffer.Bytes > Math.Min(_half, LargestRun))
        {
            _buffer.MoveTo(NewRun());
        }
    }

    /// <summary>Gives up all the lines, in order. It is called once.</summary>
    public void Drain(Action<SortRecord> take)
    {
        _buffer.MoveTo(NewRun());
        var (first, most) = (0, (int)Math.Clamp(_half / SortedRun.BlockSize, 2, 1024));
        for (; _runs.Count - first > most; first += most)
        {
            var merged = NewRun();
            Merge(_runs[first..(first + most)], merged.Add);
            merged.Complete();
        }

        Merge(_runs[first..], take);
    }

    public void Dispose()
    {
        _runs.ForEach(run => run.Dispose());
        _store.Dispose();
    }

    private SortedRun NewRun()
    {
        _runs.Add(new SortedRun(_store));
        return _runs[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(List<SortedRun> runs, Action<SortRecord> take)
    {
        var waiting = new PriorityQueue<SortedRun, SortedRun>(
            runs.Where(run => run.MoveNext()).Select(run => (run, run)), SortedRun.ByCurrentLine);
        while (waiting.TryDequeue(out var least, out _))
        {
            for (take(least.Current); least.MoveNext(); take(least.Current))
            {
                operation.ThrowIfStopped();
                least = waiting.EnqueueDequeue(least, least);
            }
        }
    }
}
