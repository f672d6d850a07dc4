using System.Runtime.InteropServices;

namespace ShexExchange.IO;

/// <summary>Bytes in a <see cref="BlockStore"/>: at an address in memory, or at an offset in its file.</summary>
internal readonly record struct Block(long Place, int Length, bool IsSpilled);

/// <summary>
/// A block's bytes in memory. Those of a spilled block are a copy, which is gone once this is disposed.
/// </summary>
internal readonly unsafe struct OpenBlock(byte* start, bool isCopy) : IDisposable
{
    public byte* Start => start;

    public bool IsCopy => isCopy;

    public void Dispose() => NativeMemory.Free(isCopy ? start : null);
}

/// <summary>
/// Keeps blocks of bytes in native memory while a budget lasts, and the rest in a scratch file. Any number of threads
/// may use it. Whoever adds a block must remove it.
/// </summary>
internal sealed unsafe class BlockStore(long budget, string? tempPath) : IDisposable
{
    private readonly Lazy<ScratchFile> _file = new(() => ScratchFile.In(tempPath));
    private long _room = budget;

    public Block Add(ReadOnlySpan<byte> bytes)
    {
        if (Interlocked.Add(ref _room, -bytes.Length) < 0)
        {
            Interlocked.Add(ref _room, bytes.Length);
            return new Block(_file.Value.Append(bytes), bytes.Length, IsSpilled: true);
        }

        var start = NativeMemory.Alloc((nuint)bytes.Length);
        bytes.CopyTo(new Span<byte>(start, bytes.Length));
        return new Block((long)start, bytes.Length, IsSpilled: false);
    }

    public OpenBlock Open(Block block)
    {
        if (!block.IsSpilled)
        {
            return new OpenBlock((byte*)block.Place, isCopy: false);
        }

        var copy = new OpenBlock((byte*)NativeMemory.Alloc((nuint)block.Length), isCopy: true);
        try
        {
            _file.Value.Read(block.Place, new Span<byte>(copy.Start, block.Length));
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>Gives back a block's memory. The file only grows.</summary>
    public void Remove(Block block)
    {
        if (!block.IsSpilled)
        {
            NativeMemory.Free((void*)block.Place);
            Interlocked.Add(ref _room, block.Length);
        }
    }

    public void Dispose()
    {
        if (_file.IsValueCreated)
        {
            _file.Value.Dispose();
        }
    }
}
