using System.Diagnostics;
using System.Security;
using System.Xml;
using ShexExchange.Errors;

namespace ShexExchange.Rdf;

/// <summary>
/// Writes RDF/XML. It cannot hold every graph (section 8 of its specification), and what it cannot hold is an error.
/// </summary>
internal sealed class RdfXmlWriter : GroupingWriter
{
    /// <summary>Section 7.2.5: names that are syntax. A reader would also renumber <c>rdf:li</c>.</summary>
    private static readonly string[] Reserved =
    [
        "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "Description", "li", "aboutEach",
        "aboutEachPrefix", "bagID",
    ];

    private readonly Dictionary<string, string> _prefixOf = new() { [RdfVocabulary.Namespace] = "rdf" };

    private RdfXmlWriter(Stream stream)
        : base(stream)
    {
    }

    public static RdfXmlWriter Start(Stream stream, Prefixes prefixes)
    {
        var writer = new RdfXmlWriter(stream);
        writer.OpenDocument(prefixes);
        return writer;
    }

    protected override void OpenGraph(ReadOnlySpan<byte> name) =>
        throw new InvalidOperationException("RDF/XML has no named graphs.");

    protected override void OpenSubject(ReadOnlySpan<byte> subject) =>
        Output.Append($"  <rdf:Description {Reference("about", TermSpelling.Parse(subject))}>\n");

    protected override void WriteArc(ReadOnlySpan<byte> predicate, ReadOnlySpan<byte> value)
    {
        var (name, declaration) = ElementOf(TermSpelling.Parse(predicate).Value);
        var term = TermSpelling.Parse(value);
        var rest = term switch
        {
            { Kind: not RdfTermKind.Literal } => $" {Reference("resource", term)}/>",
            { Language: { } language } => $" xml:lang=\"{language}\">{Escape(term.Value)}</{name}>",
            { Datatype: Xsd.String } => $">{Escape(term.Value)}</{name}>",
            _ => $" rdf:datatype=\"{Escape(term.Datatype!)}\">{Escape(term.Value)}</{name}>",
        };
        Output.Append($"    <{name}{declaration}{rest}\n");
    }

    protected override void CloseSubject() => Output.Append("  </rdf:Description>\n"u8);

    protected override void CloseGraph()
    {
    }

    protected override void CloseDocument() => Output.Append("</rdf:RDF>\n"u8);

    private static bool IsUsablePrefix(string prefix) =>
        prefix is not ("" or "rdf")
        && !prefix.StartsWith("xml", StringComparison.OrdinalIgnoreCase)
        && XmlConvert.EncodeLocalName(prefix) == prefix;

    /// <summary>XML keeps two namespaces for itself.</summary>
    private static bool IsUsableNamespace(string iri) =>
        iri is not ("http://www.w3.org/2000/xmlns/" or "http://www.w3.org/XML/1998/namespace");

    /// <summary>
    /// A label is not always an XML name. The encoding is one to one, and leaves the labels of nulls alone.
    /// </summary>
    private static string Reference(string attribute, RdfTerm node) => node.Kind switch
    {
        RdfTermKind.Iri => $"rdf:{attribute}=\"{Escape(node.Value)}\"",
        RdfTermKind.BlankNode => $"rdf:nodeID=\"{XmlConvert.EncodeLocalName(node.Value)}\"",
        RdfTermKind.Literal => throw new UnreachableException("A literal is no node."),
    };

    private static string Escape(string text)
    {
        foreach (var c in text)
        {
            if (!XmlConvert.IsXmlChar(c) && !char.IsSurrogate(c))
            {
                throw Unwritable($"the character U+{(int)c:X4} in {Wording.Quote(text)}");
            }
        }

        return SecurityElement.Escape(text).Replace("\r", "&#13;", StringComparison.Ordinal);
    }

    private static ExchangeException Unwritable(string what) =>
        new(ErrorId.WriteFailed, $"RDF/XML cannot hold {what}. Write another format, such as Turtle.");

    private void OpenDocument(Prefixes prefixes)
    {
        Output.Append($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<rdf:RDF xmlns:rdf=\"{RdfVocabulary.Namespace}\"");
        foreach (var (prefix, iri) in prefixes.Namespaces)
        {
            if (IsUsablePrefix(prefix) && IsUsableNamespace(iri) && _prefixOf.TryAdd(iri, prefix))
            {
                Output.Append($"\n    xmlns:{prefix}=\"{Escape(iri)}\"");
            }
        }

        Output.Append(">\n"u8);
    }

    private (string Name, string Declaration) ElementOf(string predicate)
    {
        var split = predicate.Length;
        for (var i = predicate.Length - 1; XmlConvert.IsNCNameChar(predicate[i]); i--)
        {
            split = XmlConvert.IsStartNCNameChar(predicate[i]) ? i : split;
        }

        var (start, local) = (predicate[..split], predicate[split..]);
        if (local.Length == 0
            || !IsUsableNamespace(start)
            || (start == RdfVocabulary.Namespace && Reserved.Contains(local)))
        {
            throw Unwritable(
                $"the predicate <{Wording.Printable(predicate)}>, which does not end in a name that XML allows");
        }

        return _prefixOf.TryGetValue(start, out var prefix)
            ? ($"{prefix}:{local}", "")
            : (local, $" xmlns=\"{Escape(start)}\"");
    }
}
