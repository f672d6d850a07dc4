using Microsoft.Win32.SafeHandles;

namespace ShexExchange.IO;

/// <summary>
/// A file in a scratch folder of its own, to which any number of threads append, and from which they read back.
/// </summary>
internal sealed class ScratchFile : IDisposable
{
    private readonly ScratchDirectory _folder;
    private readonly SafeFileHandle _handle;
    private long _length;

    private ScratchFile(ScratchDirectory folder, SafeFileHandle handle) => (_folder, _handle) = (folder, handle);

    /// <param name="parent">Null for the system's folder of temporary files.</param>
    public static ScratchFile In(string? parent)
    {
        var folder = ScratchDirectory.In(parent);
        try
        {
            var path = Path.Combine(folder.Path, "blocks");
            var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, Leftover.Exclusive);
            return new ScratchFile(folder, handle);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            folder.Dispose();
            throw folder.Failure(error.Message);
        }
    }

    /// <summary>Returns where the bytes begin.</summary>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        var offset = Interlocked.Add(ref _length, bytes.Length) - bytes.Length;
        try
        {
            _handle.WriteAt(offset, bytes);
            return offset;
        }
        catch (IOException error)
        {
            throw _folder.Failure(error.Message);
        }
    }

    public void Read(long offset, Span<byte> bytes)
    {
        try
        {
            for (int done = 0, read; done < bytes.Length; done += read)
            {
                read = RandomAccess.Read(_handle, bytes[done..], offset + done);
                if (read == 0)
                {
                    throw new EndOfStreamException("One of them was cut short while in use.");
                }
            }
        }
        catch (IOException error)
        {
            throw _folder.Failure(error.Message);
        }
    }

    public void Dispose()
    {
        _handle.Dispose();
        _folder.Dispose();
    }
}
