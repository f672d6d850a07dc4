using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ShexExchange.IO;

/// <summary>
/// Writes a file and, once it is very large, has Linux take what is written out of its cache. Gigabytes that nobody
/// reads would push out what a database server on the same machine needs, and the kernel fills the same pages again
/// faster than it finds new ones.
/// </summary>
internal sealed partial class WriteBehindStream(FileStream file) : Stream
{
    /// <summary>
    /// This much stays in the cache, so that whatever validates or uploads an ordinary export next finds it there.
    /// </summary>
    private const long MostCached = 1L << 30;
    private const long Step = 64 << 20;
    private const int DontNeed = 4;

    private readonly SafeFileHandle _handle = file.SafeFileHandle;
    private Task _releasing = Task.CompletedTask;
    private long _released;

    public override bool CanRead => false;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => RandomAccess.GetLength(_handle);

    public override long Position { get; set; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _handle.WriteAt(Position, buffer);
        Position += buffer.Length;
        if (OperatingSystem.IsLinux() && Position >= MostCached + _released + Step && _releasing.IsCompleted)
        {
            // Each call starts one more step on its way to the disk, and frees what has got there. A slow disk holds up
            // only that thread.
            var length = _released += Step;
            _releasing = Task.Run(() => Advise(_handle, (nint)MostCached, (nint)length, DontNeed));
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            SeekOrigin.End => Length + offset,
        };

    public override void SetLength(long value) => RandomAccess.SetLength(_handle, value);

    protected override void Dispose(bool disposing)
    {
        // A call in progress would keep the file open, and locked. It is only advice, so its failure is none of ours.
        Task.WaitAny(_releasing);
        file.Dispose();
        base.Dispose(disposing);
    }

    [LibraryImport("libc", EntryPoint = "posix_fadvise")]
    private static partial int Advise(SafeFileHandle file, nint offset, nint length, int advice);
}
