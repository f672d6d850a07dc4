using System.Runtime.ExceptionServices;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// The rows of a query that runs on a thread of its own, a little ahead of the reader. If it fails, the reader hears of
/// that after the rows that came before.
/// </summary>
internal sealed class StreamedResult(DuckConnection connection, PendingStatement statement, ChunkQueue queue)
    : IResultStream
{
    private readonly Workers _runner = new();
    private ExceptionDispatchInfo? _failure;
    private bool _isDisposed;

    public static StreamedResult Start(DuckConnection connection, ResultSink sink, string query)
    {
        var queue = sink.Queue = new ChunkQueue(hasReader: true);
        var statement = PendingStatement.Start(connection, sink.StatementFor(query));
        var result = new StreamedResult(connection, statement, queue);
        try
        {
            result._runner.Start(1, result.Run);
            return result;
        }
        catch
        {
            result.Dispose();
            throw;
        }
    }

    public ResultChunk? Next()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        connection.Cancellation.ThrowIfCancellationRequested();
        var chunk = queue.Next();
        if (chunk is null)
        {
            _failure?.Throw();
        }

        return chunk;
    }

    /// <summary>Stops the statement if it still runs. The failure that this causes concerns nobody.</summary>
    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            connection.Interrupt();
            _runner.Finish(queue.Dispose);
            statement.Dispose();
        }
    }

    private void Run()
    {
        try
        {
            while (statement.Advance() is not Native.Progress.Done and var progress)
            {
                // DuckDB offers no way to sleep until there is work. We keep asking only while the reader has no rows.
                if (progress == Native.Progress.NothingToDo)
                {
                    queue.AwaitEmpty();
                    Thread.Yield();
                }
            }

            statement.Finish().Dispose();
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }
        finally
        {
            queue.Close();
        }
    }
}
