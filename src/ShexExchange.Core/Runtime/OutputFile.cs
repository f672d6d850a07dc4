using System.IO.Compression;
using System.Text;

namespace ShexExchange.Runtime;

/// <summary>Which existing file may be replaced.</summary>
internal enum Overwrite
{
    UnlessReadOnly,
    Never,
    Always,
}

/// <summary>
/// A file that appears whole or not at all: it is written under a temporary name beside its target, and renamed.
/// A name that ends in <c>.gz</c> is compressed.
/// </summary>
internal static class OutputFile
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <param name="write">Reports its own failures as <see cref="ExchangeException"/>: any I/O error is taken for the target's.</param>
    public static void Write(string path, Action<Stream> write, Overwrite overwrite = Overwrite.UnlessReadOnly)
    {
        string? temporary = null;
        try
        {
            var target = FollowLinks(path);
            CheckTarget(target, overwrite);
            temporary = TemporaryNameIn(Path.GetDirectoryName(target)!);
            using (var file = Create(temporary, target))
            using (var stream = Compressed(file, path))
            {
                write(stream);
            }

            if (overwrite == Overwrite.Always && OperatingSystem.IsWindows() && File.Exists(target))
            {
                new FileInfo(target).IsReadOnly = false;
            }

            File.Move(temporary, target, overwrite != Overwrite.Never);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = error is DirectoryNotFoundException
                ? "Its folder does not exist."
                : error.Message.Replace(temporary ?? path, path, StringComparison.Ordinal);
            throw new ExchangeException(ErrorId.WriteFailed, $"Cannot write {path}. {reason}", path, error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static string TemporaryNameIn(string folder)
    {
        foreach (var earlier in Directory.GetFiles(folder, ".shexexchange-*.tmp", new EnumerationOptions { AttributesToSkip = FileAttributes.None }))
        {
            Leftover.RemoveIfAbandoned(earlier, () => File.Delete(earlier));
        }

        return Path.Combine(folder, $".shexexchange-{Guid.NewGuid():N}.tmp");
    }

    private static void CheckTarget(string target, Overwrite overwrite)
    {
        var obstacle = Directory.Exists(target) ? "It is a folder."
            : !File.Exists(target) ? null
            : overwrite == Overwrite.Never ? "It exists already, and -NoClobber was given."
            : IsDevice(target) ? "It is a device or a pipe, which cannot be replaced as a whole."
            : overwrite == Overwrite.UnlessReadOnly && new FileInfo(target).IsReadOnly ? "It is read-only."
            : null;
        if (obstacle is not null)
        {
            throw new IOException(obstacle);
        }
    }

    /// <summary>.NET does not tell a file's type. But a device or a pipe has no length, and unlike an empty file cannot be given one.</summary>
    private static bool IsDevice(string target)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(target) is not { Length: 0, IsReadOnly: false })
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

    private static BufferedStream Create(string temporary, string target)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.None, BufferSize = 0 };
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Replacing a private file must not open it to others.
            options.UnixCreateMode = File.GetUnixFileMode(target) | UnixFileMode.UserWrite;
        }

        return new BufferedStream(new WriteBehindStream(new FileStream(temporary, options)), 1 << 16);
    }

    private static Stream Compressed(Stream file, string path) =>
        InputFile.IsCompressed(path) ? new GZipStream(file, new ZLibCompressionOptions { CompressionLevel = 3 }) : file;
}
