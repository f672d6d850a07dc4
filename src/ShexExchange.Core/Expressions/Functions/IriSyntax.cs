using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace ShexExchange.Expressions;

/// <summary>RFC 3987's grammar, which is stricter than what the RDF formats can write.</summary>
internal static class IriSyntax
{
    private const string Unreserved = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~";
    private const string SubDelimiters = "!$&'()*+,;=";

    private static readonly SearchValues<byte> InHost = Ascii(Unreserved + SubDelimiters);
    private static readonly SearchValues<byte> InUser = Ascii(Unreserved + SubDelimiters + ":");
    private static readonly SearchValues<byte> InPath = Ascii(Unreserved + SubDelimiters + ":@/?");

    /// <param name="iri">In UTF-8. It begins with a scheme.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsStrict(ReadOnlySpan<byte> iri)
    {
        var rest = iri[(iri.IndexOf((byte)':') + 1)..];
        var fragment = Cut(ref rest, '#');
        var query = Cut(ref rest, '?');
        if (rest.StartsWith("//"u8))
        {
            var authority = rest[2..];
            rest = Cut(ref authority, '/');
            if (!IsAuthority(authority))
            {
                return false;
            }
        }

        return Holds(rest, InPath) && Holds(query, InPath, allowsPrivate: true) && Holds(fragment, InPath);
    }

    private static SearchValues<byte> Ascii(string characters) =>
        SearchValues.Create(Encoding.ASCII.GetBytes(characters));

    /// <summary>Takes off and returns what follows the first such delimiter.</summary>
    private static ReadOnlySpan<byte> Cut(scoped ref ReadOnlySpan<byte> text, char delimiter)
    {
        var whole = text;
        var at = whole.IndexOf((byte)delimiter);
        text = at < 0 ? whole : whole[..at];
        return at < 0 ? [] : whole[(at + 1)..];
    }

    private static bool IsAuthority(ReadOnlySpan<byte> authority)
    {
        var at = authority.IndexOf((byte)'@');
        var host = authority[(at + 1)..];
        var colon = host.LastIndexOfAny((byte)':', (byte)']');
        var hasPort = colon >= 0 && host[colon] == ':';
        var port = hasPort ? host[(colon + 1)..] : [];
        host = hasPort ? host[..colon] : host;
        return Holds(authority[..Math.Max(at, 0)], InUser)
            && (host is [(byte)'[', _, .., (byte)']'] ? Holds(host[1..^1], InUser) : Holds(host, InHost))
            && !port.ContainsAnyExceptInRange((byte)'0', (byte)'9');
    }

    /// <summary>Whether the part has only these ASCII characters, escapes, and what is allowed beyond ASCII.</summary>
    private static bool Holds(ReadOnlySpan<byte> part, SearchValues<byte> plain, bool allowsPrivate = false)
    {
        for (int at; (at = part.IndexOfAnyExcept(plain)) >= 0;)
        {
            Rune.DecodeFromUtf8(part[at..], out var character, out var length);
            part = part[(at + length)..];
            var isAllowed = character.Value == '%'
                ? part is [var high, var low, ..] && char.IsAsciiHexDigit((char)high) && char.IsAsciiHexDigit((char)low)
                : ArgumentEncoding.IriSafe.Keeps(character) || (allowsPrivate && IsPrivate(character.Value));
            if (!isAllowed)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsPrivate(int c) => c is >= 0xE000 and <= 0xF8FF || (c >= 0xF0000 && (c & 0xFFFF) < 0xFFFE);
}
