using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Chase;

/// <summary>What the engine asks of us about IRIs that come from data.</summary>
internal static class IriFunctions
{
    private const int LongestScheme = 256;

    private static readonly SearchValues<byte> Barred = SearchValues.Create(
        [.. Enumerable.Range(0, 128).Where(NameCharacters.IsBarredFromIri).Select(c => (byte)c)]);
    private static readonly HostFunction Validity = (iri, _) => IsAbsolute(iri) && !iri.ContainsAny(Barred);
    private static readonly HostFunction Absoluteness = (iri, _) => IsAbsolute(iri);
    private static readonly HostFunction Strictness = (iri, _) => IsAbsolute(iri) && IriSyntax.IsStrict(iri);

    /// <summary>One function for each base, so that equal plans stay equal.</summary>
    private static readonly ConcurrentDictionary<string, HostFunction> Resolvers = [];

    /// <summary>The value, behind the base unless it is an absolute IRI.</summary>
    public static Scalar Resolve(Scalar value, string? baseIri) =>
        baseIri is null
            ? value.AsText
            : new HostCall(Resolvers.GetOrAdd(baseIri, _ => (text, output) => Resolve(text, baseIri, output)), value.AsText);

    public static Filter IsInvalid(Scalar iri) => new Presence(new HostCall(Validity, iri), false);

    public static Filter IsRelative(Scalar value) => new Presence(new HostCall(Absoluteness, value), false);

    /// <summary>Whether it is anything but an absolute IRI by RFC 3987. All that is invalid or relative is.</summary>
    public static Filter IsIrregular(Scalar value) => new Presence(new HostCall(Strictness, value), false);

    private static bool IsAbsolute(ReadOnlySpan<byte> iri)
    {
        Span<char> start = stackalloc char[Math.Min(iri.IndexOf((byte)':') + 1, LongestScheme)];
        Encoding.Latin1.GetChars(iri[..start.Length], start);
        return IriText.IsAbsolute(start);
    }

    private static bool Resolve(ReadOnlySpan<byte> value, string baseIri, ByteBuffer output)
    {
        output.Append(IsAbsolute(value) ? "" : baseIri);
        output.Append(value);
        return true;
    }
}
