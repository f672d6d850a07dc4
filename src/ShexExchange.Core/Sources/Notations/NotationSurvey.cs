using System.Text;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>What a typed column's values, taken together, say about their notation.</summary>
internal sealed class NotationSurvey(ValueKind kind)
{
    /// <summary>Enough to tell the rule from a slip. The second reading refuses whatever breaks the rule.</summary>
    private const int EnoughEvidence = 100;

    private long _onlyAmerican;
    private long _onlyEuropean;

    /// <summary>
    /// A value that the two notations read differently, such as <c>1,234</c>, <c>1.234</c> or <c>01/02/2031</c>.
    /// </summary>
    public string? TwoWayValue { get; private set; }

    /// <summary>Whether some value is not in plain notation, so that the column must be read again.</summary>
    public bool IsRegional { get; private set; }

    /// <summary>Whether no value has settled the matter.</summary>
    public bool IsOpen => _onlyAmerican + _onlyEuropean == 0;

    /// <summary>The notation that reads the most values. Null where the values leave it open.</summary>
    public Notation? Verdict => IsOpen ? null : _onlyEuropean > _onlyAmerican ? Notation.European : Notation.American;

    /// <summary>
    /// Notes a number in plain notation. Its point is a decimal point, unless it may as well set off thousands.
    /// </summary>
    public void NotePlainNumber(ReadOnlySpan<byte> text)
    {
        if (text.Contains((byte)'.'))
        {
            var number = CanonicalValue.Trim(text);
            var digits = number is [(byte)'-' or (byte)'+', ..] ? number[1..] : number;
            if (digits is [not (byte)'0', .., (byte)'.', _, _, _] and { Length: <= 7 } && !digits.ContainsAny("eE"u8))
            {
                TwoWayValue ??= Encoding.UTF8.GetString(number);
            }
            else
            {
                _onlyAmerican++;
            }
        }
    }

    /// <summary>Notes a value that is not in plain notation. False if it proves to fit no notation.</summary>
    public bool NoteRegional(string text)
    {
        if (IsRegional && (_onlyAmerican + _onlyEuropean >= EnoughEvidence || Notation.IsNeutral(text, kind)))
        {
            return true;
        }

        var (american, european) = (Notation.American.Read(text, kind), Notation.European.Read(text, kind));
        if (kind == ValueKind.Integer
            && american is null
            && european is not null
            && CanonicalValue.Of(text, ValueKind.Decimal) is not null)
        {
            // 2.125 in an INT may be a mistake as well as 2125, so it proves nothing.
            TwoWayValue ??= text;
        }
        else if (american != european)
        {
            _onlyAmerican += european is null ? 1 : 0;
            _onlyEuropean += american is null ? 1 : 0;
            TwoWayValue ??= american is null || european is null ? null : text;
        }

        IsRegional |= (american ?? european) is not null;
        return (american ?? european) is not null;
    }

    /// <summary>Why a value cannot be read while the matter is open.</summary>
    public string Doubt(string text)
    {
        var wider = kind == ValueKind.Integer ? ValueKind.Decimal : kind;
        var (american, european) = (Notation.American.Read(text, wider), Notation.European.Read(text, wider));
        return $"is ambiguous: it is {american} with -Culture en-US, and {european} with -Culture de-DE. "
            + "Give the -Culture that wrote it.";
    }

    /// <summary>Why a value that only the other notation reads is refused.</summary>
    public static string Dissent(Column column) =>
        $"is not written like the other values of {Wording.Printable(column.Name)}. "
        + "Write them all one way, or give the -Culture that wrote them.";
}
