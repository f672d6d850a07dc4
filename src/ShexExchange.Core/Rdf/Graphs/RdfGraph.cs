using ShexExchange.Errors;

namespace ShexExchange.Rdf;

/// <summary>
/// A set of triples, some perhaps in named graphs. It never changes, so any number of threads may read it.
/// </summary>
public class RdfGraph
{
    private static readonly Arc[] OnlyDefaultGraph = [new(0, Quad.DefaultGraph)];

    private readonly TermDictionary _terms;
    private readonly ArcIndex _arcsOut;
    private readonly Lazy<ArcIndex> _arcsIn;
    private readonly Lazy<long> _nullCount;

    /// <summary>
    /// From each arc, by its position in <see cref="_arcsOut"/>, to the graphs that hold it. Null if none is named.
    /// </summary>
    private readonly ArcIndex? _graphs;

    internal RdfGraph(TermDictionary terms, ArcIndex arcsOut, ArcIndex? graphs, Prefixes prefixes)
    {
        (_terms, _arcsOut, _graphs, Prefixes) = (terms, arcsOut, graphs, prefixes);
        _arcsIn = new(arcsOut.Reversed);
        _nullCount = new(() => Enumerable.Range(0, TermCount).Count(IsNull));
    }

    /// <summary>Shares the other graph's triples.</summary>
    internal RdfGraph(RdfGraph other) =>
        (_terms, _arcsOut, _arcsIn, _nullCount, _graphs, Prefixes) =
        (other._terms, other._arcsOut, other._arcsIn, other._nullCount, other._graphs, other.Prefixes);

    /// <summary>A triple counts once for each graph that holds it.</summary>
    public long TripleCount => (_graphs ?? _arcsOut).Count;

    /// <summary>How many different placeholders for missing values it holds.</summary>
    public long NullCount => _nullCount.Value;

    internal Prefixes Prefixes { get; }

    /// <summary>Term ids run from 0 up to this.</summary>
    internal int TermCount => _terms.Count;

    internal bool HasNamedGraphs => _graphs is not null;

    public override string ToString() => "A graph of " + Wording.Count(TripleCount, "triple");

    internal ReadOnlySpan<byte> Spelling(int id) => _terms[id];

    /// <inheritdoc cref="TermDictionary.Preload(Span{int})"/>
    internal void Preload(Span<int> ids) => _terms.Preload(ids);

    internal RdfTerm Term(int id) => TermSpelling.Parse(_terms[id]);

    internal RdfTermKind KindOf(int id) => TermSpelling.KindOf(_terms[id]);

    internal bool IsNull(int id) => TermSpelling.IsNull(_terms[id]);

    /// <summary>The term's id, or <see cref="TermDictionary.Absent"/>, which is negative.</summary>
    internal int Find(ReadOnlySpan<byte> spelling) => _terms.Find(spelling);

    internal int Find(RdfTerm term) => _terms.Find(TermSpelling.Of(term));

    /// <summary>
    /// The triples with this subject, in the union of all graphs, in order of predicate id and then of object id.
    /// </summary>
    internal ReadOnlySpan<Arc> ArcsOut(int node) => _arcsOut[node];

    internal ReadOnlySpan<Arc> ArcsOut(int node, int predicate) => _arcsOut[node, predicate];

    /// <summary>
    /// As <see cref="ArcsOut(int)"/>, for the triples with this object. The first call builds their index.
    /// </summary>
    internal ReadOnlySpan<Arc> ArcsIn(int node) => _arcsIn.Value[node];

    internal ReadOnlySpan<Arc> ArcsIn(int node, int predicate) => _arcsIn.Value[node, predicate];

    /// <summary>Whether any of its graphs holds the triple.</summary>
    internal bool Contains(int subject, int predicate, int value) =>
        _arcsOut[subject].BinarySearch(new Arc(predicate, value)) >= 0;

    internal bool Contains(Quad quad)
    {
        var index = _arcsOut[quad.Subject].BinarySearch(new Arc(quad.Predicate, quad.Object));
        return index >= 0 && GraphsOf(quad.Subject, index).BinarySearch(new Arc(0, quad.Graph)) >= 0;
    }

    /// <summary>The same triples, all in the default graph.</summary>
    internal RdfGraph Union() => _graphs is null ? this : new RdfGraph(_terms, _arcsOut, null, Prefixes);

    internal IEnumerable<Quad> Quads() => QuadsOf(Enumerable.Range(0, TermCount));

    /// <summary>The triple, once for each graph that holds it.</summary>
    internal Quad[] QuadsOf(int subject, Arc arc)
    {
        var index = _arcsOut[subject].BinarySearch(arc);
        var graphs = index < 0 ? [] : GraphsOf(subject, index);
        var quads = new Quad[graphs.Length];
        for (var i = 0; i < quads.Length; i++)
        {
            quads[i] = new Quad(subject, arc.Predicate, arc.Node, graphs[i].Node);
        }

        return quads;
    }

    internal IEnumerable<Quad> QuadsOf(IEnumerable<int> subjects)
    {
        foreach (var subject in subjects)
        {
            for (int index = 0, count = _arcsOut[subject].Length; index < count; index++)
            {
                var arc = _arcsOut[subject][index];
                for (var i = 0; i < GraphsOf(subject, index).Length; i++)
                {
                    yield return new Quad(subject, arc.Predicate, arc.Node, GraphsOf(subject, index)[i].Node);
                }
            }
        }
    }

    /// <summary>The graphs that hold one of the subject's arcs, each as the node of an arc.</summary>
    private ReadOnlySpan<Arc> GraphsOf(int subject, int arcIndex) =>
        _graphs is null ? OnlyDefaultGraph : _graphs[_arcsOut.StartOf(subject) + arcIndex];
}
