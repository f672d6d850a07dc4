using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShexExchange.Rdf;

/// <summary>A hash that takes 16 bytes a step. Its keys are random, so no file can be made to collide.</summary>
internal static class TermHash
{
    private const int Step = 2 * sizeof(ulong);

    private static readonly ulong LeftKey = (ulong)Random.Shared.NextInt64();
    private static readonly ulong RightKey = (ulong)Random.Shared.NextInt64();

    public static uint Of(ReadOnlySpan<byte> term) => (uint)Wide(term);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Wide(ReadOnlySpan<byte> term)
    {
        var state = RightKey + (ulong)term.Length;
        ref var start = ref MemoryMarshal.GetReference(term);
        if (term.Length < Step)
        {
            var padded = default(UInt128);
            term.CopyTo(MemoryMarshal.AsBytes(new Span<UInt128>(ref padded)));
            return Mix(Absorb(state, ref Unsafe.As<UInt128, byte>(ref padded)), LeftKey);
        }

        for (var i = 0; i < term.Length - Step; i += Step)
        {
            state = Absorb(state, ref Unsafe.Add(ref start, i));
        }

        return Mix(Absorb(state, ref Unsafe.Add(ref start, term.Length - Step)), LeftKey);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong left, ulong right) => Math.BigMul(left, right, out var low) ^ low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Absorb(ulong state, ref byte bytes) =>
        Mix(
            Unsafe.ReadUnaligned<ulong>(ref bytes) ^ LeftKey,
            Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, sizeof(ulong))) ^ state);
}
