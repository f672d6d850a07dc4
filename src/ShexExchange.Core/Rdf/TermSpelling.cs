using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;

namespace ShexExchange.Rdf;

/// <summary>
/// The one spelling of each term: canonical N-Triples, in UTF-8. Terms travel and are stored in this form, so two are
/// equal exactly when their bytes are, and writing N-Triples is copying.
/// </summary>
internal static class TermSpelling
{
    private const string Escaped = "\b\t\n\f\r\"\\";
    private const string Escapes = "btnfr\"\\";

    private static readonly byte[] StringDatatype = Encoding.UTF8.GetBytes(Xsd.String);
    private static readonly byte[] NullIriStart = Encoding.UTF8.GetBytes("<" + NullSpelling.IriPrefix);
    private static readonly byte[] NullBlankStart = Encoding.UTF8.GetBytes("_:" + NullSpelling.BlankPrefix);
    private static readonly byte[] NullLiteralEnding =
        Encoding.UTF8.GetBytes(LiteralEnding(NullSpelling.Datatype, null));

    public static byte[] Of(RdfTerm term)
    {
        var spelled = new ByteBuffer(term.Value.Length + 16);
        Append(spelled, term);
        return spelled.Span.ToArray();
    }

    public static RdfTermKind KindOf(ReadOnlySpan<byte> term) => term[0] switch
    {
        (byte)'<' => RdfTermKind.Iri,
        (byte)'_' => RdfTermKind.BlankNode,
        _ => RdfTermKind.Literal,
    };

    public static bool IsNull(ReadOnlySpan<byte> term) =>
        term.EndsWith(NullLiteralEnding) || term.StartsWith(NullBlankStart) || term.StartsWith(NullIriStart);

    public static void Append(ByteBuffer output, RdfTerm term)
    {
        switch (term.Kind)
        {
            case RdfTermKind.Iri:
                output.Append((byte)'<');
                output.Append(term.Value);
                output.Append((byte)'>');
                break;
            case RdfTermKind.BlankNode:
                output.Append("_:"u8);
                output.Append(term.Value);
                break;
            case RdfTermKind.Literal:
                output.Append((byte)'"');
                AppendEscaped(output, Encoding.UTF8.GetBytes(term.Value));
                output.Append(LiteralEnding(term.Datatype!, term.Language));
                break;
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>What follows a literal's text, from the closing quote on.</summary>
    public static string LiteralEnding(string datatype, string? language) =>
        language is not null ? "\"@" + language : datatype == Xsd.String ? "\"" : $"\"^^<{datatype}>";

    /// <summary>Appends the <see cref="LiteralEnding"/> of a datatype.</summary>
    public static void AppendDatatypeEnding(ByteBuffer output, ReadOnlySpan<byte> datatype)
    {
        output.Append((byte)'"');
        if (!datatype.SequenceEqual(StringDatatype))
        {
            output.Append("^^<"u8);
            output.Append(datatype);
            output.Append((byte)'>');
        }
    }

    /// <summary>Appends a literal's text as it stands between the quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AppendEscaped(ByteBuffer output, ReadOnlySpan<byte> text)
    {
        while (ByteSearch.IndexOf<NeedsEscape>(text) is >= 0 and var next)
        {
            output.Append(text[..next]);
            AppendEscape(output, text[next]);
            text = text[(next + 1)..];
        }

        output.Append(text);
    }

    /// <summary>The term that this spelling stands for. It must be in the canonical form.</summary>
    public static RdfTerm Parse(ReadOnlySpan<byte> term) => KindOf(term) switch
    {
        RdfTermKind.Iri => RdfTerm.Iri(Encoding.UTF8.GetString(term[1..^1])),
        RdfTermKind.BlankNode => RdfTerm.Blank(Encoding.UTF8.GetString(term[2..])),
        RdfTermKind.Literal => ParseLiteral(term),
    };

    private static RdfTerm ParseLiteral(ReadOnlySpan<byte> literal)
    {
        var closing = literal.LastIndexOf((byte)'"');
        var text = Unescape(Encoding.UTF8.GetString(literal[1..closing]));
        return literal[(closing + 1)..] switch
        {
            [] => RdfTerm.Literal(text),
            [(byte)'@', .. var language] => RdfTerm.Tagged(text, Encoding.UTF8.GetString(language)),
            var ending => RdfTerm.Literal(text, Encoding.UTF8.GetString(ending["^^<".Length..^1])),
        };
    }

    private static void AppendEscape(ByteBuffer output, byte character)
    {
        output.Append((byte)'\\');
        if (Escaped.IndexOf((char)character, StringComparison.Ordinal) is >= 0 and var known)
        {
            output.Append((byte)Escapes[known]);
        }
        else
        {
            output.Append($"u{character:X4}");
        }
    }

    private static string Unescape(string escaped)
    {
        if (!escaped.Contains('\\', StringComparison.Ordinal))
        {
            return escaped;
        }

        var text = new StringBuilder(escaped.Length);
        for (var i = 0; i < escaped.Length; i++)
        {
            if (escaped[i] != '\\')
            {
                text.Append(escaped[i]);
            }
            else if (escaped[++i] != 'u')
            {
                text.Append(Escaped[Escapes.IndexOf(escaped[i], StringComparison.Ordinal)]);
            }
            else
            {
                var digits = escaped.AsSpan(i + 1, 4);
                text.Append((char)int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture));
                i += 4;
            }
        }

        return text.ToString();
    }
}
