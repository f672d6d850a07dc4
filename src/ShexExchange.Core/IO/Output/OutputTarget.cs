using ShexExchange.Errors;

namespace ShexExchange.IO;

/// <summary>Finds, before any work is done, whether a file can be put at a path.</summary>
internal static class OutputTarget
{
    /// <summary>Linux's own bound.</summary>
    private const int MostLinks = 40;

    /// <summary>ERROR_SHARING_VIOLATION on Windows, and EWOULDBLOCK on Linux and macOS.</summary>
    private static int SharingViolation =>
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>The file to write for a path: itself, or the one that it links to.</summary>
    /// <exception cref="IOException">Its message is the obstacle.</exception>
    public static string Find(string path, Overwrite overwrite)
    {
        var target = FollowLinks(path);
        if (Directory.Exists(target))
        {
            throw new IOException("It is a folder.");
        }

        if (File.Exists(target))
        {
            CheckReplaceable(target, overwrite);
            FileStep.Retry(() => CheckNotHeld(target));
        }

        return target;
    }

    /// <summary>Does some work on a path, and reports an I/O error as that path's.</summary>
    public static void Guard(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(path, error);
        }
    }

    /// <param name="aftermath">Further lines of the message.</param>
    public static ExchangeException Failure(string path, Exception error, params IEnumerable<string> aftermath)
    {
        var reason = error is DirectoryNotFoundException
            ? "Its folder does not exist."
            : TemporaryFiles.Unmention(error.Message, Path.GetFileName(path));
        var message = string.Join('\n', [$"Cannot write {path}. {reason}", .. aftermath]);
        return new ExchangeException(ErrorId.WriteFailed, message, path, error);
    }

    private static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        for (var count = 0; file.LinkTarget is { } link; count++)
        {
            if (count == MostLinks)
            {
                throw new IOException("It is a link that leads round in a circle.");
            }

            // .NET takes `..` off the text of a path, which is wrong on Unix when the folder before it is a link.
            var next = Path.Combine(file.DirectoryName!, link);
            file = new FileInfo(OperatingSystem.IsWindows() ? next : UnixFile.InRealFolder(next));
        }

        return file.FullName;
    }

    private static void CheckReplaceable(string target, Overwrite overwrite)
    {
        var obstacle = overwrite switch
        {
            Overwrite.Never => "It exists already, and -NoClobber was given.",
            Overwrite.UnlessReadOnly => ObstacleTo(target, heedsReadOnly: true),
            Overwrite.Always => ObstacleTo(target, heedsReadOnly: false),
        };
        if (obstacle is not null)
        {
            throw new IOException(obstacle);
        }
    }

    private static string? ObstacleTo(string target, bool heedsReadOnly) => target switch
    {
        _ when IsDevice(target) => "It is a device or a pipe, which cannot be replaced as a whole.",
        _ when heedsReadOnly && IsReadOnly(target) => "It is read-only.",
        _ when !OperatingSystem.IsLinux() => null,
        _ when UnixFile.StatusOf(target).IsMountPoint =>
            "It is mounted on its own, so it cannot be replaced as a whole. Mount its folder instead.",
        _ when UnixFile.IsProtectedFromRemoval(target) =>
            "This user may not replace it. It is another user's file in a shared folder, or is marked immutable.",
        _ => null,
    };

    /// <summary>On Windows, any program that has the file open is in the way. Elsewhere, one that locked it.</summary>
    private static void CheckNotHeld(string target)
    {
        try
        {
            var share = OperatingSystem.IsWindows() ? FileShare.None : FileShare.ReadWrite;
            File.OpenHandle(target, FileMode.Open, FileAccess.Read, share).Dispose();
        }
        catch (IOException error) when (error.HResult == SharingViolation)
        {
            throw new IOException("Another program has it open. Close it there, and try again.", error);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or FileNotFoundException)
        {
            // A file that may not be read, or that has just gone, can still be replaced.
        }
    }

    /// <summary>On Unix, .NET knows nothing of ACLs or of root. Root may write any file, but heeds the mark.</summary>
    private static bool IsReadOnly(string target)
    {
        const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
        return OperatingSystem.IsWindows()
            ? new FileInfo(target).IsReadOnly
            : (File.GetUnixFileMode(target) & AnyWrite) == 0 || !UnixFile.MayWrite(target);
    }

    private static bool IsDevice(string target) => OperatingSystem.IsLinux()
        ? !UnixFile.StatusOf(target).IsRegular
        : !OperatingSystem.IsWindows() && HasNoLength(target);

    /// <summary>.NET does not tell a file's type. But a device, unlike an empty file, takes no length.</summary>
    private static bool HasNoLength(string target)
    {
        if (new FileInfo(target) is not { Length: 0, IsReadOnly: false })
        {
            return false;
        }

        using var file = new FileStream(target, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, 0);
        try
        {
            file.SetLength(0);
            return false;
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return true;
        }
    }
}
