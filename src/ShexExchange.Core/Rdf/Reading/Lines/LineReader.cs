using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// Reads N-Triples or N-Quads in blocks. One thread scans the next block while the caller's fills the sink.
/// </summary>
internal sealed class LineReader(SourceText source, Stream stream, bool allowsGraphs)
{
    private const int BlockSize = 1 << 19;

    private byte[] _block = new byte[1 << 14];
    private int _held;
    private int _line = 1;

    public static void Read(SourceText source, bool allowsGraphs, ITripleSink sink, Operation operation)
    {
        using var stream = source.OpenUtf8();
        var reader = new LineReader(source, stream, allowsGraphs);
        var (ready, spare) = (new TripleBatch(), new TripleBatch());
        var count = 0L;
        for (var more = reader.Fill(ready); more; (ready, spare) = (spare, ready))
        {
            operation.ThrowIfStopped();
            operation.Report($"Reading {source.Name}: {Wording.Count(count += ready.Count, "triple")}");
            var next = Task.Run(() => reader.Fill(spare));
            try
            {
                sink.Write(ready);
            }
            finally
            {
                more = next.GetAwaiter().GetResult();
            }
        }

        sink.Write(ready);
    }

    /// <summary>A carriage return at the very end may be half of a line end, so it does not count.</summary>
    private static int EndOfLastLine(ReadOnlySpan<byte> block) =>
        block[^1] == '\n' ? block.Length : block[..^1].LastIndexOfAny((byte)'\r', (byte)'\n') + 1;

    /// <returns>Whether the text may hold more.</returns>
    private bool Fill(TripleBatch batch)
    {
        batch.Clear();
        _held += stream.ReadAtLeast(_block.AsSpan(_held), _block.Length - _held, throwOnEndOfStream: false);
        var more = _held == _block.Length;

        var whole = more ? EndOfLastLine(_block) : _held;
        Scan(_block.AsSpan(0, whole), batch);
        _block.AsSpan(whole, _held - whole).CopyTo(_block);
        _held -= whole;
        if (more && (whole == 0 || _block.Length < BlockSize))
        {
            CheckLength(_block.AsSpan(0, _held));
            Array.Resize(ref _block, 2 * _block.Length);
        }

        return more;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(ReadOnlySpan<byte> lines, TripleBatch batch)
    {
        for (var isUtf8 = Utf8.IsValid(lines); !lines.IsEmpty; _line++)
        {
            var end = ByteSearch.IndexOf<EndsLine>(lines) is >= 0 and var found ? found : lines.Length;
            if (!isUtf8 && !Utf8.IsValid(lines[..end]))
            {
                throw Utf8Text.NotUtf8($"{source.Name}:{_line}", source);
            }

            CheckLength(lines[..end]);
            if (!LineScanner.TryAdd(lines[..end], allowsGraphs, batch))
            {
                Parse(Encoding.UTF8.GetString(lines[..end]), batch);
            }

            lines = lines[Math.Min(lines.Length, end + (lines[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }
    }

    /// <summary>Only a line with more bytes than a string may have characters can be past a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckLength(ReadOnlySpan<byte> line)
    {
        if (line.Length > CharacterWindow.LongestToken)
        {
            LongLine.Check(line, new SourceLocation(source, _line, 1));
        }
    }

    private void Parse(string line, TripleBatch batch)
    {
        try
        {
            if (LineParser.Parse(line, allowsGraphs) is var (subject, predicate, value, graph, _))
            {
                var name = graph is null ? [] : TermSpelling.Of(graph);
                batch.Add(TermSpelling.Of(subject), TermSpelling.Of(predicate), TermSpelling.Of(value), name);
            }
        }
        catch (ExchangeException error) when (error.Details is Diagnostic[] and [var mistake])
        {
            var message =
                mistake.Message.Replace("the end of the text", "the end of the line", StringComparison.Ordinal);
            throw Diagnostics.SyntaxError(new SourceLocation(source, _line, mistake.Column), message, mistake.Hint);
        }
    }
}
