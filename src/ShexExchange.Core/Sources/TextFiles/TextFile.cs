using System.Buffers;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sources;

/// <summary>A delimited file, taken to be in one encoding.</summary>
/// <param name="Encoding">What the user gave or we assumed. Null is UTF-8, unless a mark says otherwise.</param>
internal sealed record TextFile(string Path, Encoding? Encoding, TextLayout Layout, Operation Operation)
{
    public RecordScanner Scan(char delimiter) =>
        new(Utf8Text.Open(Path, Encoding), (byte)delimiter, Layout, Path, Operation);

    /// <summary>
    /// The file as Windows-1252, once a line has proved not to be UTF-8. A file that is mostly UTF-8 is damaged
    /// instead.
    /// </summary>
    public TextFile AsLegacy(long line)
    {
        if (Encoding is not null || IsMostlyUtf8())
        {
            throw new ExchangeException(
                ErrorId.MalformedFile,
                $"{Path}:{line}: the file is taken for UTF-8, but this line is not. "
                    + "Mend it or, if the whole file is in another encoding, give -Encoding.",
                Path);
        }

        Operation.Warn(
            $"{Path} is not UTF-8 (see line {line}), so Windows-1252 was assumed. "
            + "If it is in another encoding, give -Encoding.");
        return this with { Encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252) };
    }

    private bool IsMostlyUtf8()
    {
        using var content = InputFile.Open(Path);
        var buffer = new byte[1 << 16];
        var balance = 0L;
        for (var isFirst = true; Fill() is > 0 and var count; isFirst = false)
        {
            Operation.ThrowIfStopped();
            if (isFirst && buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            {
                return true;
            }

            var rest = buffer.AsSpan(0, count);
            while (rest.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var next)
            {
                balance += Rune.DecodeFromUtf8(rest[next..], out _, out var length) == OperationStatus.Done ? 1 : -1;
                rest = rest[(next + length)..];
            }
        }

        return balance >= 0;

        int Fill() => content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
    }
}
