using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>Numbers in plain notation. Integers and decimals are handled as digits, so none is ever lost.</summary>
internal static class CanonicalNumber
{
    /// <summary>Any number of this many digits fits in 64 bits.</summary>
    private const int SafeDigits = 18;

    /// <summary>Beyond the range of a double. It keeps a short cell from standing for an endless number.</summary>
    private const int LargestExponent = 400;

    /// <summary>Reads the usual integer: digits alone, and not too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseDigits(ReadOnlySpan<byte> text, out long value)
    {
        var number = value = 0;
        foreach (var character in text)
        {
            var digit = (uint)(character - '0');
            if (digit > 9)
            {
                return false;
            }

            number = (number * 10) + digit;
        }

        value = number;
        return (uint)(text.Length - 1) < SafeDigits;
    }

    /// <summary>Reads any spelling of a whole number of 64 bits, such as <c>-007</c> or <c>7.0</c>.</summary>
    public static bool TryParseInteger(ReadOnlySpan<byte> text, out long value)
    {
        if (TryParseDigits(text, out value))
        {
            return true;
        }

        if (!Numeral.TryRead(CanonicalValue.Trim(text), out var numeral)
            || numeral.IsShortened || numeral.Point < numeral.Count || numeral.Point > SafeDigits + 1)
        {
            return false;
        }

        var magnitude = 0UL;
        for (var i = 0; i < numeral.Point; i++)
        {
            magnitude = (magnitude * 10) + (ulong)(numeral[i] - '0');
        }

        value = numeral.IsNegative ? -(long)magnitude : (long)magnitude;
        return magnitude <= long.MaxValue + (numeral.IsNegative ? 1UL : 0);
    }

    public static bool TryAppendInteger(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        var fits = TryParseInteger(text, out var value);
        into.AppendInteger(value);
        return fits;
    }

    public static bool TryAppendDecimal(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        if (CanonicalLength(text) is > 0 and var length)
        {
            into.Append(text[..length]);
            return true;
        }

        if (!Numeral.TryRead(text, out var numeral) || numeral.IsShortened)
        {
            return false;
        }

        into.Append(numeral.IsNegative && numeral.Count > 0 ? "-"u8 : []);
        numeral.AppendDigits(Math.Min(numeral.Point - 1, 0), numeral.Point, into);
        if (numeral.Point < numeral.Count)
        {
            into.Append((byte)'.');
            numeral.AppendDigits(numeral.Point, numeral.Count, into);
        }

        return true;
    }

    public static bool TryAppendDouble(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        if (!Numeral.TryRead(text, out var numeral))
        {
            return TryAppendNonFinite(text, into);
        }

        // Up to 15 digits survive the trip through a double, so they are already its shortest spelling.
        if (numeral.Count <= FloatingPoint.DoubleDigits && Math.Abs(numeral.Point) < 300)
        {
            numeral.AppendScientific(into);
            return true;
        }

        var value = double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        AppendDouble(value, into);
        return double.IsFinite(value) && value != 0;
    }

    /// <summary>The double that is nearest to the canonical text of any number.</summary>
    public static double ParseDouble(ReadOnlySpan<byte> canonical) => canonical switch
    {
        [(byte)'I', ..] => double.PositiveInfinity,
        [(byte)'-', (byte)'I', ..] => double.NegativeInfinity,
        _ => double.Parse(canonical, NumberStyles.Float, CultureInfo.InvariantCulture),
    };

    /// <summary>Appends the shortest digits that read back as this <c>float</c> or <c>double</c>.</summary>
    public static void AppendDouble(IUtf8SpanFormattable value, ByteBuffer into)
    {
        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        if (Numeral.TryRead(text[..length], out var numeral))
        {
            numeral.AppendScientific(into);
        }
        else
        {
            TryAppendNonFinite(text[..length], into);
        }
    }

    /// <summary>
    /// For the usual decimal, such as <c>12.50</c>, how much of it is its canonical text. For any other, 0.
    /// </summary>
    private static int CanonicalLength(ReadOnlySpan<byte> text)
    {
        var (length, isFraction) = (0, false);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '.' && !isFraction && i > 0)
            {
                isFraction = true;
            }
            else if (text[i] is < (byte)'0' or > (byte)'9' || (i == 1 && text[0] == '0'))
            {
                return 0;
            }
            else if (!isFraction || text[i] != '0')
            {
                length = i + 1;
            }
        }

        return length;
    }

    private static bool TryAppendNonFinite(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        var word = text is [(byte)'+' or (byte)'-', .. var rest] ? rest : text;
        var isInfinite = Ascii.EqualsIgnoreCase(word, "INF"u8)
            || Ascii.EqualsIgnoreCase(word, "Infinity"u8)
            || word.SequenceEqual("∞"u8);
        into.Append(!isInfinite ? "NaN"u8 : text[0] == '-' ? "-INF"u8 : "INF"u8);
        return isInfinite || Ascii.EqualsIgnoreCase(text, "NaN"u8);
    }

    /// <summary>
    /// A number as its significant digits, with no zero at either end, and the place of its point among them.
    /// </summary>
    private ref struct Numeral
    {
        private ReadOnlySpan<byte> _whole;
        private ReadOnlySpan<byte> _fraction;

        public bool IsNegative { get; private set; }

        /// <summary>
        /// How many digits stand before the point. It may be negative, or more than <see cref="Count"/>.
        /// </summary>
        public int Point { get; private set; }

        /// <summary>
        /// Whether its exponent stands for digits that were cut: as in <c>1.23457E+11</c>, which is what a spreadsheet
        /// leaves of a long number, or <c>1.2345678901234568E18</c>, which is what a double does.
        /// </summary>
        public bool IsShortened { get; private set; }

        public readonly int Count => _whole.Length + _fraction.Length;

        public readonly byte this[int index] =>
            index < 0 || index >= Count ? (byte)'0'
            : index < _whole.Length ? _whole[index]
            : _fraction[index - _whole.Length];

        public static bool TryRead(ReadOnlySpan<byte> text, out Numeral numeral)
        {
            numeral = new Numeral { IsNegative = text is [(byte)'-', ..] };
            text = text is [(byte)'-' or (byte)'+', ..] ? text[1..] : text;
            var whole = text[..CountDigits(text)];
            text = text[whole.Length..];
            var fraction = text is [(byte)'.', ..] ? text.Slice(1, CountDigits(text[1..])) : [];
            text = text is [(byte)'.', ..] ? text[(1 + fraction.Length)..] : text;
            if (whole.Length + fraction.Length == 0 || !TryReadExponent(text, out var exponent))
            {
                return false;
            }

            var outgrewDouble = whole.Length + fraction.Length >= FloatingPoint.DoubleDigits
                && whole.Length + exponent > FloatingPoint.DoubleDigits + 1;
            numeral.IsShortened = exponent > fraction.Length && (text is [_, (byte)'+', ..] || outgrewDouble);
            whole = whole.TrimStart((byte)'0');
            var significant = whole.IsEmpty ? fraction.TrimStart((byte)'0') : fraction;
            numeral._fraction = significant.TrimEnd((byte)'0');
            numeral._whole = numeral._fraction.IsEmpty ? whole.TrimEnd((byte)'0') : whole;
            numeral.Point = numeral.Count == 0 ? 1 : whole.Length - (fraction.Length - significant.Length) + exponent;
            return true;
        }

        public readonly void AppendDigits(int from, int to, ByteBuffer into)
        {
            var room = into.Reserve(to - from);
            for (var i = from; i < to; i++)
            {
                room[i - from] = this[i];
            }

            into.Length += to - from;
        }

        public readonly void AppendScientific(ByteBuffer into)
        {
            into.Append(IsNegative ? "-"u8 : []);
            into.Append(this[0]);
            into.Append((byte)'.');
            AppendDigits(1, Math.Max(Count, 2), into);
            into.Append((byte)'E');
            into.AppendInteger(Point - 1);
        }

        private static int CountDigits(ReadOnlySpan<byte> text)
        {
            var count = 0;
            while (count < text.Length && char.IsAsciiDigit((char)text[count]))
            {
                count++;
            }

            return count;
        }

        private static bool TryReadExponent(ReadOnlySpan<byte> text, out int exponent)
        {
            exponent = 0;
            return text.IsEmpty
                || (text is [(byte)'e' or (byte)'E', .., >= (byte)'0']
                    && int.TryParse(
                        text[1..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
                    && exponent is >= -LargestExponent and <= LargestExponent);
        }
    }
}
