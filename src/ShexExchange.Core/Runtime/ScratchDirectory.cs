namespace ShexExchange.Runtime;

/// <summary>A folder for scratch files that only this user can open. It is removed on disposal or, after a killed process, by the next run.</summary>
internal sealed class ScratchDirectory : IDisposable
{
    private const string Prefix = "shexexchange-scratch-";
    private const string LockName = "lock";

    private readonly FileStream _lock;

    /// <param name="parent">Null for the system's folder of temporary files.</param>
    public ScratchDirectory(string? parent)
    {
        parent ??= System.IO.Path.GetTempPath();
        Path = System.IO.Path.Combine(parent, $"{Prefix}{Guid.NewGuid():N}");
        try
        {
            foreach (var earlier in Directory.GetDirectories(parent, Prefix + "*"))
            {
                Leftover.RemoveIfAbandoned(System.IO.Path.Combine(earlier, LockName), () => Directory.Delete(earlier, recursive: true));
            }

            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(Path)
                : Directory.CreateDirectory(Path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            _lock = new FileStream(System.IO.Path.Combine(Path, LockName), FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = error is DirectoryNotFoundException ? "There is no such folder." : error.Message;
            throw new ExchangeException(
                ErrorId.WriteFailed, $"Cannot make scratch files in {parent}. {reason} Give another with -TempPath.", parent, error);
        }
    }

    public string Path { get; }

    /// <summary>The error for a file in it that cannot be written, or read back.</summary>
    public ExchangeException Failure(string reason) =>
        new(ErrorId.WriteFailed, $"Cannot use the scratch files in {Path}. Free some space, or give another folder with -TempPath. ({reason})", Path);

    public void Dispose()
    {
        _lock.Dispose();
        Leftover.Remove(() => Directory.Delete(Path, recursive: true));
    }
}

/// <summary>Tidies what runs leave behind. A run holds its files locked, and a process that dies loses its locks.</summary>
internal static class Leftover
{
    /// <summary>Covers the moments between making a file and locking it, and between closing and renaming it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    public static void RemoveIfAbandoned(string lockedFile, Action remove) => Remove(() =>
    {
        if (File.Exists(lockedFile) && DateTime.UtcNow - File.GetLastWriteTimeUtc(lockedFile) > Grace)
        {
            new FileStream(lockedFile, FileMode.Open, FileAccess.Read, FileShare.None, 0).Dispose();
            remove();
        }
    });

    public static void Remove(Action remove)
    {
        try
        {
            remove();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is in use, another user's, or gone already. None of those is a reason to fail this run.
        }
    }
}
