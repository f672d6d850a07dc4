using System.Runtime.CompilerServices;
using ShexExchange.Collections;

namespace ShexExchange.Rdf;

/// <summary>Where triples go: a file in some format, or a graph in memory. One thread writes at a time.</summary>
internal interface ITripleSink
{
    /// <summary>The batch is used again once this returns.</summary>
    void Write(TripleBatch batch);

    /// <summary>Says that no more triples come.</summary>
    void Complete();
}

/// <summary>
/// Some thousands of triples on their way to a sink: finished N-Quads lines in <see cref="TermSpelling"/>, and where
/// each term ends. A triple in the default graph has no fourth term, so it is a line of N-Triples too.
/// </summary>
internal sealed class TripleBatch
{
    /// <summary>For each triple, where its subject, predicate and object end, and where its line does.</summary>
    private int[] _ends = new int[1024];
    private int _endCount;

    /// <summary>Append a term here, then call <see cref="EndTerm"/>.</summary>
    public ByteBuffer Text { get; } = new(1 << 14);

    public int Count => _endCount / 4;

    /// <summary>Whether it is large enough to be handed on.</summary>
    public bool IsFull => Text.Length >= 1 << 18;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Subject(int triple) => Text.Span[StartOf(triple).._ends[4 * triple]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Predicate(int triple) => Text.Span[(_ends[4 * triple] + 1).._ends[(4 * triple) + 1]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Object(int triple) => Text.Span[(_ends[(4 * triple) + 1] + 1).._ends[(4 * triple) + 2]];

    /// <summary>Empty for the default graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Graph(int triple)
    {
        var (objectEnd, lineEnd) = (_ends[(4 * triple) + 2], _ends[(4 * triple) + 3]);
        return Text.Span.Slice(objectEnd + 1, Math.Max(0, lineEnd - objectEnd - "  .\n".Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Line(int triple) => Text.Span[StartOf(triple).._ends[(4 * triple) + 3]];

    /// <summary>Adds a <see cref="Line"/> of another batch, given the lengths of its first three terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLine(ReadOnlySpan<byte> line, int subject, int predicate, int value)
    {
        MarkEnd(Text.Length + subject);
        MarkEnd(Text.Length + subject + 1 + predicate);
        MarkEnd(Text.Length + subject + 1 + predicate + 1 + value);
        Text.Append(line);
        MarkEnd(Text.Length);
    }

    public void Add(
        ReadOnlySpan<byte> subject,
        ReadOnlySpan<byte> predicate,
        ReadOnlySpan<byte> value,
        ReadOnlySpan<byte> graph = default)
    {
        Text.Append(subject);
        EndTerm();
        Text.Append(predicate);
        EndTerm();
        Text.Append(value);
        EndTerm();
        Text.Append(graph);
        EndLine();
    }

    /// <summary>Ends the subject, the predicate or the object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndTerm()
    {
        MarkEnd(Text.Length);
        Text.Append((byte)' ');
    }

    /// <summary>Ends the triple, after its graph if one was appended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndLine()
    {
        if (Text.Length != _ends[_endCount - 1] + 1)
        {
            Text.Append((byte)' ');
        }

        Text.Append(".\n"u8);
        MarkEnd(Text.Length);
    }

    /// <summary>Takes back what was appended since the last line ended.</summary>
    public void DropUnfinished()
    {
        _endCount = 4 * Count;
        Text.Length = _endCount == 0 ? 0 : _ends[_endCount - 1];
    }

    public void Clear()
    {
        Text.Clear();
        _endCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartOf(int triple) => triple == 0 ? 0 : _ends[(4 * triple) - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkEnd(int end)
    {
        if (_endCount == _ends.Length)
        {
            Array.Resize(ref _ends, 2 * _ends.Length);
        }

        _ends[_endCount++] = end;
    }
}
