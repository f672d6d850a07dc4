using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>The triples of a mapping's files by subject, as far as their properties belong to a mapping.</summary>
internal sealed class MappingGraph
{
    private readonly Dictionary<RdfTerm, Description> _descriptions = [];
    private readonly List<MappingNode> _triplesMaps = [];
    private readonly HashSet<RdfTerm> _calls = [];

    private MappingGraph()
    {
    }

    /// <summary>
    /// Each use of a property that is misspelled or not supported. To pass over one could change the graph.
    /// </summary>
    public List<MappingNode> Refused { get; } = [];

    public IReadOnlyList<MappingNode> TriplesMaps => _triplesMaps;

    public static MappingGraph Of(IEnumerable<MappingDocument> documents)
    {
        var graph = new MappingGraph();
        foreach (var document in documents)
        {
            var properties = new Dictionary<string, MappingProperty>();
            foreach (var triple in document.Triples)
            {
                graph.Add(triple, properties.GetOrAdd(triple.Predicate.Value, iri => new(iri, document)));
            }
        }

        // FnO writes the call of a function as a triples map, which makes no triples.
        graph._triplesMaps.RemoveAll(map => graph._calls.Contains(map.Term));
        return graph;
    }

    public List<MappingNode> ValuesOf(RdfTerm subject) => _descriptions.GetValueOrDefault(subject)?.Values ?? [];

    private void Add(ParsedTriple triple, MappingProperty property)
    {
        var (subject, _, value, _, location) = triple;
        var description = _descriptions.GetOrAdd(subject, _ => new Description(location));
        if (property.IsRead)
        {
            (property.IsRefused ? Refused : description.Values).Add(new MappingNode(this, value, location, property));
        }

        if (property is { IsRead: true, Name: "functionValue" })
        {
            _calls.Add(value);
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
