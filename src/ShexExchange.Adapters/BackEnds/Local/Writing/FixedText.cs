using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ShexExchange.Collections;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// A short text that is written millions of times. It is padded to whole vectors, so that copying it needs no call and
/// no tail.
/// </summary>
internal readonly struct FixedText
{
    private readonly Vector128<byte>[] _blocks;
    private readonly int _length;

    private FixedText(Vector128<byte>[] blocks, int length) => (_blocks, _length) = (blocks, length);

    public static FixedText Of(ReadOnlySpan<byte> text)
    {
        var blocks = new Vector128<byte>[(text.Length + Vector128<byte>.Count - 1) / Vector128<byte>.Count];
        text.CopyTo(MemoryMarshal.AsBytes(blocks.AsSpan()));
        return new FixedText(blocks, text.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendTo(ByteBuffer output)
    {
        ref var room = ref MemoryMarshal.GetReference(output.Reserve(_blocks.Length * Vector128<byte>.Count));
        for (var i = 0; i < _blocks.Length; i++)
        {
            _blocks[i].StoreUnsafe(ref room, (nuint)(i * Vector128<byte>.Count));
        }

        output.Length += _length;
    }
}
