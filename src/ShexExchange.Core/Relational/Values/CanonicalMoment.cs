using System.Diagnostics;
using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>
/// Dates and times in ISO order. They are handled as digits, so no fraction is cut and no zone is added or applied.
/// </summary>
internal ref struct CanonicalMoment
{
    private const int WidestOffset = 14 * 60;

    private readonly ByteBuffer _into;
    private readonly ReadOnlySpan<byte> _text;
    private int _at;

    private CanonicalMoment(ReadOnlySpan<byte> text, ByteBuffer into)
    {
        _text = text;
        _into = into;
    }

    private readonly bool IsAtEnd => _at == _text.Length;

    public static bool TryAppend(ReadOnlySpan<byte> text, ValueKind kind, ByteBuffer into)
    {
        var moment = new CanonicalMoment(text, into);
        return kind switch
        {
            ValueKind.Date => moment.Date() && moment.Midnight(),
            ValueKind.Time => moment.Time() && (moment.IsAtEnd || moment.Offset()),
            ValueKind.DateTime => moment.Date() && moment.TimeAfterDate(),
            ValueKind.DateTimeOffset => moment.Date() && moment.TimeAfterDate() && moment.Offset(),
            _ => throw new UnreachableException($"{kind} is no kind of moment."),
        } && moment.IsAtEnd;
    }

    private bool Date()
    {
        if (!(Number(4, out var year) && Skip('-') && Number(2, out var month) && Skip('-') && Number(2, out var day)))
        {
            return false;
        }

        _into.Append(_text[.._at]);
        return year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
    }

    /// <summary>A date may come with the time 00:00, since .NET and spreadsheets have one type for both.</summary>
    private bool Midnight()
    {
        var end = _into.Length;
        var isMidnight = IsAtEnd || (TimeAfterDate() && _into.Span[end..].SequenceEqual("T00:00:00"u8));
        _into.Length = end;
        return isMidnight;
    }

    private bool TimeAfterDate()
    {
        _into.Append(IsAtEnd ? "T00:00:00"u8 : "T"u8);
        return IsAtEnd || ((Skip('T') || Skip(' ')) && Time());
    }

    private bool Time()
    {
        var second = 0;
        if (!((Number(2, out var hour) || Number(1, out hour)) && Skip(':') && Number(2, out var minute)))
        {
            return false;
        }

        var hasSeconds = Skip(':');
        if (hasSeconds && !Number(2, out second))
        {
            return false;
        }

        AppendClock(hour, minute, second);
        return hour < 24 && minute < 60 && second < 60 && (!hasSeconds || !(Skip('.') || Skip(',')) || Fraction());
    }

    private bool Fraction()
    {
        var start = _at;
        while (!IsAtEnd && char.IsAsciiDigit((char)_text[_at]))
        {
            _at++;
        }

        var digits = _text[start.._at].TrimEnd((byte)'0');
        _into.Append(digits.IsEmpty ? [] : "."u8);
        _into.Append(digits);
        return _at > start;
    }

    private bool Offset()
    {
        Skip(' ');
        var (hours, minutes, isWest) = (0, 0, Skip('-'));
        var hasSign = isWest || Skip('+');
        var isRead = hasSign ? Number(2, out hours) && (IsAtEnd || OffsetMinutes(out minutes)) : Skip('Z');
        if (!isRead)
        {
            return false;
        }

        _into.Append((byte)(hours + minutes == 0 ? 'Z' : isWest ? '-' : '+'));
        if (hours + minutes > 0)
        {
            AppendClock(hours, minutes, seconds: null);
        }

        return minutes < 60 && (hours * 60) + minutes <= WidestOffset;
    }

    private bool OffsetMinutes(out int minutes)
    {
        Skip(':');
        return Number(2, out minutes);
    }

    private readonly void AppendClock(int hours, int minutes, int? seconds)
    {
        var room = _into.Reserve("00:00:00".Length);
        (room[0], room[1], room[2]) = ((byte)('0' + (hours / 10)), (byte)('0' + (hours % 10)), (byte)':');
        (room[3], room[4], room[5]) = ((byte)('0' + (minutes / 10)), (byte)('0' + (minutes % 10)), (byte)':');
        (room[6], room[7]) = ((byte)('0' + ((seconds ?? 0) / 10)), (byte)('0' + ((seconds ?? 0) % 10)));
        _into.Length += seconds is null ? "00:00".Length : "00:00:00".Length;
    }

    private bool Number(int digits, out int value)
    {
        value = 0;
        for (var i = _at; i < _at + digits; i++)
        {
            if (i == _text.Length || _text[i] is < (byte)'0' or > (byte)'9')
            {
                return false;
            }

            value = (value * 10) + (_text[i] - '0');
        }

        _at += digits;
        return true;
    }

    private bool Skip(char expected)
    {
        var isThere = !IsAtEnd && _text[_at] == expected;
        _at += isThere ? 1 : 0;
        return isThere;
    }
}
