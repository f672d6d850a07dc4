using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShexExchange.Collections;

namespace ShexExchange.Rdf;

/// <summary>What a literal's text cannot hold as it is.</summary>
internal readonly struct NeedsEscape : IByteSet
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Test(Vector128<byte> bytes) =>
        bytes.IsBetween('\0', '\x1F') | bytes.Is('"') | bytes.Is('\\') | bytes.Is('\x7F');
}

/// <summary>What ends an IRI, or may not stand in one.</summary>
internal readonly struct BarredFromIri : IByteSet
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Test(Vector128<byte> bytes) =>
        bytes.IsBetween('\0', ' ') | bytes.IsBetween('{', '}') | bytes.Is('<') | bytes.Is('>')
            | bytes.Is('"') | bytes.Is('^') | bytes.Is('`') | bytes.Is('\\');
}

internal readonly struct EndsLine : IByteSet
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Test(Vector128<byte> bytes) => bytes.Is('\n') | bytes.Is('\r');
}

/// <summary>All but the ASCII that may stand inside a blank node's label or a local name.</summary>
internal readonly struct EndsName : IByteSet
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Test(Vector128<byte> bytes) =>
        ~(bytes.IsBetween('a', 'z') | bytes.IsBetween('A', 'Z') | bytes.IsBetween('0', '9') | bytes.IsBetween('-', '.')
            | bytes.Is('_'));
}
