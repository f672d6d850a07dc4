using System.Diagnostics;
using System.Xml;
using System.Xml.Linq;
using ShexExchange.Adapters.DotNetRdf;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;
using VDS.RDF;
using VDS.RDF.Parsing;
using VDS.RDF.Parsing.Handlers;

namespace ShexExchange.Adapters.Formats;

/// <summary>Reads RDF/XML. Entities that the document itself defines are expanded, and any other is an error.</summary>
internal sealed class RdfXmlReader : IRdfXmlReader
{
    private static readonly Limit EntityText = new(100_000_000, "characters from the entities of an XML file");

    public Prefixes Read(SourceText source, string? baseIri, Action<ParsedTriple> found, Operation operation)
    {
        var root = Load(source, operation);
        var masked = MaskedRdfXml.Of(source, root, baseIri, operation);
        try
        {
            // The library would keep every IRI for the life of the shell.
            UriFactory.InternUris = false;
            var parser = new RdfXmlParser(RdfXmlParserMode.Streaming);
            parser.Load(new Unmasker(masked, found), new StringReader(masked.ToString()));
        }
        catch (Exception error)
            when (error is not (OperationCanceledException or OutOfMemoryException or ExchangeException))
        {
            var where = LibraryError.PlaceOf(error, source);
            throw DocumentTerms.Mistake(where, "This is not valid RDF/XML. " + LibraryError.ReasonOf(error), error);
        }

        return DocumentTerms.PrefixesAmong(root.Attributes().Where(attribute => attribute.IsNamespaceDeclaration)
            .Select(attribute =>
                (attribute.Name.Namespace == XNamespace.Xmlns ? attribute.Name.LocalName : "", attribute.Value)));
    }

    private static XElement Load(SourceText source, Operation operation)
    {
        try
        {
            // Building a tree takes time that grows with the square of its depth, so that is checked first.
            using (var probe = Open(source, operation))
            {
                while (probe.Read())
                {
                    Limit.Nesting.Check(probe.NodeType == XmlNodeType.Element ? probe.Depth + 1 : 0, source.Name);
                }
            }

            using var reader = Open(source, operation);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error)
        {
            throw error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal)
                ? EntityText.Exceeded(source.Name)
                : DocumentTerms.Mistake(
                    $"{source.Name}:{Math.Max(1, error.LineNumber)}",
                    "This XML cannot be read. " + error.Message,
                    error);
        }
    }

    /// <summary>
    /// A file is given as bytes, since XML names its own encoding. A mark overrules that name, as an editor leaves it
    /// stale.
    /// </summary>
    private static XmlReader Open(SourceText source, Operation operation)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = XmlResolver.ThrowingResolver,
            MaxCharactersFromEntities = EntityText.Most,
            CloseInput = true,
        };
        return source.Path is null || HasMark(source.Path)
            ? XmlReader.Create(new StreamReader(new StoppableStream(source.OpenUtf8(), operation)), settings)
            : XmlReader.Create(new StoppableStream(InputFile.Open(source.Path), operation), settings);
    }

    private static bool HasMark(string path)
    {
        using var file = InputFile.Open(path);
        return file.ReadByte() is 0xFE or 0xFF;
    }

    /// <summary>The XML reader takes no cancellation token, but keeps asking for more bytes.</summary>
    private sealed class StoppableStream(Stream content, Operation operation) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer)
        {
            operation.ThrowIfStopped();
            return content.Read(buffer);
        }

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            base.Dispose(disposing);
        }
    }

    private sealed class Unmasker(MaskedRdfXml masked, Action<ParsedTriple> found) : BaseRdfHandler
    {
        private readonly BlankLabels _blanks = new();

        public override bool AcceptsAll => true;

        protected override bool HandleTripleInternal(Triple t)
        {
            found(new ParsedTriple(TermOf(t.Subject), TermOf(t.Predicate), TermOf(t.Object), null, default));
            return true;
        }

        protected override bool HandleQuadInternal(Triple t, IRefNode graph) => HandleTripleInternal(t);

        private RdfTerm TermOf(INode node) => node switch
        {
            IUriNode iri => RdfTerm.Iri(IriOf(iri.Uri)),
            IBlankNode { InternalID: [MaskedRdfXml.MaskStart, ..] mask } =>
                _blanks.Named(XmlConvert.DecodeName(masked.Unmask(mask))),

            // No written label can hold a space, so this gets a fresh one.
            IBlankNode made => _blanks.Named(" " + made.InternalID),

            // The library takes an rdf:type attribute of a node for a literal.
            ILiteralNode type when type.Value.StartsWith(MaskedRdfXml.MaskNamespace, StringComparison.Ordinal) =>
                RdfTerm.Iri(IriOf(new Uri(type.Value))),
            ILiteralNode { Language.Length: > 0 } tagged =>
                RdfTerm.Tagged(masked.Unmask(tagged.Value), masked.Unmask(tagged.Language["x-".Length..])),
            ILiteralNode literal => RdfTerm.Literal(
                masked.Unmask(literal.Value), literal.DataType is { } datatype ? IriOf(datatype) : Xsd.String),
            _ => throw new UnreachableException("RDF/XML has only IRIs, blank nodes and literals."),
        };

        private string IriOf(Uri iri) =>
            iri.AbsoluteUri.StartsWith(MaskedRdfXml.MaskNamespace, StringComparison.Ordinal)
                ? masked.Unmask(iri.Fragment[1..])
                : iri.AbsoluteUri;
    }
}
