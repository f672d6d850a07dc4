namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// The chunks between a running query and its reader. The query waits while the queue is full, so a result of any size
/// needs little memory. It goes on only when half has been read, which spares the two a switch for every chunk.
/// </summary>
/// <param name="hasReader">If false, nobody could make room, so it closes when it has none for a chunk.</param>
internal sealed class ChunkQueue(bool hasReader) : IResultStream
{
    private const long MostBytes = 2 << 20;

    private readonly Queue<CopiedChunk> _chunks = [];
    private readonly object _lock = new();
    private long _bytes;

    public bool IsClosed { get; private set; }

    /// <summary>Takes over the chunk. False if the queue is closed.</summary>
    public bool TryAdd(CopiedChunk chunk)
    {
        lock (_lock)
        {
            IsClosed |= _bytes >= MostBytes && !hasReader;
            while (_bytes >= MostBytes && !IsClosed)
            {
                Monitor.Wait(_lock);
            }

            if (IsClosed)
            {
                chunk.Dispose();
                return false;
            }

            _chunks.Enqueue(chunk);
            _bytes += chunk.Size;
            if (_chunks.Count == 1)
            {
                Monitor.PulseAll(_lock);
            }

            return true;
        }
    }

    /// <summary>Waits for the next chunk. Null if the queue is closed and empty.</summary>
    public ResultChunk? Next()
    {
        lock (_lock)
        {
            while (_chunks.Count == 0 && !IsClosed)
            {
                Monitor.Wait(_lock);
            }

            if (!_chunks.TryDequeue(out var chunk))
            {
                return null;
            }

            _bytes -= chunk.Size;
            if (_bytes <= MostBytes / 2)
            {
                Monitor.PulseAll(_lock);
            }

            return chunk;
        }
    }

    /// <summary>Waits until the reader has taken every chunk.</summary>
    public void AwaitEmpty()
    {
        lock (_lock)
        {
            while (_chunks.Count > 0)
            {
                Monitor.Wait(_lock);
            }
        }
    }

    /// <summary>Admits no more chunks. Those that it holds can still be taken.</summary>
    public void Close()
    {
        lock (_lock)
        {
            IsClosed = true;
            Monitor.PulseAll(_lock);
        }
    }

    public void Dispose()
    {
        Close();
        while (Next() is { } unread)
        {
            unread.Dispose();
        }
    }
}
