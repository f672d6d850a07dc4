using System.Security.Cryptography;
using ShexExchange.Collections;
using ShexExchange.Rdf;

namespace ShexExchange.Expressions;

/// <summary>A value as it stands in an IRI's template, or in a blank node's label.</summary>
internal sealed record Encode(ArgumentEncoding Encoding) : TextFunction(NameOf(Encoding), IsInjective: true)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) => Encoding.Encode(text, result);

    private static string NameOf(ArgumentEncoding encoding) => encoding switch
    {
        ArgumentEncoding.IriSafe => "iri_safe",
        ArgumentEncoding.UriSafe => "uri_safe",
        ArgumentEncoding.Reserved => "iri_reserved",
        ArgumentEncoding.Label => "label_safe",
        ArgumentEncoding.None => "unencoded",
    };
}

/// <summary>A literal's text as it stands between the quotes in N-Triples.</summary>
internal sealed record EscapeLiteral() : TextFunction("escape_literal", IsInjective: true)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        TermSpelling.AppendEscaped(result, text);
}

/// <summary>What follows the text of a literal of this datatype in N-Triples, from the closing quote on.</summary>
internal sealed record DatatypeEnding() : TextFunction("datatype_ending", IsInjective: true)
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        TermSpelling.AppendDatatypeEnding(result, text);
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
