using System.Runtime.ExceptionServices;

namespace ShexExchange.Runtime;

/// <summary>
/// Threads that share one job with their caller. They are not the pool's, which adds threads only slowly when its own
/// are blocked.
/// </summary>
internal sealed class Workers
{
    private const int StackSize = 16 << 20;

    private readonly List<Thread> _threads = [];
    private ExceptionDispatchInfo? _failure;

    /// <summary>Runs the work on this many threads, the caller's included.</summary>
    public static void Run(int count, Action work)
    {
        var workers = new Workers();
        workers.Finish(() =>
        {
            // If one cannot be started, those that were must still be waited for.
            workers.Start(count - 1, work);
            work();
        });
    }

    /// <summary>Only the thread that finishes may start others.</summary>
    public void Start(int count, Action work)
    {
        for (var i = 0; i < count; i++)
        {
            var thread = new Thread(() => Guard(work), StackSize) { IsBackground = true };
            thread.Start();
            _threads.Add(thread);
        }
    }

    /// <summary>Does the caller's share, waits for the others, and throws the first failure of any.</summary>
    public void Finish(Action work)
    {
        Guard(work);
        _threads.ForEach(thread => thread.Join());
        _failure?.Throw();
    }

    private void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (Shortage.Explain(error) is var failure)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
        }
    }
}
