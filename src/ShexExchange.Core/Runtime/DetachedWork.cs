namespace ShexExchange.Runtime;

/// <summary>
/// Runs a call that cannot be interrupted on a thread of its own, so that whoever waits for it can give up.
/// </summary>
internal static class DetachedWork
{
    public static Task Start(Action work, int stackSize = 16 << 20)
    {
        var outcome = new TaskCompletionSource();
        new Thread(Run, stackSize) { IsBackground = true }.Start();
        return outcome.Task;

        void Run()
        {
            try
            {
                work();
                outcome.SetResult();
            }
            catch (Exception error)
            {
                outcome.SetException(error);
            }
        }
    }
}
