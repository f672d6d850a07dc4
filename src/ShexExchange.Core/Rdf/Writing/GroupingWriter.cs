using System.Runtime.CompilerServices;
using ShexExchange.Collections;

namespace ShexExchange.Rdf;

/// <summary>A format that nests triples: it names a graph or a subject once for each run that shares it.</summary>
internal abstract class GroupingWriter(Stream stream) : ITripleSink
{
    private readonly ByteBuffer _graph = new();
    private readonly ByteBuffer _subject = new();

    protected ByteBuffer Output { get; } = new(1 << 14);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TripleBatch batch)
    {
        for (var i = 0; i < batch.Count; i++)
        {
            var graph = batch.Graph(i);
            if (!graph.SequenceEqual(_graph.Span))
            {
                CloseAll();
                if (!graph.IsEmpty)
                {
                    _graph.Append(graph);
                    OpenGraph(graph);
                }
            }

            var subject = batch.Subject(i);
            if (!subject.SequenceEqual(_subject.Span))
            {
                CloseOpenSubject();
                _subject.Append(subject);
                OpenSubject(subject);
            }

            WriteArc(batch.Predicate(i), batch.Object(i));
        }

        Flush();
    }

    public void Complete()
    {
        CloseAll();
        CloseDocument();
        Flush();
        stream.Flush();
    }

    protected abstract void OpenGraph(ReadOnlySpan<byte> name);

    protected abstract void OpenSubject(ReadOnlySpan<byte> subject);

    protected abstract void WriteArc(ReadOnlySpan<byte> predicate, ReadOnlySpan<byte> value);

    protected abstract void CloseSubject();

    protected abstract void CloseGraph();

    protected virtual void CloseDocument()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseOpenSubject()
    {
        if (_subject.Length > 0)
        {
            _subject.Clear();
            CloseSubject();
        }
    }

    private void CloseAll()
    {
        CloseOpenSubject();
        if (_graph.Length > 0)
        {
            _graph.Clear();
            CloseGraph();
        }
    }

    private void Flush()
    {
        stream.Write(Output.Span);
        Output.Clear();
    }
}
