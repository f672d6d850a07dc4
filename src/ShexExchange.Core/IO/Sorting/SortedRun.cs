using System.Runtime.CompilerServices;
using ShexExchange.Collections;

namespace ShexExchange.IO;

/// <summary>Records in order, in blocks that may spill. It is written, completed, and then read once.</summary>
internal sealed unsafe class SortedRun(BlockStore store) : IDisposable
{
    /// <summary>About this much of a run is in memory while it is read.</summary>
    public const int BlockSize = 1 << 16;

    private readonly Queue<Block> _blocks = [];
    private ByteBuffer? _pending = new();
    private Block _block;
    private OpenBlock _open;
    private int _offset;

    public static IComparer<SortedRun> ByCurrentLine { get; } = new LineOrder();

    public SortRecord Current => new(new ReadOnlySpan<byte>(_open.Start + _offset, _block.Length - _offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(SortRecord record)
    {
        _pending!.Append(record.Whole);
        if (_pending.Length >= BlockSize)
        {
            EndBlock();
        }
    }

    public void Complete()
    {
        if (_pending!.Length > 0)
        {
            EndBlock();
        }

        _pending = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        if (_block.Length > 0 && (_offset += Current.Whole.Length) < _block.Length)
        {
            return true;
        }

        if (!NextBlock())
        {
            return false;
        }

        _open = store.Open(_block);
        return true;
    }

    public void Dispose()
    {
        while (NextBlock())
        {
        }
    }

    private void EndBlock()
    {
        _blocks.Enqueue(store.Add(_pending!.Span));
        _pending.Clear();
    }

    /// <summary>Frees the block that was read, and takes the next without opening it.</summary>
    private bool NextBlock()
    {
        _open.Dispose();
        store.Remove(_block);
        (_open, _offset) = (default, 0);
        return _blocks.TryDequeue(out _block);
    }

    private sealed class LineOrder : IComparer<SortedRun>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Compare(SortedRun? x, SortedRun? y) => x!.Current.Line.SequenceCompareTo(y!.Current.Line);
    }
}
