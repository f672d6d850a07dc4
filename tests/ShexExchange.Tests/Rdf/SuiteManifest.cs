using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Tests.Rdf;

/// <summary>A test suite's manifest in Turtle. Classes and properties go by their local names.</summary>
internal sealed class SuiteManifest
{
    private readonly ILookup<(RdfTerm Subject, string Property), RdfTerm> _values;

    private SuiteManifest(ILookup<(RdfTerm Subject, string Property), RdfTerm> values) => _values = values;

    public static SuiteManifest Read(string path)
    {
        var triples = new List<ParsedTriple>();
        TurtleParser.Parse(SourceText.FromFile(path), allowsGraphs: false, "http://suite/", triples.Add);
        return new(triples.ToLookup(triple => (triple.Subject, LocalName(triple.Predicate)), triple => triple.Object));
    }

    public static string LocalName(RdfTerm term) => term.Value[(term.Value.AsSpan().LastIndexOfAny('#', '/') + 1)..];

    public RdfTerm[] Having(string property) =>
        [.. _values.Where(values => values.Key.Property == property).Select(values => values.Key.Subject)];

    public RdfTerm? Value(RdfTerm subject, string property) => _values[(subject, property)].FirstOrDefault();
}
