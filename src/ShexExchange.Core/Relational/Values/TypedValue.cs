using System.Collections;
using System.Data.SqlTypes;
using System.Globalization;
using System.Numerics;
using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>.NET values, as databases and the pipeline give them.</summary>
internal static class TypedValue
{
    public static bool IsNull(object? value) => value is null or DBNull or INullable { IsNull: true };

    /// <summary>.NET has no time of day with an offset, so Npgsql puts a <c>timetz</c> on this day.</summary>
    public static bool IsTimeOfDay(DateTimeOffset moment) => moment is { Year: 1, DayOfYear: 2 };

    /// <summary>
    /// Whether it is of none of our kinds, as an address or a range is, so that it can only print itself.
    /// </summary>
    public static bool HasOnlyItsOwnText(object value) => value switch
    {
        IConvertible or INullable or byte[] or char[] or Uri or Guid or BigInteger => false,
        DateTimeOffset or DateOnly or TimeOnly => false,
        TimeSpan span => span.Ticks is < 0 or >= TimeSpan.TicksPerDay,
        _ => true,
    };

    /// <summary>
    /// Appends the value in plain notation, for <see cref="CanonicalValue"/> to fit to a column of this kind. For a
    /// text column, that is the canonical text of the value's own kind. False if it has no such text.
    /// </summary>
    public static bool TrySpell(object value, ValueKind kind, ByteBuffer into)
    {
        switch (value)
        {
            case string text:
                return CanonicalValue.TryEncode(text, into);
            case byte[] bytes:
                Convert.TryToHexString(bytes, into.Reserve(2 * bytes.Length), out var written);
                into.Length += written;
                return kind is ValueKind.Binary or ValueKind.Text;
            case SqlBinary or SqlBoolean or SqlDateTime or SqlDecimal or SqlDouble or SqlMoney or SqlSingle or SqlBytes
                or SqlChars or SqlXml:
                return TrySpellSqlType(value, kind, into);
            case bool flag when kind is ValueKind.Integer or ValueKind.Decimal:
                into.Append(flag ? "1"u8 : "0"u8);
                return true;
            case bool flag:
                into.Append(flag ? "true"u8 : "false"u8);
                return true;
            case double or float:
                // A boolean column takes 1 for true, but not 1.0E0.
                var start = into.Length;
                CanonicalNumber.AppendDouble((IUtf8SpanFormattable)value, into);
                return kind != ValueKind.Boolean || Refit(start, ValueKind.Integer, into);
            case Enum or char[] or Uri:
                return CanonicalValue.TryEncode(TextOf(value, kind), into);
            default:
                return kind != ValueKind.Binary && TrySpellFormattable(value, kind, into);
        }
    }

    /// <summary>The value as a message shows it.</summary>
    public static string Show(object value)
    {
        var text = new ByteBuffer();
        return value as string ?? (TrySpell(value, ValueKind.Text, text) ? text.ToString() : value.GetType().Name);
    }

    private static bool TrySpellFormattable(object value, ValueKind kind, ByteBuffer into) => value switch
    {
        int or long or short or byte or sbyte or uint or ulong or ushort or Guid => Format(value, null, into),
        decimal => Format(value, "0.############################", into),
        BigInteger number => CanonicalValue.TryEncode(number.ToString(CultureInfo.InvariantCulture), into),

        // A local time's offset is only the shell's. In UTC, the instant has the same text in any shell.
        DateTime { Kind: not DateTimeKind.Unspecified } instant when kind == ValueKind.DateTimeOffset =>
            Format(instant.ToUniversalTime(), "O", into),
        DateTime moment =>
            Format(DateTime.SpecifyKind(moment, DateTimeKind.Unspecified), "O", into, ValueKind.DateTime),
        DateTimeOffset time when IsTimeOfDay(time) && kind != ValueKind.DateTimeOffset =>
            Format(value, "HH:mm:ss.fffffffzzz", into, ValueKind.Time),
        DateTimeOffset => Format(value, "O", into, ValueKind.DateTimeOffset),
        DateOnly => Format(value, "O", into),
        TimeOnly => Format(value, "O", into, ValueKind.Time),
        TimeSpan { Ticks: >= 0 and < TimeSpan.TicksPerDay } => Format(value, "c", into, ValueKind.Time),
        IEnumerable => false,

        // An object with no text of its own gives the name of its type.
        _ => TextOf(value, kind) is var text
            && text != value.GetType().ToString()
            && CanonicalValue.TryEncode(text, into),
    };

    private static bool TrySpellSqlType(object value, ValueKind kind, ByteBuffer into) => value switch
    {
        // It holds 38 digits, which System.Decimal does not.
        SqlDecimal number => CanonicalValue.TryEncode(CanonicalValue.Of(number.ToString(), ValueKind.Decimal), into),
        _ => TrySpell(value.GetType().GetProperty(nameof(SqlXml.Value))!.GetValue(value)!, kind, into),
    };

    private static string TextOf(object value, ValueKind kind) => value switch
    {
        char[] characters => new string(characters),
        Uri uri => uri.OriginalString,
        Enum member when kind == ValueKind.Integer => member.ToString("D"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static bool Format(object value, string? format, ByteBuffer into, ValueKind? ownKind = null)
    {
        var start = into.Length;
        ((IUtf8SpanFormattable)value).TryFormat(
            into.Reserve(64), out var written, format, CultureInfo.InvariantCulture);
        into.Length += written;
        return ownKind is not { } kind || Refit(start, kind, into);
    }

    /// <summary>Replaces the short text at the end of the buffer with its canonical text.</summary>
    private static bool Refit(int start, ValueKind kind, ByteBuffer buffer)
    {
        Span<byte> text = stackalloc byte[buffer.Length - start];
        buffer.Span[start..].CopyTo(text);
        buffer.Length = start;
        return CanonicalValue.TryAppend(text, kind, buffer);
    }
}
