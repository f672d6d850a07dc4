using Microsoft.Win32.SafeHandles;

namespace ShexExchange.IO;

internal static class FileWriting
{
    /// <summary>
    /// Fails only with an I/O error. .NET reports a file that may grow no further as a wrong argument.
    /// </summary>
    public static void WriteAt(this SafeFileHandle file, long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(file, bytes, offset);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new IOException("The file would be larger than this disk, or this user's limit, allows.", error);
        }
    }
}
