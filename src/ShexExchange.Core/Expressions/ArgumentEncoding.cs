using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using ShexExchange.Collections;

namespace ShexExchange.Expressions;

/// <summary>How a value is written into a template. Each is injective, and works character by character.</summary>
internal enum ArgumentEncoding
{
    None,

    /// <summary>R2RML, section 7.3: each UTF-8 byte of what is not <c>iunreserved</c> becomes <c>%XX</c>.</summary>
    IriSafe,

    /// <summary>As <see cref="IriSafe"/>, but all that is beyond ASCII is encoded too.</summary>
    UriSafe,

    /// <summary>
    /// As <see cref="IriSafe"/>, but what an IRI reserves is kept, as in section 3.2.3 of RFC 6570. Unlike there,
    /// <c>%</c> is always encoded, or two values could give one text.
    /// </summary>
    Reserved,

    /// <summary>
    /// For a blank node's label: each UTF-8 byte but the ASCII letters and digits becomes <c>_XX</c>.
    /// </summary>
    Label,
}

internal static class ArgumentEncodings
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Keeps(this ArgumentEncoding encoding, Rune character) => encoding switch
    {
        ArgumentEncoding.IriSafe => IsUnreserved(character) || IsUcsChar(character.Value),
        ArgumentEncoding.UriSafe => IsUnreserved(character),
        ArgumentEncoding.Reserved =>
            IsUnreserved(character) || IsReserved(character.Value) || IsUcsChar(character.Value),
        ArgumentEncoding.Label => character.IsAscii && Rune.IsLetterOrDigit(character),
        ArgumentEncoding.None => true,
    };

    public static bool Keeps(this ArgumentEncoding encoding, char character) => encoding.Keeps(new Rune(character));

    /// <summary>What stands before the two hexadecimal digits of an encoded byte. Null if none is encoded.</summary>
    public static char? Escape(this ArgumentEncoding encoding) => encoding switch
    {
        ArgumentEncoding.IriSafe or ArgumentEncoding.UriSafe or ArgumentEncoding.Reserved => '%',
        ArgumentEncoding.Label => '_',
        ArgumentEncoding.None => null,
    };

    public static string Encode(this ArgumentEncoding encoding, string value)
    {
        var encoded = new ByteBuffer();
        encoding.Encode(Encoding.UTF8.GetBytes(value), encoded);
        return encoded.ToString();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Encode(this ArgumentEncoding encoding, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        var plain = encoding switch
        {
            ArgumentEncoding.None => -1,
            ArgumentEncoding.IriSafe or ArgumentEncoding.UriSafe => ByteSearch.IndexOf<NotUnreserved>(value),
            ArgumentEncoding.Reserved => ByteSearch.IndexOf<NeitherReservedNorUnreserved>(value),
            ArgumentEncoding.Label => 0,
        };
        output.Append(plain < 0 ? value : value[..plain]);
        if (plain >= 0)
        {
            EncodeEach(encoding, value[plain..], output);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void EncodeEach(ArgumentEncoding encoding, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        var room = output.Reserve(3 * value.Length);
        var written = 0;
        var escape = (byte)encoding.Escape()!.Value;
        while (!value.IsEmpty)
        {
            Rune.DecodeFromUtf8(value, out var character, out var length);
            var isKept = encoding.Keeps(character);
            foreach (var b in value[..length])
            {
                room[written++] = isKept ? b : escape;
                if (!isKept)
                {
                    room[written++] = "0123456789ABCDEF"u8[b >> 4];
                    room[written++] = "0123456789ABCDEF"u8[b & 15];
                }
            }

            value = value[length..];
        }

        output.Length += written;
    }

    /// <summary>RFC 3986, section 2.3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUnreserved(Rune character) =>
        (character.IsAscii && Rune.IsLetterOrDigit(character)) || character.Value is '-' or '.' or '_' or '~';

    /// <summary>RFC 3986, section 2.2.</summary>
    private static bool IsReserved(int c) =>
        c is ':' or '/' or '?' or '#' or '[' or ']' or '@'
            or '!' or '$' or '&' or '\'' or '(' or ')' or '*' or '+' or ',' or ';' or '=';

    /// <summary>RFC 3987, section 2.2.</summary>
    private static bool IsUcsChar(int c) =>
        c is (>= 0xA0 and <= 0xD7FF) or (>= 0xF900 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFEF)
        || (c is (>= 0x10000 and < 0xE0000) or (>= 0xE1000 and < 0xF0000) && (c & 0xFFFF) < 0xFFFE);

    private readonly struct NotUnreserved : IByteSet
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<byte> Test(Vector128<byte> bytes) =>
            ~(bytes.IsBetween('a', 'z') | bytes.IsBetween('A', 'Z') | bytes.IsBetween('0', '9')
                | bytes.IsBetween('-', '.') | bytes.Is('_') | bytes.Is('~'));
    }

    private readonly struct NeitherReservedNorUnreserved : IByteSet
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<byte> Test(Vector128<byte> bytes) =>
            ~(bytes.IsBetween('a', 'z') | bytes.IsBetween('?', '[') | bytes.IsBetween('&', ';')
                | bytes.IsBetween('#', '$') | bytes.Is('!') | bytes.Is('=') | bytes.Is(']') | bytes.Is('_')
                | bytes.Is('~'));
    }
}
