using ShexExchange.Errors;
using ShexExchange.IO;

namespace ShexExchange.Rdf;

public enum RdfFormat
{
    NTriples,
    Turtle,
    NQuads,
    TriG,
    JsonLd,
    RdfXml,
}

/// <summary>What is known of each format, apart from its grammar.</summary>
internal static class RdfFormats
{
    private static readonly (string Extension, RdfFormat Format)[] Extensions =
    [
        (".nt", RdfFormat.NTriples), (".ttl", RdfFormat.Turtle), (".nq", RdfFormat.NQuads), (".trig", RdfFormat.TriG),
        (".jsonld", RdfFormat.JsonLd), (".json", RdfFormat.JsonLd),
        (".rdf", RdfFormat.RdfXml), (".owl", RdfFormat.RdfXml), (".xml", RdfFormat.RdfXml),
    ];

    /// <summary>The format that a file's extension names, looking past <c>.gz</c>.</summary>
    /// <param name="failure">The id of the error if it names none.</param>
    public static RdfFormat OfPath(string path, ErrorId failure)
    {
        var extension = InputFile.ExtensionOf(path);
        if (Array.Find(Extensions, known => known.Extension == extension) is { Extension: not null } found)
        {
            return found.Format;
        }

        var usual = Wording.List(Enum.GetValues<RdfFormat>().Select(Extension), "or");
        throw new ExchangeException(
            failure, $"The name of {path} does not say which RDF format it has. Use {usual}, or give -Format.", path);
    }

    public static bool HasNamedGraphs(this RdfFormat format) => format switch
    {
        RdfFormat.NQuads or RdfFormat.TriG or RdfFormat.JsonLd => true,
        RdfFormat.NTriples or RdfFormat.Turtle or RdfFormat.RdfXml => false,
    };

    public static bool IsLikeTurtle(this RdfFormat format) => format switch
    {
        RdfFormat.NTriples or RdfFormat.Turtle or RdfFormat.NQuads or RdfFormat.TriG => true,
        RdfFormat.JsonLd or RdfFormat.RdfXml => false,
    };

    /// <summary>Its usual extension.</summary>
    public static string Extension(this RdfFormat format) =>
        Extensions.First(known => known.Format == format).Extension;

    /// <summary>The name as its specification spells it.</summary>
    public static string Title(this RdfFormat format) => format switch
    {
        RdfFormat.NTriples => "N-Triples",
        RdfFormat.NQuads => "N-Quads",
        RdfFormat.JsonLd => "JSON-LD",
        RdfFormat.RdfXml => "RDF/XML",
        RdfFormat.Turtle => "Turtle",
        RdfFormat.TriG => "TriG",
    };
}
