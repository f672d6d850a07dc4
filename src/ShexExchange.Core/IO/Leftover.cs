using System.Runtime.InteropServices;

namespace ShexExchange.IO;

/// <summary>
/// Files that must not outlive a run. They are removed on disposal, or before that if the process is told to end,
/// when no <c>finally</c> runs. A process that is killed outright loses its locks, by which a later run knows what
/// it left: see <see cref="IsAbandoned"/>.
/// </summary>
/// <param name="remove">Throws nothing. It may be called twice, and from any thread.</param>
internal sealed class Leftover(Action remove) : IDisposable
{
    /// <summary>Covers the moment between making a file and locking it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    /// <summary>How long nothing more is made after a signal. A host that outlives the signal can then go on.</summary>
    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(5);

    private static readonly Lock Gate = new();
    private static readonly HashSet<Leftover> Live = [];
    private static PosixSignalRegistration[]? _signals;
    private static Task _ending = Task.CompletedTask;

    /// <summary>Keeps others out of a file that is open, yet lets it be removed.</summary>
    public static FileShare Exclusive => OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;

    /// <summary>Does something that the end of the process must neither cut short nor be followed by.</summary>
    public static T Undisturbed<T>(Func<T> work)
    {
        lock (Gate)
        {
            _ending.Wait();
            return work();
        }
    }

    /// <inheritdoc cref="Undisturbed{T}"/>
    public static void Undisturbed(Action work) => Undisturbed(() =>
    {
        work();
        return true;
    });

    public static FileStream CreateLock(string path) =>
        new(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);

    /// <summary>Whether a file that its run would hold locked is there, and free.</summary>
    public static bool IsAbandoned(string path) =>
        File.Exists(path)
        && DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > Grace
        && FileStep.Try(() => File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose());

    /// <summary>Makes the files. If that fails, what there is of them is removed.</summary>
    public void Make(Action make) => Undisturbed(() =>
    {
        _signals ??= ListenForTheEnd();
        Live.Add(this);
        try
        {
            make();
        }
        catch
        {
            Dispose();
            throw;
        }
    });

    public void Dispose()
    {
        Remove();
        lock (Gate)
        {
            Live.Remove(this);
        }
    }

    /// <summary>
    /// On Windows, these signals are a shutdown and the closing of the console. SIGINT and SIGQUIT are left to
    /// PowerShell, which outlives them: it stops the pipeline, or enters its debugger.
    /// </summary>
    private static PosixSignalRegistration[] ListenForTheEnd()
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => RemoveAll();
        return
        [
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => RemoveAll()),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => RemoveAll()),
        ];
    }

    private static void RemoveAll()
    {
        lock (Gate)
        {
            foreach (var leftover in Live)
            {
                leftover.Remove();
            }

            _ending = Task.Delay(TimeToEnd);
        }
    }

    private void Remove() => remove();
}
