using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// One column of cells as people spell them: with words for NULL, and perhaps in a regional notation. It is read as
/// plain at first, and surveyed on the way. If <see cref="Settle"/> then finds that this was wrong, it is read again.
/// </summary>
internal sealed class SpelledColumn
{
    private readonly int _place;
    private readonly Column _column;
    private readonly ValueKind _kind;
    private readonly byte[][]? _nullValues;
    private readonly CultureInfo? _culture;
    private readonly Notation? _givenNotation;
    private readonly NotationSurvey _survey;
    private readonly ByteBuffer _utf8 = new();
    private RowWriter _writer = null!;
    private CellVector _cells = null!;
    private bool _isPlain = true;
    private bool _isInGivenNotation;
    private long _nullWords;

    public SpelledColumn(int place, Column column, ReadingOptions options)
    {
        (_place, _column, _kind) = (place, column, column.Kind);
        _culture = options.Culture;
        _survey = new NotationSurvey(column.Kind);
        _nullValues = options.NullValues?.Select(Encoding.UTF8.GetBytes).ToArray();
        _givenNotation = _culture is null ? null : Notation.Of(_culture);
    }

    public bool HasDecimalCommas => IsNumber && _survey.Verdict == Notation.European;

    private bool IsNumber => _kind is ValueKind.Integer or ValueKind.Decimal or ValueKind.Double;

    /// <summary>Whether every point in the column may as well set off thousands.</summary>
    private bool HasDoubtfulPoints => _survey is { IsRegional: false, IsOpen: true, TwoWayValue: not null };

    public void Begin(RowWriter writer) => (_writer, _cells, _nullWords) = (writer, writer.CellsOf(_place), 0);

    /// <summary>Adds a cell of valid UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> text)
    {
        if (_nullValues is null && _kind == ValueKind.Text && text.Length > "NULL".Length)
        {
            _cells.Text.Append(text);
            _cells.EndText();
        }
        else if (_nullValues is null
            && _kind == ValueKind.Integer
            && CanonicalNumber.TryParseDigits(text, out var number))
        {
            _cells.AddInteger(number);
        }
        else
        {
            AddUnusual(text, emptyIsNull: true);
        }
    }

    /// <param name="emptyIsNull">Whether an empty string is NULL when the user has not said which are.</param>
    public void Add(string text, bool emptyIsNull)
    {
        _utf8.Clear();
        if (text.Length > RowWriter.LongestCell
            || !CanonicalValue.TryEncode(text, _utf8) || _utf8.Length > RowWriter.LongestCell)
        {
            // The writer says what is wrong with it.
            _writer.AddValue(_place, text);
        }
        else
        {
            AddUnusual(_utf8.Span, emptyIsNull);
        }
    }

    /// <summary>Decides on the notation after the first reading. True if the column must be read again.</summary>
    /// <param name="amidDecimalCommas">
    /// Whether another column has them, which casts doubt on <c>1.234</c> in this one.
    /// </param>
    public bool Settle(bool amidDecimalCommas)
    {
        var doubtsPoints = HasDoubtfulPoints && (amidDecimalCommas || _culture is not null);
        _isPlain = !(_survey.IsRegional || _isInGivenNotation || doubtsPoints);
        return !_isPlain;
    }

    /// <param name="suspectPoints">Whether the source is of a kind that often has decimal commas.</param>
    public void Warn(TableFeed feed, bool suspectPoints, Operation operation)
    {
        if (_nullWords > 0)
        {
            operation.Warn(Wording.Printable(
                $"{feed.Origin}: column {_column.Name} holds the word NULL in {Wording.Count(_nullWords, "row")}, "
                + "and it is kept as text. If it stands for a missing value, give -NullValue NULL, ''."));
        }

        if (suspectPoints && _isPlain && HasDoubtfulPoints)
        {
            operation.Warn(Wording.Printable(
                $"{feed.Origin}: in column {_column.Name}, "
                + $"the point in {_survey.TwoWayValue} is read as a decimal point. "
                + "If it sets off thousands, give the -Culture that wrote it."));
        }
    }

    private void AddUnusual(ReadOnlySpan<byte> text, bool emptyIsNull)
    {
        if (IsNull(text, emptyIsNull))
        {
            _cells.AddNull();
        }
        else if (_kind == ValueKind.Text)
        {
            _nullWords += emptyIsNull && _nullValues is null && text.SequenceEqual("NULL"u8) ? 1 : 0;
            _cells.AddText(text);
        }
        else if (_isPlain)
        {
            AddPlain(text);
        }
        else if ((IsNumber && text.Contains((byte)'.')) || !_writer.TryAddText(_place, text))
        {
            AddRegional(Encoding.UTF8.GetString(text));
        }
    }

    private bool IsNull(ReadOnlySpan<byte> text, bool emptyIsNull)
    {
        // No number or date is spelled like these, so in a typed column they are NULL whatever the list.
        var value = _kind == ValueKind.Text ? text : CanonicalValue.Trim(text);
        if (_kind != ValueKind.Text
            && (value.IsEmpty ? emptyIsNull : Ascii.EqualsIgnoreCase(value, "NULL"u8) || value.SequenceEqual(@"\N"u8)))
        {
            return true;
        }

        foreach (var nullValue in _nullValues ?? [])
        {
            if (value.SequenceEqual(nullValue))
            {
                return true;
            }
        }

        return value.IsEmpty && emptyIsNull && _nullValues is null;
    }

    private void AddPlain(ReadOnlySpan<byte> text)
    {
        if (_writer.TryAddText(_place, text))
        {
            _survey.NotePlainNumber(IsNumber ? text : []);
            return;
        }

        var value = Encoding.UTF8.GetString(text);
        _isInGivenNotation = _isInGivenNotation || _givenNotation?.Read(value, _kind) is not null;
        if (_isInGivenNotation || _survey.NoteRegional(value))
        {
            _writer.Withhold(_place);
        }
        else
        {
            _writer.Reject(_place, value);
        }
    }

    private void AddRegional(string text)
    {
        var notation = _givenNotation ?? _survey.Verdict;
        var canonical = (notation ?? Notation.American).Read(text, _kind);
        if (canonical is not null && (notation is not null || IsReadAlike(text, canonical)))
        {
            _writer.AddValue(_place, canonical);
            return;
        }

        var reason = (Notation.American.Read(text, _kind) ?? Notation.European.Read(text, _kind)) is null ? null
            : _culture is not null ? $"is not written as -Culture {_culture.Name} writes a {_column.Type}."
            : notation is null ? _survey.Doubt(text)
            : NotationSurvey.Dissent(_column);
        _writer.Reject(_place, text, reason);
    }

    /// <summary>Whether the notation makes no difference to this value.</summary>
    private bool IsReadAlike(string text, string asAmerican) =>
        Notation.IsNeutral(text, _kind) || asAmerican == Notation.European.Read(text, _kind);
}
