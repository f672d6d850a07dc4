using System.IO.Compression;

namespace ShexExchange.IO;

/// <summary>
/// The content of a gzip file. <see cref="GZipStream"/> ends quietly where a file was cut short, which would lose rows.
/// So at the end it is given one more member, which it can only expand if the file's last one was whole.
/// </summary>
internal sealed class GzipContent : ReadOnlyStream
{
    private readonly Compressed _compressed;
    private readonly GZipStream _content;
    private bool _isAtEnd;

    public GzipContent(Stream file)
    {
        _compressed = new Compressed(file);
        _content = new GZipStream(_compressed, CompressionMode.Decompress);
    }

    /// <summary>How many of the file's bytes have been read.</summary>
    public long CompressedCount => _compressed.Count;

    private static ReadOnlySpan<byte> Probe => "whole"u8;

    /// <exception cref="InvalidDataException">The file is damaged or cut short.</exception>
    public override int Read(Span<byte> buffer)
    {
        if (_isAtEnd || buffer.IsEmpty)
        {
            return 0;
        }

        var count = _content.Read(buffer);
        _isAtEnd = count == 0;

        // Padding after the last member stops the reading before the file's end.
        var isCutShort = _isAtEnd && _compressed.IsExhausted && !ExpandsProbe();
        return isCutShort ? throw new InvalidDataException("The file is cut short.") : count;
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }

    private bool ExpandsProbe()
    {
        // An empty file has no last member to be whole.
        if (CompressedCount == 0)
        {
            return false;
        }

        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.NoCompression))
        {
            gzip.Write(Probe);
        }

        _compressed.Sequel = new MemoryStream(member.ToArray());
        Span<byte> expanded = stackalloc byte[Probe.Length + 1];
        var length = _content.ReadAtLeast(expanded, expanded.Length, throwOnEndOfStream: false);
        return expanded[..length].SequenceEqual(Probe);
    }

    private sealed class Compressed(Stream file) : ReadOnlyStream
    {
        public long Count { get; private set; }

        public bool IsExhausted { get; private set; }

        public Stream? Sequel { get; set; }

        public override int Read(Span<byte> buffer)
        {
            if (Sequel is not null)
            {
                return Sequel.Read(buffer);
            }

            var count = file.Read(buffer);
            (Count, IsExhausted) = (Count + count, count == 0);
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            file.Dispose();
            base.Dispose(disposing);
        }
    }
}
