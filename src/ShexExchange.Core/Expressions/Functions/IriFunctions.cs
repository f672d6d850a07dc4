using System.Buffers;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Expressions;

/// <summary>The value, behind the base unless it is an absolute IRI (R2RML, section 11.2).</summary>
internal sealed record ResolveIri(string BaseIri) : TextFunction("resolve_iri", IsInjective: false)
{
    public override string Option => $"<{BaseIri}>";

    /// <summary>With no base, the value is taken as it is.</summary>
    public static Expression Against(string? baseIri, Expression value) =>
        baseIri is null ? value.AsText() : new ResolveIri(baseIri).Of(value);

    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result)
    {
        result.Append(HasScheme.Test(text) ? "" : BaseIri);
        result.Append(text);
    }
}

/// <summary>Whether a text begins as an absolute IRI does.</summary>
internal sealed record HasScheme() : TextTest("has_scheme")
{
    private const int LongestScheme = 256;

    public static bool Test(ReadOnlySpan<byte> text)
    {
        Span<char> start = stackalloc char[Math.Min(text.IndexOf((byte)':') + 1, LongestScheme)];
        Encoding.Latin1.GetChars(text[..start.Length], start);
        return IriText.IsAbsolute(start);
    }

    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch) => Test(text);
}

/// <summary>Whether the RDF formats can write a text as an IRI.</summary>
internal sealed record IsWritableIri() : TextTest("is_writable_iri")
{
    private static readonly SearchValues<byte> Barred = SearchValues.Create(
        [.. Enumerable.Range(0, 128).Where(NameCharacters.IsBarredFromIri).Select(c => (byte)c)]);

    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch) =>
        HasScheme.Test(text) && !text.ContainsAny(Barred);
}

/// <summary>Whether a text is an absolute IRI by RFC 3987. Each of those is writable.</summary>
internal sealed record IsStrictIri() : TextTest("is_strict_iri")
{
    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch) =>
        HasScheme.Test(text) && IriSyntax.IsStrict(text);
}
