using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Tests.Rdf;

/// <summary>A test suite's manifest in Turtle. Classes and properties go by their local names.</summary>
internal sealed class SuiteManifest
{
    private readonly ILookup<(RdfTerm Subject, string Property), RdfTerm> _values;

    public SuiteManifest(string path)
    {
        var statements = new List<ParsedTriple>();
        TurtleParser.Parse(SourceText.FromFile(path), false, "http://suite/", statements.Add);
        _values = statements.ToLookup(
            statement => (statement.Subject, LocalName(statement.Predicate)), statement => statement.Object);
    }

    public static string LocalName(RdfTerm term) => term.Value[(term.Value.AsSpan().LastIndexOfAny('#', '/') + 1)..];

    public RdfTerm[] Having(string property) =>
        [.. _values.Where(values => values.Key.Property == property).Select(values => values.Key.Subject)];

    public RdfTerm? Value(RdfTerm subject, string property) => _values[(subject, property)].FirstOrDefault();
}
