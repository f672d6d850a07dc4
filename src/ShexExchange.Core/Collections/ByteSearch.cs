using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ShexExchange.Collections;

/// <summary>A set of bytes that can be tested sixteen at a time.</summary>
internal interface IByteSet
{
    /// <summary>All ones for each byte that is in the set.</summary>
    static abstract Vector128<byte> Test(Vector128<byte> bytes);
}

/// <summary>
/// Finds a byte of a set, inlined into its caller. The framework's <c>SearchValues</c> does the same, but is compiled
/// without optimisation at first, and an export is over before that changes.
/// </summary>
internal static class ByteSearch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Is(this Vector128<byte> bytes, char value) =>
        Vector128.Equals(bytes, Vector128.Create((byte)value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> IsBetween(this Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)first), Vector128.Create((byte)(last - first)));

    /// <summary>The place of the first byte that is in the set, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf<TSet>(ReadOnlySpan<byte> text)
        where TSet : struct, IByteSet
    {
        const int Width = 16;
        if (text.Length < Width)
        {
            for (var i = 0; i < text.Length; i++)
            {
                if (TSet.Test(Vector128.CreateScalar(text[i])).ToScalar() != 0)
                {
                    return i;
                }
            }

            return -1;
        }

        // The last block overlaps the one before it, so that nothing past the text is read.
        for (var start = 0; ; start = Math.Min(start + Width, text.Length - Width))
        {
            var block = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (nuint)start);
            var found = TSet.Test(block).ExtractMostSignificantBits();
            if (found != 0 || start == text.Length - Width)
            {
                return found == 0 ? -1 : start + BitOperations.TrailingZeroCount(found);
            }
        }
    }
}
