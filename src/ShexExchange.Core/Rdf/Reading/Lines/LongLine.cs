using System.Runtime.CompilerServices;
using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Holds a line of N-Triples, without decoding it, to the limit on names and strings.</summary>
internal static class LongLine
{
    /// <summary>Enough for the longest string with every character escaped.</summary>
    private static readonly Limit Bytes = new(500_000_000, "bytes in one line");

    /// <param name="line">A line, or as much of its start as has been read.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Check(ReadOnlySpan<byte> line, SourceLocation place)
    {
        const char BetweenTerms = ' ';
        Bytes.Check(line.Length, place);
        var (length, closer) = (0, BetweenTerms);
        while (!line.IsEmpty && !(closer == BetweenTerms && line[0] == '#'))
        {
            var (bytes, characters) = SizeOfFirst(line);
            (length, closer) = (char)line[0] switch
            {
                var c when c == closer => (0, BetweenTerms),
                '"' when closer == BetweenTerms => (0, '"'),
                '<' when closer == BetweenTerms => (0, '>'),
                ':' or '\t' when closer == BetweenTerms => (0, BetweenTerms),
                _ => (length + characters, closer),
            };
            CharacterWindow.CheckTokenLength(length, place);
            line = line[Math.Min(bytes, line.Length)..];
        }
    }

    /// <summary>The bytes of the first character or escape, and how many UTF-16 characters it stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Bytes, int Characters) SizeOfFirst(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'\\', (byte)'U', ..] => (10, text[2..].StartsWith("0000"u8) ? 1 : 2),
        [(byte)'\\', (byte)'u', ..] => (6, 1),
        [(byte)'\\', ..] => (2, 1),
        [>= 0xF0, ..] => (4, 2),
        [>= 0xE0, ..] => (3, 1),
        [>= 0xC0, ..] => (2, 1),
        _ => (1, 1),
    };
}
