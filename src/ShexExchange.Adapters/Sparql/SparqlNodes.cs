using System.Globalization;
using ShexExchange.Collections;
using ShexExchange.Rdf;
using VDS.RDF;
using VDS.RDF.Nodes;

namespace ShexExchange.Adapters.Sparql;

/// <summary>
/// Between a graph's terms and the library's nodes. A node is made when a query first meets its term.
/// </summary>
internal sealed class SparqlNodes(RdfGraph graph)
{
    /// <summary>
    /// Begins the label of each of the graph's blank nodes, so that none is taken for one that the query makes.
    /// </summary>
    private const char Ours = 't';

    private readonly Dictionary<int, INode> _nodes = [];
    private readonly Dictionary<string, Uri> _datatypes = [];
    private readonly Dictionary<string, RdfTerm> _made = [];
    private readonly BlankLabels _labels = new();

    /// <summary>The library puts a query's language tags in lower case, so these are looked up in any case.</summary>
    private readonly Lazy<ILookup<string, string>> _languages = new(() => Enumerable.Range(0, graph.TermCount)
        .Where(id => graph.Spelling(id) is [(byte)'"', .., not ((byte)'"' or (byte)'>')])
        .Select(id => graph.Term(id).Language!).Distinct().ToLookup(tag => tag, StringComparer.OrdinalIgnoreCase));

    public INode NodeOf(int id)
    {
        if (!_nodes.TryGetValue(id, out var node))
        {
            _nodes[id] = node = graph.Term(id) switch
            {
                { Kind: RdfTermKind.Iri, Value: var iri } => new ExactIriNode(iri),
                { Kind: RdfTermKind.BlankNode } => new BlankNode(Ours + id.ToString(CultureInfo.InvariantCulture)),
                { Kind: RdfTermKind.Literal, Language: not null } term => new TaggedNode(term),
                { Kind: RdfTermKind.Literal } term =>
                    new LiteralNode(term.Value, DatatypeOf(term.Datatype!), normalize: false),
            };
        }

        return node;
    }

    /// <summary>Negative if the graph lacks the term.</summary>
    public int IdOf(INode node)
    {
        var term = TermOf(node);
        var id = graph.Find(term);
        return id >= 0 || term.Language is null
            ? id
            : _languages.Value[term.Language].Select(tag => graph.Find(RdfTerm.Tagged(term.Value, tag)))
                .FirstOrDefault(found => found >= 0, id);
    }

    public RdfTerm TermOf(INode node) => node switch
    {
        IUriNode iri => RdfTerm.Iri(IriAlias.Resolve(iri.Uri.OriginalString)),

        // The library passes a graph's name through a string, and leaves "_:" on a blank one.
        IBlankNode blank => BlankOf(blank.InternalID is ['_', ':', .. var label] ? label : blank.InternalID),
        TaggedNode ours => ours.Term,
        ILiteralNode { Language.Length: > 0 } tagged => RdfTerm.Tagged(tagged.Value, tagged.Language),
        ILiteralNode literal => RdfTerm.Literal(
            IriAlias.Resolve(literal.Value),
            literal.DataType is null ? Xsd.String : IriAlias.Resolve(literal.DataType.OriginalString)),
        _ => throw new RdfException("A result can hold only IRIs, blank nodes and literals."),
    };

    private Uri DatatypeOf(string iri) => _datatypes.GetOrAdd(iri, each => new Uri(IriAlias.Of(each)));

    private RdfTerm BlankOf(string label)
    {
        if (label is [Ours, .. var digits]
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            && _nodes.GetValueOrDefault(id) is IBlankNode)
        {
            return graph.Term(id);
        }

        while (!_made.TryGetValue(label, out var made) || graph.Find(made) >= 0)
        {
            _made[label] = _labels.Fresh();
        }

        return _made[label];
    }

    private sealed class TaggedNode(RdfTerm term) : LiteralNode(term.Value, term.Language, normalize: false)
    {
        public RdfTerm Term => term;
    }

    /// <summary>Gives <c>STR()</c> the IRI itself, and not its alias.</summary>
    private sealed class ExactIriNode(string iri) : UriNode(new Uri(IriAlias.Of(iri))), IValuedNode
    {
        string IValuedNode.AsString() => iri;
    }
}
