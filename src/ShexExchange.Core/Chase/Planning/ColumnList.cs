using ShexExchange.Expressions;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>The columns of a scan, each once however many terms use it.</summary>
internal sealed class ColumnList
{
    private readonly Dictionary<Scalar, int> _places = [];
    private readonly List<Scalar> _values = [];

    public ValueList<Scalar> Values => OrZero(_values);

    /// <summary>A relation needs a column, even where every term is a constant.</summary>
    public static ValueList<Scalar> OrZero(IEnumerable<Scalar> columns) => [.. columns.DefaultIfEmpty(new IntegerValue(0))];

    public int[] PlacesOf(IEnumerable<Scalar> values) => [.. values.Select(PlaceOf)];

    /// <summary>The places of the columns from which the term is written.</summary>
    public int[] PlacesOf(Matches matches, Term term) => PlacesOf(matches.Columns(term, TermLayout.ForWriting(term)));

    private int PlaceOf(Scalar value)
    {
        if (_places.TryAdd(value, _values.Count))
        {
            _values.Add(value);
        }

        return _places[value];
    }
}
