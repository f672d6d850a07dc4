using Microsoft.Win32.SafeHandles;
using ShexExchange.Errors;

namespace ShexExchange.Runtime;

/// <summary>
/// Tells what the machine has run out of. Without file handles, .NET can neither start a thread nor load an assembly,
/// and reports the one as a lack of memory and the other as a missing file.
/// </summary>
internal static class Shortage
{
    /// <summary>A step that fails for lack of handles may have needed several at once.</summary>
    private const int FewestSpareHandles = 8;

    private const string NoHandles = "Too many files are open. Close some, or raise the limit with `ulimit -n`.";

    /// <summary>
    /// The error to report: this one, unless it comes from a shortage. Call it in an exception filter, which runs
    /// before the failed work has closed its files.
    /// </summary>
    public static Exception Explain(Exception error)
    {
        var message = error switch
        {
            ExchangeException or OperationCanceledException => null,
            _ when IsOutOfHandles(error) || !HasSpareHandles(FewestSpareHandles) => NoHandles,
            OutOfMemoryException when error.TargetSite?.DeclaringType == typeof(Thread) =>
                "The system would not start another thread. This process may be at its limit of open files "
                + "(`ulimit -n`), of threads (`ulimit -u`) or of address space (`ulimit -v`).",
            OutOfMemoryException => "There is not enough memory for this.",
            _ => null,
        };
        return message is null ? error : new ExchangeException(ErrorId.LimitExceeded, message, cause: error);
    }

    /// <summary>For a step that cannot fail cleanly without them.</summary>
    public static void RequireSpareHandles()
    {
        if (!HasSpareHandles(FewestSpareHandles))
        {
            throw new ExchangeException(ErrorId.LimitExceeded, NoHandles);
        }
    }

    public static bool HasSpareHandles(int count)
    {
        var handles = new SafeFileHandle?[OperatingSystem.IsWindows() ? 0 : count];
        try
        {
            for (var i = 0; i < handles.Length; i++)
            {
                handles[i] = File.OpenHandle("/dev/null", share: FileShare.ReadWrite);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !IsOutOfHandles(error);
        }
        finally
        {
            Array.ForEach(handles, handle => handle?.Dispose());
        }
    }

    /// <summary>ENFILE or EMFILE.</summary>
    private static bool IsOutOfHandles(Exception error) => error is IOException { HResult: 23 or 24 };
}
