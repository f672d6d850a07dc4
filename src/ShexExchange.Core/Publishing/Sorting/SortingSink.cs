using System.Runtime.CompilerServices;
using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Publishing;

/// <summary>
/// Holds triples back, and hands them on in the order of their lines' bytes: a merge sort, whose runs spill to disk.
/// Half of its memory is for runs, and half for the triples that are being sorted or merged.
/// </summary>
internal sealed class SortingSink(ITripleSink next, EngineOptions options, Operation operation)
    : ITripleSink, IDisposable
{
    /// <summary>Sorting more at once would miss the processor's cache more, and keep Ctrl+C waiting.</summary>
    private const int LargestRun = 32 << 20;

    private readonly long _half = options.WorkMemory / 2;
    private readonly BlockStore _store = new(options.WorkMemory / 2, options.TempPath);
    private readonly SortBuffer _buffer = new();
    private readonly List<SortedRun> _runs = [];

    public void Write(TripleBatch batch)
    {
        _buffer.Add(batch);
        if (_buffer.Bytes > Math.Min(_half, LargestRun))
        {
            _buffer.MoveTo(NewRun());
        }
    }

    public void Complete()
    {
        operation.Report("Sorting");
        _buffer.MoveTo(NewRun());
        var (first, most) = (0, (int)Math.Clamp(_half / SortedRun.BlockSize, 2, 1024));
        for (; _runs.Count - first > most; first += most)
        {
            var merged = NewRun();
            Merge(_runs[first..(first + most)], merged.Add);
            merged.Complete();
        }

        var (batch, count) = (new TripleBatch(), 0L);
        Merge(_runs[first..], [MethodImpl(MethodImplOptions.AggressiveOptimization)] (record) =>
        {
            record.AddTo(batch);
            if (batch.IsFull)
            {
                next.Write(batch);
                operation.Report($"Sorted {Wording.Count(count += batch.Count, "triple")}");
                batch.Clear();
            }
        });
        next.Write(batch);
        next.Complete();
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
