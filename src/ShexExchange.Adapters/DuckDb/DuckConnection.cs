namespace ShexExchange.Adapters.DuckDb;

/// <summary>Runs one statement at a time, and ends the one before if need be. Ctrl+C interrupts it.</summary>
internal sealed class DuckConnection : IDisposable
{
    private readonly CancellationTokenRegistration _interruption;
    private nint _handle;
    private ResultSink? _sink;
    private StreamedResult? _lastStream;

    public DuckConnection(DuckDatabase database, nint handle, CancellationToken cancellation)
    {
        (Database, _handle, Cancellation) = (database, handle, cancellation);
        _interruption = cancellation.Register(Interrupt);
    }

    public DuckDatabase Database { get; }

    public CancellationToken Cancellation { get; }

    public nint Handle => _handle;

    /// <summary>Runs a statement, and returns the number that it gives, if any.</summary>
    public long Execute(string sql)
    {
        var number = 0L;
        foreach (var chunk in OpenSmall(sql).Chunks())
        {
            number = chunk.Columns[0].Integer(0);
        }

        return number;
    }

    /// <summary>Streams a query's rows, however many. Each column must be BIGINT or VARCHAR.</summary>
    public IResultStream Open(string sql)
    {
        _lastStream?.Dispose();
        _sink ??= ResultSink.Register(this);

        // A thread costs as much as a small query, and running one twice costs little.
        if (Database.HoldsFewRows && TryRunAtOnce(_sink, sql) is { } rows)
        {
            return rows;
        }

        return _lastStream = StreamedResult.Start(this, _sink, sql);
    }

    /// <summary>
    /// As <see cref="Open"/>, for any statement whose result is known to have few rows. That is held whole, outside the
    /// memory limit.
    /// </summary>
    public IResultStream OpenSmall(string sql)
    {
        _lastStream?.Dispose();
        using var statement = PendingStatement.Start(this, sql);
        return statement.Finish();
    }

    /// <summary>Makes the running statement fail soon. It has no effect on one that is started later.</summary>
    public void Interrupt() => Native.Interrupt(_handle);

    public void Dispose()
    {
        _lastStream?.Dispose();
        _interruption.Dispose();
        Native.Disconnect(ref _handle);
    }

    /// <summary>All the rows of a query, or null if they are more than a queue holds.</summary>
    private ChunkQueue? TryRunAtOnce(ResultSink sink, string query)
    {
        var queue = sink.Queue = new ChunkQueue(hasReader: false);
        try
        {
            Execute(sink.StatementFor(query));
            queue.Close();
            return queue;
        }
        catch (Exception error)
        {
            var hasOverflowed = queue.IsClosed && error is DuckException;
            queue.Dispose();
            if (hasOverflowed)
            {
                return null;
            }

            throw;
        }
    }
}
