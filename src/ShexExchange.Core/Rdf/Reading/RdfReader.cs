using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Reads a graph from a text in any format. Nothing is ever fetched.</summary>
internal static class RdfReader
{
    /// <summary>Reads a file in the format that its extension names.</summary>
    public static RdfGraph Read(string path, Operation operation) =>
        Read(SourceText.FromFile(path), RdfFormats.OfPath(path, ErrorId.SourceFailed), null, operation);

    /// <param name="baseIri">By default a file's own IRI. A text that was given directly has none.</param>
    public static RdfGraph Read(SourceText source, RdfFormat format, string? baseIri, Operation operation) =>
        ContentKind.NamedOnFailure(
            source,
            format.Title(),
            () => Diagnostics.Gather(_ => Parse(source, format, baseIri, operation)),
            found => AdviceFor(found, format, source));

    private static string? AdviceFor(ContentKind found, RdfFormat expected, SourceText source)
    {
        if (found == ContentKind.Xml)
        {
            return expected == RdfFormat.RdfXml ? null : "It does not name RDF's namespace, so it is no RDF/XML.";
        }

        var actual = found == ContentKind.RdfXml ? RdfFormat.RdfXml
            : found == ContentKind.Json ? RdfFormat.JsonLd
            : RdfFormat.Turtle;

        // The readers of Turtle's family tell its members apart themselves.
        if (actual == expected || (actual.IsLikeTurtle() && expected.IsLikeTurtle()))
        {
            return null;
        }

        return source.Path is null
            ? $"To read it as {actual.Title()}, give -Format {actual}."
            : $"To read it as {actual.Title()}, name it {actual.Extension()}, or use Import-RdfGraph -Format {actual}.";
    }

    private static RdfGraph Parse(SourceText source, RdfFormat format, string? baseIri, Operation operation)
    {
        operation.Report("Reading " + source.Name);
        baseIri ??= source.Path is null ? null : IriText.OfFile(source.Path);
        var builder = new GraphBuilder();
        var prefixes = format switch
        {
            RdfFormat.NTriples or RdfFormat.NQuads => ReadLines(),
            RdfFormat.Turtle or RdfFormat.TriG =>
                TurtleParser.Parse(source, format.HasNamedGraphs(), baseIri, Add).Prefixes,
            RdfFormat.JsonLd => JsonLdReader.Read(source, baseIri, Add, operation),
            RdfFormat.RdfXml => Adapter.Load<IRdfXmlReader>().Read(source, baseIri, Add, operation),
        };
        return builder.Build(prefixes);

        Prefixes ReadLines()
        {
            LineReader.Read(source, format.HasNamedGraphs(), builder, operation);
            return Prefixes.None;
        }

        void Add(ParsedTriple triple)
        {
            operation.ThrowIfStopped();
            builder.Add(triple.Subject, triple.Predicate, triple.Object, triple.Graph);
        }
    }
}
