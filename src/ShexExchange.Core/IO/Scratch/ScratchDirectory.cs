using ShexExchange.Errors;

namespace ShexExchange.IO;

/// <summary>A folder for scratch files that only this user can open. It is removed on disposal.</summary>
internal sealed class ScratchDirectory : IDisposable
{
    private const string Prefix = "shexexchange-scratch-";
    private const string LockName = "lock";
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly Leftover _leftover;
    private FileStream? _lock;

    private ScratchDirectory(string path) => (Path, _leftover) = (path, new Leftover(Remove));

    public string Path { get; }

    /// <param name="parent">Null for the system's folder of temporary files.</param>
    public static ScratchDirectory In(string? parent)
    {
        parent ??= System.IO.Path.GetTempPath();
        var scratch = new ScratchDirectory(System.IO.Path.Combine(parent, $"{Prefix}{Guid.NewGuid():N}"));
        try
        {
            RemoveAbandoned(parent);
            scratch._leftover.Make(scratch.Create);
            return scratch;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = error is DirectoryNotFoundException ? "There is no such folder." : error.Message;
            var message = $"Cannot make scratch files in {parent}. {reason} Give another with -TempPath.";
            throw new ExchangeException(ErrorId.WriteFailed, message, parent, error);
        }
    }

    /// <summary>The error for a file in it that cannot be written, or read back.</summary>
    public ExchangeException Failure(string reason) => new(
        ErrorId.WriteFailed,
        $"Cannot use the scratch files in {Path}. Free some space, or give another folder with -TempPath. ({reason})",
        Path);

    public void Dispose() => _leftover.Dispose();

    private static void RemoveAbandoned(string parent)
    {
        foreach (var earlier in Directory.GetDirectories(parent, Prefix + "*"))
        {
            if (Leftover.IsAbandoned(System.IO.Path.Combine(earlier, LockName)))
            {
                FileStep.Try(() => Directory.Delete(earlier, recursive: true));
            }
        }
    }

    private void Create()
    {
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(Path) : Directory.CreateDirectory(Path, Private);
        _lock = Leftover.CreateLock(System.IO.Path.Combine(Path, LockName));
    }

    /// <summary>When the process is told to end, other threads may still be adding files to the folder.</summary>
    private void Remove()
    {
        _lock?.Dispose();
        for (var attempt = 0; attempt < 3 && Directory.Exists(Path); attempt++)
        {
            FileStep.Try(() => Directory.Delete(Path, recursive: true));
        }
    }
}
