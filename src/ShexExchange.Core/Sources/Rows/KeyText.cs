using System.Globalization;
using System.Text;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>Spells what rows have in the columns of a key, as in <c>bid = 17, code = 'a'</c>.</summary>
internal sealed class KeyText(IReadOnlyList<Column> key)
{
    private readonly string[] _labels = [.. key.Select((column, i) => $"{(i == 0 ? "" : ", ")}{column} = ")];

    public IReadOnlyList<Column> Columns => key;

    /// <param name="shorten">Is given each value. With none, they are written in full.</param>
    public string Of(IReadOnlyList<string?> values, Func<string, string>? shorten = null)
    {
        var text = new StringBuilder();
        for (var i = 0; i < _labels.Length; i++)
        {
            var value = values[i];
            var quote = value is null || IsNumber(value, key[i].Kind) ? "" : "'";
            text.Append(_labels[i]).Append(quote).Append(value is null ? "NULL" : shorten?.Invoke(value) ?? value);
            text.Append(quote);
        }

        return text.ToString();
    }

    private static bool IsNumber(string value, ValueKind kind) => kind switch
    {
        ValueKind.Integer => long.TryParse(value, CultureInfo.InvariantCulture, out _),
        ValueKind.Decimal => CanonicalValue.Of(value, kind) is not null,
        _ => false,
    };
}
