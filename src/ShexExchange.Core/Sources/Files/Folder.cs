using ShexExchange.Errors;

namespace ShexExchange.Sources;

internal static class Folder
{
    /// <summary>Its files and folders, in an order that is the same on every machine.</summary>
    public static FileSystemInfo[] Entries(string path)
    {
        try
        {
            var entries = new DirectoryInfo(path).GetFileSystemInfos();
            return [.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var message = $"Cannot read the folder {path}. {error.Message}";
            throw new ExchangeException(ErrorId.SourceFailed, message, path, error);
        }
    }
}
