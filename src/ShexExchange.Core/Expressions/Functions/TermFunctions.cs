using System.Security.Cryptography;
using ShexExchange.Collections;
using ShexExchange.Rdf;

namespace ShexExchange.Expressions;

/// <summary>A value as it stands in an IRI's template.</summary>
internal sealed record EncodeForIri() : TextFunction("iri_safe", IsInjective: true)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        ArgumentEncoding.IriSafe.Encode(text, result);
}

/// <summary>A value as it stands in a blank node's label.</summary>
internal sealed record EncodeForLabel() : TextFunction("label_safe", IsInjective: true)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        ArgumentEncoding.Label.Encode(text, result);
}

/// <summary>A literal's text as it stands between the quotes in N-Triples.</summary>
internal sealed record EscapeLiteral() : TextFunction("escape_literal", IsInjective: true)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        TermSpelling.AppendEscaped(result, text);
}

/// <summary>
/// The label of a null: the start of the SHA-256 of what needed it, in lower-case hexadecimal. So two runs give the
/// same labels, and can be compared with <c>diff</c>. Saved graphs depend on these labels.
/// </summary>
internal sealed record NullLabel() : TextFunction("null_label", IsInjective: false)
{
    /// <summary>96 bits: among a billion nulls, the chance that two share a label is under one in 10^11.</summary>
    public const int Digits = 24;

    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        result.Append(Convert.ToHexStringLower(SHA256.HashData(text), 0, Digits / 2));
}
