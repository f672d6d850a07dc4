using System.Globalization;
using System.Text;

namespace ShexExchange.Rdf;

/// <summary>The value of a numeric literal. Integers and decimals keep every digit, however many.</summary>
internal sealed class XsdNumber
{
    private readonly string _text;
    private readonly string _datatype;

    private XsdNumber(string text, string datatype) => (_text, _datatype) = (text, datatype);

    /// <summary>
    /// Whether it is an integer or a decimal. Only those have <see cref="TotalDigits"/> and
    /// <see cref="FractionDigits"/>.
    /// </summary>
    public bool IsDecimal => _datatype is not (Xsd.Double or Xsd.Float);

    public int TotalDigits => Whole.Length + Fraction.Length;

    public int FractionDigits => Fraction.Length;

    private ReadOnlySpan<char> Whole => _text.AsSpan(0, Point).TrimStart("+-0");

    private ReadOnlySpan<char> Fraction => _text.AsSpan(Point).TrimStart('.').TrimEnd('0');

    private int Point => _text.IndexOf('.', StringComparison.Ordinal) is >= 0 and var point ? point : _text.Length;

    private int Sign => TotalDigits == 0 ? 0 : _text[0] == '-' ? -1 : 1;

    /// <summary>Null unless the term is a valid literal of a numeric datatype.</summary>
    public static XsdNumber? Of(RdfTerm term) =>
        term.Datatype is { } datatype
            && XsdLexical.IsNumeric(datatype)
            && XsdLexical.IsValid(datatype, Encoding.UTF8.GetBytes(term.Value))
            ? new XsdNumber(term.Value, datatype)
            : null;

    /// <summary>
    /// Negative, zero or positive; null if either is NaN. Two decimals are compared digit by digit. Beside a float or a
    /// double, a number is first promoted to that type, as XPath has it (appendix B.1).
    /// </summary>
    public static int? Compare(XsdNumber left, XsdNumber right)
    {
        if (left.IsDecimal && right.IsDecimal)
        {
            return left.Sign != right.Sign
                ? left.Sign.CompareTo(right.Sign)
                : left.Sign * CompareMagnitudes(left, right);
        }

        var asFloat = left._datatype != Xsd.Double && right._datatype != Xsd.Double;
        var (first, second) = (left.Promote(asFloat), right.Promote(asFloat));
        return double.IsNaN(first) || double.IsNaN(second) ? null : first.CompareTo(second);
    }

    private static int CompareMagnitudes(XsdNumber left, XsdNumber right) =>
        left.Whole.Length != right.Whole.Length ? left.Whole.Length.CompareTo(right.Whole.Length)
        : left.Whole.SequenceCompareTo(right.Whole) is not 0 and var order ? order
        : left.Fraction.SequenceCompareTo(right.Fraction);

    private double Promote(bool asFloat) => _text switch
    {
        "INF" => double.PositiveInfinity,
        "-INF" => double.NegativeInfinity,
        _ when asFloat || _datatype == Xsd.Float =>
            float.Parse(_text, NumberStyles.Float, CultureInfo.InvariantCulture),
        _ => double.Parse(_text, NumberStyles.Float, CultureInfo.InvariantCulture),
    };
}
