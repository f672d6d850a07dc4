using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A mapping document's triples by subject, as far as their properties belong to a mapping.</summary>
internal sealed class MappingGraph
{
    private readonly Dictionary<string, MappingProperty> _properties = [];
    private readonly Dictionary<RdfTerm, Description> _descriptions = [];
    private readonly List<MappingNode> _triplesMaps = [];

    private MappingGraph()
    {
    }

    public Prefixes Prefixes { get; private set; } = Prefixes.None;

    /// <summary>The base as it stands at the end of the document.</summary>
    public string? BaseIri { get; private set; }

    /// <summary>
    /// Each use of a property that is misspelled or not supported. To pass over one could change the graph.
    /// </summary>
    public List<MappingNode> Refused { get; } = [];

    public IReadOnlyList<MappingNode> TriplesMaps => _triplesMaps;

    public static MappingGraph Read(SourceText source, string baseIri, Operation operation)
    {
        var graph = new MappingGraph();
        (graph.Prefixes, graph.BaseIri) = TurtleParser.Parse(source, allowsGraphs: false, baseIri, triple =>
        {
            operation.ThrowIfStopped();
            graph.Add(triple);
        });
        return graph;
    }

    public List<MappingNode> ValuesOf(RdfTerm subject) => _descriptions.GetValueOrDefault(subject)?.Values ?? [];

    private void Add(ParsedTriple triple)
    {
        var (subject, predicate, value, _, location) = triple;
        var property = _properties.GetOrAdd(predicate.Value, iri => new MappingProperty(iri, this));
        var description = _descriptions.GetOrAdd(subject, _ => new Description(location));
        if (property.IsRead)
        {
            (property.IsRefused ? Refused : description.Values).Add(new MappingNode(this, value, location, property));
        }

        if (!description.IsTriplesMap && property.MarksTriplesMap(value))
        {
            description.IsTriplesMap = true;
            _triplesMaps.Add(new MappingNode(this, subject, description.Location, property));
        }
    }

    private sealed class Description(SourceLocation location)
    {
        public SourceLocation Location => location;

        public List<MappingNode> Values { get; } = [];

        public bool IsTriplesMap { get; set; }
    }
}
