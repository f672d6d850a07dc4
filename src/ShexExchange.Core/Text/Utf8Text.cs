using System.Text;
using ShexExchange.Errors;
using ShexExchange.IO;

namespace ShexExchange.Text;

/// <summary>Opens a text file as UTF-8 with no mark. UTF-16 and UTF-32 are known by their marks.</summary>
internal static class Utf8Text
{
    private static readonly Encoding[] Marked =
    [
        OutputFile.Utf8,
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    /// <param name="unmarked">The encoding of a file with no mark, if that is not UTF-8.</param>
    public static Stream Open(string path, Encoding? unmarked = null)
    {
        var file = InputFile.Open(path);
        try
        {
            var start = new byte[4];
            start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
            var marked = Array.Find(Marked, encoding => start.AsSpan().StartsWith(MarkOf(encoding)));
            var rest = new RejoinedStream(marked is null ? start : start[MarkOf(marked).Length..], file);
            var encoding = marked ?? unmarked ?? OutputFile.Utf8;
            return encoding is UTF8Encoding ? rest : new DecodedStream(path, rest, encoding);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Whether the byte goes on with a character that an earlier one began.</summary>
    public static bool IsContinuation(byte value) => (value & 0xC0) == 0x80;

    public static ExchangeException NotUtf8(string where, SourceText source) => new(
        ErrorId.MalformedFile,
        $"{where}  This is not UTF-8. Save the file as UTF-8, or as UTF-16 with a byte-order mark.",
        source.Path);

    private static ReadOnlySpan<byte> MarkOf(Encoding encoding) =>
        encoding is UTF8Encoding ? Encoding.UTF8.Preamble : encoding.Preamble;

    /// <summary>The bytes that were read to look for a mark, then the rest of the file.</summary>
    private sealed class RejoinedStream(ReadOnlyMemory<byte> start, Stream rest) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer)
        {
            if (start.IsEmpty)
            {
                return rest.Read(buffer);
            }

            var count = Math.Min(start.Length, buffer.Length);
            start.Span[..count].CopyTo(buffer);
            start = start[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            rest.Dispose();
            base.Dispose(disposing);
        }
    }

    private sealed class DecodedStream(string path, Stream encoded, Encoding encoding) : ReadOnlyStream
    {
        private readonly Stream _utf8 = Encoding.CreateTranscodingStream(encoded, encoding, OutputFile.Utf8);

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return _utf8.Read(buffer);
            }
            catch (DecoderFallbackException error)
            {
                throw new ExchangeException(
                    ErrorId.MalformedFile,
                    $"{path} is not valid {encoding.WebName} text. It may be damaged or cut short.",
                    path,
                    error);
            }
        }

        protected override void Dispose(bool disposing)
        {
            _utf8.Dispose();
            base.Dispose(disposing);
        }
    }
}
