using System.Runtime.CompilerServices;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>Writes triples to a stream, in constant memory, in the order that they come.</summary>
internal static class RdfWriter
{
    /// <summary>A format with no named graphs must be given none. The stream is left open.</summary>
    public static ITripleSink Create(RdfFormat format, Stream stream, Prefixes prefixes) => format switch
    {
        RdfFormat.NTriples or RdfFormat.NQuads => new LineWriter(stream),
        RdfFormat.Turtle or RdfFormat.TriG => TurtleWriter.Start(stream, prefixes),
        RdfFormat.JsonLd => JsonLdWriter.Start(stream),
        RdfFormat.RdfXml => RdfXmlWriter.Start(stream, prefixes),
    };

    /// <param name="sort">Whether triples go in the order of their N-Quads lines' bytes.</param>
    public static void Write(RdfGraph graph, RdfFormat format, Stream stream, bool sort, Operation operation)
    {
        if (graph.HasNamedGraphs && !format.HasNamedGraphs())
        {
            operation.Warn(
                $"{format.Title()} has no named graphs, so all triples were written as one graph. "
                + "Use N-Quads or TriG to keep the names.");
            graph = graph.Union();
        }

        var order = new SpellingOrder(graph, operation);
        var quads = sort ? order.Quads() : graph.Quads();
        if (graph.HasNamedGraphs && format != RdfFormat.NQuads)
        {
            quads = quads.GroupBy(quad => quad.Graph).OrderBy(named => named.Key, order).SelectMany(named => named);
        }

        Send(graph, quads, Create(format, stream, graph.Prefixes), operation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Send(RdfGraph graph, IEnumerable<Quad> quads, ITripleSink sink, Operation operation)
    {
        var batch = new TripleBatch();
        var written = 0L;
        foreach (var run in quads.Chunk(256))
        {
            graph.Preload(Array.ConvertAll(run, quad => quad.Object));
            foreach (var (subject, predicate, value, name) in run)
            {
                var graphName = name == Quad.DefaultGraph ? [] : graph.Spelling(name);
                batch.Add(graph.Spelling(subject), graph.Spelling(predicate), graph.Spelling(value), graphName);
            }

            if (batch.IsFull)
            {
                operation.ThrowIfStopped();
                written += batch.Count;
                operation.Report($"Written {Wording.Number(written)} of {Wording.Count(graph.TripleCount, "triple")}");
                sink.Write(batch);
                batch.Clear();
            }
        }

        sink.Write(batch);
        sink.Complete();
    }

    private sealed class LineWriter(Stream stream) : ITripleSink
    {
        public void Write(TripleBatch batch) => stream.Write(batch.Text.Span);

        public void Complete() => stream.Flush();
    }
}
