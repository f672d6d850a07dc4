using ShexExchange.Runtime;

namespace ShexExchange.Adapters.DotNetRdf;

/// <summary>
/// Runs library code that takes no cancellation token. On Ctrl+C the caller goes on, and leaves the work to end by
/// itself.
/// </summary>
internal static class Unstoppable
{
    /// <summary>
    /// The library recurses over the length of an expression. Only the pages that get used cost anything.
    /// </summary>
    private const int StackSize = 256 << 20;

    public static T Run<T>(Func<T> work, Operation operation)
    {
        T result = default!;
        DetachedWork.Start(() => result = work(), StackSize).WaitAsync(operation.Cancellation).GetAwaiter().GetResult();
        return result;
    }
}
