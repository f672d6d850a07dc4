using System.Runtime.CompilerServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Turns rows into triples on several threads, which take turns at the sink in the order of the rows.
/// </summary>
internal sealed class TriplePump
{
    /// <summary>One thread fetches and one writes at a time, so more than a few would only wait.</summary>
    private const int MostThreads = 4;

    /// <summary>A chunk of very long rows is handed on in pieces of about this size.</summary>
    private const int LargestBatch = 8 << 20;

    private readonly TripleBatch _ownBatch = new();

    public void Run(IResultStream result, TripleWriter[] writers, Action<TripleBatch> write)
    {
        var (turns, workers) = (new Turns(result), new Workers());
        var helpers = Math.Min(Environment.ProcessorCount, MostThreads) - 1;
        workers.Finish(() =>
        {
            // A small result is over before a thread would have started.
            if (Work(writers, write, turns, _ownBatch, chunks: 2))
            {
                workers.Start(helpers, () => Work(writers, write, turns, new TripleBatch(), int.MaxValue));
                Work(writers, write, turns, _ownBatch, int.MaxValue);
            }
        });
    }

    /// <summary>Formats from this row on, and returns the next row to format.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Format(TripleWriter[] writers, ResultChunk chunk, int row, TripleBatch batch)
    {
        for (batch.Clear(); row < chunk.Count && batch.Text.Length < LargestBatch; row++)
        {
            var subject = default(WrittenSubject);
            foreach (var writer in writers)
            {
                writer.Write(chunk.Columns, row, batch, ref subject);
            }
        }

        return row;
    }

    /// <summary>Works through up to this many chunks, and says whether there may be more.</summary>
    private static bool Work(
        TripleWriter[] writers, Action<TripleBatch> write, Turns turns, TripleBatch batch, int chunks)
    {
        try
        {
            for (; chunks > 0 && turns.Next() is ({ } chunk, var turn); chunks--)
            {
                using (chunk)
                {
                    for (var row = 0; row < chunk.Count;)
                    {
                        row = Format(writers, chunk, row, batch);
                        if (turns.Await(turn))
                        {
                            write(batch);
                        }
                    }
                }

                turns.Pass(turn);
            }

            return chunks == 0;
        }
        catch
        {
            turns.Abandon();
            throw;
        }
    }

    private sealed class Turns(IResultStream result)
    {
        private readonly Lock _fetching = new();
        private readonly object _writing = new();
        private long _given;
        private long _current;
        private volatile bool _isAbandoned;
        private bool _hasEnded;

        public (ResultChunk? Chunk, long Turn) Next()
        {
            lock (_fetching)
            {
                var chunk = _isAbandoned || _hasEnded ? null : result.Next();
                _hasEnded = chunk is null;
                return (chunk, _given++);
            }
        }

        /// <summary>False if another thread has failed.</summary>
        public bool Await(long turn)
        {
            lock (_writing)
            {
                while (_current != turn && !_isAbandoned)
                {
                    Monitor.Wait(_writing);
                }

                return !_isAbandoned;
            }
        }

        public void Pass(long turn)
        {
            lock (_writing)
            {
                Await(turn);
                _current = turn + 1;
                Monitor.PulseAll(_writing);
            }
        }

        public void Abandon()
        {
            lock (_writing)
            {
                _isAbandoned = true;
                Monitor.PulseAll(_writing);
            }
        }
    }
}
