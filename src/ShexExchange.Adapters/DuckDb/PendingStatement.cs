namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// A statement that has been planned and cut into tasks. DuckDB's own threads, if it has any, take those at once.
/// </summary>
internal sealed class PendingStatement : IDisposable
{
    private readonly DuckDatabase _database;
    private nint _prepared;
    private nint _pending;

    private PendingStatement(DuckDatabase database) => _database = database;

    /// <summary>More than one statement is refused.</summary>
    public static PendingStatement Start(DuckConnection connection, string sql)
    {
        connection.Cancellation.ThrowIfCancellationRequested();
        var statement = new PendingStatement(connection.Database);
        try
        {
            statement.Plan(connection.Handle, sql);
            return statement;
        }
        catch
        {
            statement.Dispose();
            throw;
        }
    }

    /// <summary>Does a little of the work on this thread, if other threads have left any.</summary>
    public Native.Progress Advance()
    {
        var progress = Native.ExecuteTask(_pending);
        return progress == Native.Progress.Failed ? throw Failure(Native.PendingError(_pending)) : progress;
    }

    /// <summary>Does all the work that is left, and gives the whole result.</summary>
    public IResultStream Finish()
    {
        var failed = Native.ExecutePending(_pending, out var result) != 0;
        if (!failed)
        {
            return new WholeResult(result);
        }

        try
        {
            throw Failure(Native.ResultError(ref result));
        }
        finally
        {
            Native.DestroyResult(ref result);
        }
    }

    public void Dispose()
    {
        Native.DestroyPending(ref _pending);
        Native.DestroyPrepared(ref _prepared);
    }

    private void Plan(nint connection, string sql)
    {
        if (Native.Prepare(connection, sql, out _prepared) != 0)
        {
            throw Failure(Native.PrepareError(_prepared));
        }

        if (Native.StartPrepared(_prepared, out _pending) != 0)
        {
            throw Failure(Native.PendingError(_pending));
        }
    }

    private Exception Failure(nint message) => _database.Failure(Native.TextAt(message));

    private sealed class WholeResult(Native.Result result) : IResultStream
    {
        public ResultChunk? Next() => Native.FetchChunk(result) is not 0 and var chunk ? new DuckChunk(chunk) : null;

        public void Dispose() => Native.DestroyResult(ref result);
    }
}
