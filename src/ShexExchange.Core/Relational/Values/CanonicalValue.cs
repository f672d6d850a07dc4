using System.Buffers;
using System.Text;
using System.Text.Unicode;
using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>
/// The one text of each value (R2RML, section 10.2), from the plain notation that SQL, XSD and database tools share.
/// A value that does not fit its kind is refused, never rounded.
/// </summary>
internal static class CanonicalValue
{
    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);

    /// <summary>The canonical text, or null if the value does not fit the kind.</summary>
    public static string? Of(string text, ValueKind kind)
    {
        var (utf8, canonical) = (new ByteBuffer(text.Length), new ByteBuffer(text.Length + 32));
        return TryEncode(text, utf8) && TryAppend(utf8.Span, kind, canonical) ? canonical.ToString() : null;
    }

    /// <summary>Appends the canonical text. If the value does not fit, it appends nothing.</summary>
    public static bool TryAppend(ReadOnlySpan<byte> text, ValueKind kind, ByteBuffer into)
    {
        var start = into.Length;
        var value = Trim(text);
        var fits = kind switch
        {
            ValueKind.Text => TryAppendText(text, into),
            ValueKind.Integer => CanonicalNumber.TryAppendInteger(value, into),
            ValueKind.Decimal => CanonicalNumber.TryAppendDecimal(value, into),
            ValueKind.Double => CanonicalNumber.TryAppendDouble(value, into),
            ValueKind.Boolean => TryAppendBoolean(value, into),
            ValueKind.Binary => TryAppendBinary(value, into),
            ValueKind.Uuid => TryAppendUuid(value, into),
            ValueKind.Date or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset =>
                CanonicalMoment.TryAppend(value, kind, into),
        };
        into.Length = fits ? into.Length : start;
        return fits;
    }

    /// <summary>Appends a string as UTF-8, unless it holds half a surrogate pair, which no RDF file can.</summary>
    public static bool TryEncode(ReadOnlySpan<char> text, ByteBuffer into)
    {
        var room = into.Reserve(text.Length < 1 << 16 ? 3 * text.Length : Encoding.UTF8.GetByteCount(text));
        var status = Utf8.FromUtf16(text, room, out _, out var written, replaceInvalidSequences: false);
        var isWhole = status == OperationStatus.Done;
        into.Length += isWhole ? written : 0;
        return isWhole;
    }

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text is [> (byte)' ', .., > (byte)' '] ? text : text[Ascii.Trim(text)];

    private static bool TryAppendText(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        into.Append(text);
        return Utf8.IsValid(text);
    }

    private static bool TryAppendBoolean(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        Span<char> lower = stackalloc char[5];
        if (Ascii.ToLower(text, lower, out var length) != OperationStatus.Done)
        {
            return false;
        }

        var canonical = lower[..length] switch
        {
            "1" or "true" or "t" or "yes" or "y" or "on" => "true"u8,
            "0" or "false" or "f" or "no" or "n" or "off" => "false"u8,
            _ => [],
        };
        into.Append(canonical);
        return !canonical.IsEmpty;
    }

    private static bool TryAppendBinary(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        var digits = text is [(byte)'0' or (byte)'\\', (byte)'x' or (byte)'X', ..] ? text[2..] : text;
        Ascii.ToUpper(digits, into.Reserve(digits.Length), out var written);
        into.Length += written;
        return digits.Length % 2 == 0 && !digits.ContainsAnyExcept(HexDigits);
    }

    private static bool TryAppendUuid(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        // Guid.TryParse also takes a sign or 0x inside a group.
        if (text.ContainsAny("+xX"u8) || !Guid.TryParse(text, out var uuid))
        {
            return false;
        }

        uuid.TryFormat(into.Reserve(36), out var written);
        into.Length += written;
        return true;
    }
}
