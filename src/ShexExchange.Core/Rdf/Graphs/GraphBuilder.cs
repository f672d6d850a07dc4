using System.Runtime.CompilerServices;
using ShexExchange.Errors;

namespace ShexExchange.Rdf;

/// <summary>
/// Collects triples, in any order and with duplicates, and then becomes a graph. One thread uses it at a time.
/// </summary>
internal sealed class GraphBuilder : ITripleSink
{
    /// <summary>How many triples are hashed ahead of their lookups, so that the cache misses overlap.</summary>
    private const int Stride = 128;

    private static readonly Limit Triples =
        new(2_000_000_000, "triples in a graph in memory", "Write to a file instead.");

    private readonly TermDictionary _terms = new();
    private readonly BlockList<Edge> _edges = new();

    /// <summary>The graph of each edge, up to the last one that is in a named graph.</summary>
    private readonly BlockList<int> _graphs = new();

    /// <summary>The memory that it holds, and that <see cref="Build"/> will add.</summary>
    public long Bytes => _terms.Bytes + _edges.Bytes + (8L * _edges.Count) + (4L * _terms.Count) + (7 * _graphs.Bytes);

    /// <summary>The term's id, here and in the built graph. The term need not be in any triple.</summary>
    public int Intern(ReadOnlySpan<byte> term) => _terms.Intern(term, TermHash.Of(term));

    public bool Has(ReadOnlySpan<byte> term) => _terms.Find(term) != TermDictionary.Absent;

    public void Add(RdfTerm subject, RdfTerm predicate, RdfTerm value, RdfTerm? graph = null) =>
        Add(new Quad(Intern(subject), Intern(predicate), Intern(value), InternGraph(graph)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Quad quad)
    {
        if (quad.Graph != Quad.DefaultGraph)
        {
            while (_graphs.Count < _edges.Count)
            {
                _graphs.Add(Quad.DefaultGraph);
            }

            _graphs.Add(quad.Graph);
        }

        _edges.Add(new Edge(quad.Subject, new Arc(quad.Predicate, quad.Object)));
    }

    /// <summary>Ends in <c>LimitExceeded</c> unless so many more triples can be added.</summary>
    public void CheckRoomFor(long count) => Triples.Check(_edges.Count + count, "The graph");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TripleBatch batch)
    {
        CheckRoomFor(batch.Count);
        Span<uint> hashes = stackalloc uint[2 * Stride];
        for (var first = 0; first < batch.Count; first += Stride)
        {
            var count = Math.Min(Stride, batch.Count - first);
            for (var i = 0; i < count; i++)
            {
                hashes[2 * i] = TermHash.Of(batch.Subject(first + i));
                hashes[(2 * i) + 1] = TermHash.Of(batch.Object(first + i));
            }

            _terms.Preload(hashes[..(2 * count)]);
            for (var i = 0; i < count; i++)
            {
                var subject = _terms.Intern(batch.Subject(first + i), hashes[2 * i]);
                var predicate = Intern(batch.Predicate(first + i));
                var value = _terms.Intern(batch.Object(first + i), hashes[(2 * i) + 1]);
                var graph = batch.Graph(first + i);
                Add(new Quad(subject, predicate, value, graph.IsEmpty ? Quad.DefaultGraph : Intern(graph)));
            }
        }
    }

    public void Complete()
    {
    }

    /// <summary>The graph takes over the terms, so nothing may be added after this.</summary>
    public RdfGraph Build(Prefixes prefixes)
    {
        var arcs = ArcIndex.Of(_terms.Count, _edges);
        return new RdfGraph(_terms, arcs, _graphs.Count == 0 ? null : GraphsOf(arcs), prefixes);
    }

    private int Intern(RdfTerm term) => Intern(TermSpelling.Of(term));

    private int InternGraph(RdfTerm? name) => name is null ? Quad.DefaultGraph : Intern(name);

    private ArcIndex GraphsOf(ArcIndex arcs)
    {
        var memberships = new BlockList<Edge>();
        for (var i = 0; i < _edges.Count; i++)
        {
            var (subject, arc) = _edges[i];
            var graph = i < _graphs.Count ? _graphs[i] : Quad.DefaultGraph;
            memberships.Add(new Edge(arcs.StartOf(subject) + arcs[subject].BinarySearch(arc), new Arc(0, graph)));
        }

        return ArcIndex.Of(arcs.Count, memberships);
    }
}
