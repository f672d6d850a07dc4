using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Adapters.Formats;

/// <summary>
/// An RDF/XML document with each IRI, label and text replaced by a number, and every element on its own line still. The
/// library normalises IRIs and drops white space; given this, it has only the structure to work on.
/// </summary>
internal sealed class MaskedRdfXml
{
    public const string MaskNamespace = "http://mask.invalid/#";
    public const char MaskStart = 'm';

    private static readonly XNamespace Syntax = RdfVocabulary.Namespace;

    private readonly SourceText _source;
    private readonly Operation _operation;
    private readonly StringBuilder _text = new();
    private readonly List<string> _hidden = [];
    private readonly Dictionary<string, string> _masks = [];
    private int _line = 1;

    private MaskedRdfXml(SourceText source, Operation operation) => (_source, _operation) = (source, operation);

    public static MaskedRdfXml Of(SourceText source, XElement root, string? baseIri, Operation operation)
    {
        var masked = new MaskedRdfXml(source, operation);
        masked.AppendDocument(root, baseIri);
        return masked;
    }

    public override string ToString() => _text.ToString();

    public string Unmask(string mask) =>
        mask.Length == 0 ? "" : _hidden[int.Parse(mask.AsSpan(1), CultureInfo.InvariantCulture)];

    private static int LineOf(XObject part) => ((IXmlLineInfo)part).LineNumber;

    private static bool BelongsToXml(XAttribute attribute) =>
        attribute.IsNamespaceDeclaration || attribute.Name.Namespace == XNamespace.Xml
            || attribute.Name.ToString().StartsWith("xml", StringComparison.OrdinalIgnoreCase);

    private static bool IsXmlName(string text) =>
        text is [var first, ..] && XmlConvert.IsStartNCNameChar(first) && text.All(XmlConvert.IsNCNameChar);

    /// <summary>Canonical XML, which such a literal is, gives an empty element an end tag.</summary>
    private static string InnerXml(XElement element)
    {
        element.Descendants().Where(inner => inner.IsEmpty).ToList().ForEach(inner => inner.Value = "");
        return string.Concat(element.Nodes().Select(node => node.ToString(SaveOptions.DisableFormatting)));
    }

    private string Where(XObject part) => $"{_source.Name}:{LineOf(part)}";

    private string Mask(string text)
    {
        if (!_masks.TryGetValue(text, out var mask))
        {
            CharacterWindow.CheckTokenLength(text.Length, new SourceLocation(_source, _line, 1));
            _masks[text] = mask = MaskStart + _hidden.Count.ToString(CultureInfo.InvariantCulture);
            _hidden.Add(text);
        }

        return mask;
    }

    private void AppendDocument(XElement root, string? baseIri)
    {
        // A small page would pass for a node with properties.
        if (root.Name == XName.Get("html", "http://www.w3.org/1999/xhtml"))
        {
            throw DocumentTerms.Mistake(Where(root), "This is XHTML, and not RDF/XML.");
        }

        _text.Append($"<rdf:RDF xmlns:rdf=\"{RdfVocabulary.Namespace}\" xmlns:m=\"{MaskNamespace}\"")
            .Append(" xml:base=\"http://mask.invalid/\">");
        var scope = new Scope(baseIri, "");
        if (root.Name == Syntax + "RDF")
        {
            AppendChildren(root, areNodes: true, Enter(root, scope));
        }
        else
        {
            AppendElement(root, isNode: true, scope);
        }

        _text.Append("</rdf:RDF>");
    }

    private Scope Enter(XElement element, Scope outer)
    {
        _operation.ThrowIfStopped();
        var baseIri = element.Attribute(XNamespace.Xml + "base") is { } given
            ? DocumentTerms.Iri(given.Value, outer.BaseIri, Where(given))
            : outer.BaseIri;
        var language = element.Attribute(XNamespace.Xml + "lang") switch
        {
            null => outer.Language,
            { Value: "" } => "",
            var tag => DocumentTerms.Language(tag.Value, Where(tag)),
        };
        return new Scope(baseIri, language);
    }

    private void AppendChildren(XElement parent, bool areNodes, Scope scope)
    {
        foreach (var child in parent.Nodes())
        {
            if (child is XElement element)
            {
                AppendElement(element, areNodes, scope);
            }
            else if (child is XText text && !string.IsNullOrWhiteSpace(text.Value))
            {
                throw DocumentTerms.Mistake(
                    Where(text),
                    $"The text {Wording.Quote(text.Value.Trim())} stands where RDF/XML allows only elements.");
            }
        }
    }

    private void AppendElement(XElement element, bool isNode, Scope outer)
    {
        var (scope, name) = (Enter(element, outer), NameOf(element.Name, element));
        var attributes = element.Attributes().Where(attribute => !BelongsToXml(attribute))
            .Select(attribute => (Name: AttributeNameOf(attribute), Source: attribute)).ToList();
        var parseType = isNode ? null : attributes.Find(attribute => attribute.Name == "rdf:parseType").Source?.Value;
        var isXmlLiteral = parseType is not (null or "Resource" or "Collection");
        attributes.RemoveAll(attribute => isXmlLiteral && attribute.Name == "rdf:parseType");

        // A datatype overrules the language, but this one only says that there is a language.
        attributes.RemoveAll(attribute => scope.Language.Length > 0
            && attribute is { Name: "rdf:datatype", Source.Value: RdfVocabulary.LangString });

        MoveToLine(LineOf(element));
        _text.Append('<').Append(name)
            .Append(" xml:lang=\"").Append(scope.Language.Length == 0 ? "" : "x-" + Mask(scope.Language)).Append('"');
        attributes.ForEach(attribute => _text.Append(' ').Append(attribute.Name).Append("=\"")
            .Append(ValueOf(attribute.Name, attribute.Source, scope)).Append('"'));
        if (isXmlLiteral)
        {
            _text.Append($" rdf:datatype=\"{RdfVocabulary.Namespace}XMLLiteral\">").Append(Mask(InnerXml(element)));
        }
        else if (!isNode
            && !element.HasElements
            && attributes.TrueForAll(each => each.Name is "rdf:ID" or "rdf:datatype"))
        {
            _text.Append('>').Append(Mask(element.Value));
        }
        else
        {
            _text.Append('>');
            AppendChildren(element, areNodes: !isNode && parseType != "Resource", scope);
        }

        _text.Append("</").Append(name).Append('>');
    }

    /// <summary>The XML reader takes a long run of white space for text, so a wide gap goes in a comment.</summary>
    private void MoveToLine(int line)
    {
        const int WideGap = 1000;
        var gap = new string('\n', Math.Max(0, line - _line));
        _text.Append(gap.Length < WideGap ? gap : $"<!--{gap}-->");
        _line += gap.Length;
    }

    private string NameOf(XName name, XObject part) =>
        name.Namespace == XNamespace.None
            ? throw DocumentTerms.Mistake(Where(part), $"This is not RDF/XML: the name '{name}' has no namespace.")
        : name.Namespace == Syntax && name.LocalName.All(char.IsAsciiLetter) ? "rdf:" + name.LocalName
        : "m:" + Mask(DocumentTerms.Iri(name.NamespaceName + name.LocalName, null, Where(part)));

    /// <summary>Section 6.1.4 of the specification lets five attributes go without their prefix.</summary>
    private string AttributeNameOf(XAttribute attribute) =>
        attribute.Name.ToString() is "ID" or "about" or "resource" or "parseType" or "type"
            ? "rdf:" + attribute.Name
            : NameOf(attribute.Name, attribute);

    private string ValueOf(string name, XAttribute attribute, Scope scope) => name switch
    {
        "rdf:about" or "rdf:resource" or "rdf:datatype" or "rdf:type" =>
            MaskNamespace + Mask(DocumentTerms.Iri(attribute.Value, scope.BaseIri, Where(attribute))),
        "rdf:ID" or "rdf:nodeID" when !IsXmlName(attribute.Value) =>
            throw DocumentTerms.Mistake(
                Where(attribute), $"The {name} {Wording.Quote(attribute.Value)} is not a name that XML allows."),
        "rdf:ID" => Mask(DocumentTerms.Iri("#" + attribute.Value, scope.BaseIri, Where(attribute))),
        "rdf:parseType" when attribute.Value is "Resource" or "Collection" => attribute.Value,
        _ => Mask(attribute.Value),
    };

    private readonly record struct Scope(string? BaseIri, string Language);
}
