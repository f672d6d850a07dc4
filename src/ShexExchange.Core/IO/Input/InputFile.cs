using ShexExchange.Errors;

namespace ShexExchange.IO;

/// <summary>
/// A user's file, opened for reading. One whose name ends in <c>.gz</c> is expanded. Every failure has an error id.
/// </summary>
internal sealed class InputFile : ReadOnlyStream
{
    /// <summary>Real data shrinks some tens of times; deflate can reach a thousand.</summary>
    private static readonly Limit Expansion =
        new(500, "bytes expanded from one compressed byte", "If the file is sound, expand it first.");

    /// <summary>A file that expands to less than this is harmless at any ratio.</summary>
    private const long HarmlessSize = 16 << 20;

    private readonly string _path;
    private readonly Stream _content;
    private long _expanded;

    private InputFile(string path, Stream content) => (_path, _content) = (path, content);

    public static bool IsCompressed(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>The extension in lower case, looking past <c>.gz</c>.</summary>
    public static string ExtensionOf(string path) =>
        Path.GetExtension(IsCompressed(path) ? path[..^3] : path).ToLowerInvariant();

    public static Stream Open(string path)
    {
        var file = OpenFile(path);
        return new InputFile(path, IsCompressed(path) ? new GzipContent(file) : file);
    }

    /// <summary>Refuses a pipe, whose second reading would begin where the first stopped.</summary>
    public static void CheckRereadable(string path)
    {
        using var file = OpenFile(path);
        if (!file.CanSeek)
        {
            throw new ExchangeException(
                ErrorId.SourceFailed,
                $"Cannot read {path}. It is a pipe or a device. Save its content to a file first.",
                path);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = _content.Read(buffer);
            if (_content is GzipContent gzip && (_expanded += count) > HarmlessSize)
            {
                Expansion.Check(_expanded / gzip.CompressedCount, _path);
            }

            return count;
        }
        catch (InvalidDataException error)
        {
            throw new ExchangeException(
                ErrorId.MalformedFile, $"{_path} is damaged or cut short, or is not a gzip file.", _path, error);
        }
        catch (IOException error)
        {
            throw Unreadable(_path, error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }

    private static FileStream OpenFile(string path)
    {
        try
        {
            const FileShare Freely = FileShare.ReadWrite | FileShare.Delete;
            return new FileStream(path, FileMode.Open, FileAccess.Read, Freely, 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unreadable(path, error);
        }
    }

    private static ExchangeException Unreadable(string path, Exception error)
    {
        var reason = error is FileNotFoundException or DirectoryNotFoundException ? "There is no such file."
            : Directory.Exists(path) ? "It is a folder."
            : error.Message;
        return new ExchangeException(ErrorId.SourceFailed, $"Cannot read {path}. {reason}", path, error);
    }
}
