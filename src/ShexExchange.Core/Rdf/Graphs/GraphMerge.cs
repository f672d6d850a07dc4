using System.Globalization;
using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// Makes one graph of several (RDF 1.1 Semantics, section 4.1). A blank node or a null means something only within its
/// own graph, so one whose label an earlier graph has used gets another. A null is known by how its label begins or by
/// its datatype, and a number at the label's end changes neither.
/// </summary>
internal sealed class GraphMerge
{
    private const int Unseen = -1;

    private readonly GraphBuilder _merged = new();
    private Prefixes _prefixes = Prefixes.None;

    /// <summary>How many graphs have been added.</summary>
    public int Count { get; private set; }

    public void Add(RdfGraph graph, Operation operation)
    {
        Count++;
        _merged.CheckRoomFor(graph.TripleCount);
        _prefixes = _prefixes.Beside(graph.Prefixes);
        var ids = new int[graph.TermCount];
        Array.Fill(ids, Unseen);
        foreach (var (subject, predicate, value, name) in graph.Quads())
        {
            operation.ThrowIfStopped();
            _merged.Add(new Quad(Id(subject), Id(predicate), Id(value), name == Quad.DefaultGraph ? name : Id(name)));
        }

        int Id(int own) => ids[own] == Unseen ? ids[own] = Intern(graph, own) : ids[own];
    }

    public RdfGraph Build() => _merged.Build(_prefixes);

    private int Intern(RdfGraph graph, int id)
    {
        var spelling = graph.Spelling(id);
        var isLocal = graph.KindOf(id) == RdfTermKind.BlankNode || graph.IsNull(id);
        if (!isLocal || !_merged.Has(spelling))
        {
            return _merged.Intern(spelling);
        }

        var term = graph.Term(id);
        do
        {
            term = term.WithValue(string.Create(CultureInfo.InvariantCulture, $"{term.Value}-{Count}"));
            spelling = TermSpelling.Of(term);
        }
        while (_merged.Has(spelling));
        return _merged.Intern(spelling);
    }
}
