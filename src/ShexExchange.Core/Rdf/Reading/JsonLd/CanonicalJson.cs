using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>The text of a JSON literal (RFC 8785): no white space, and members in order of name.</summary>
internal sealed class CanonicalJson(Action<JsonTree>? rounded)
{
    private readonly StringBuilder _text = new();

    /// <param name="rounded">Hears of each number that loses digits. An integer loses none.</param>
    public static string Of(JsonTree json, Action<JsonTree>? rounded = null)
    {
        var canonical = new CanonicalJson(rounded);
        canonical.Append(json);
        return canonical._text.ToString();
    }

    private void Append(JsonTree json)
    {
        switch (json.Kind)
        {
            case JsonTokenType.StartObject:
                AppendAll('{', json.Members.OrderBy(member => member.Key, StringComparer.Ordinal), AppendMember, '}');
                break;
            case JsonTokenType.StartArray:
                AppendAll('[', json.Items, Append, ']');
                break;
            case JsonTokenType.String:
                AppendString(json.Text);
                break;
            case JsonTokenType.Number:
                AppendNumber(json);
                break;
            case JsonTokenType.True or JsonTokenType.False:
                _text.Append(json.IsTrue ? "true" : "false");
                break;
            case JsonTokenType.Null:
                _text.Append("null");
                break;
            default:
                throw new UnreachableException($"No JSON value starts with {json.Kind}.");
        }
    }

    private void AppendAll<T>(char opening, IEnumerable<T> parts, Action<T> append, char closing)
    {
        _text.Append(opening);
        foreach (var (index, part) in parts.Index())
        {
            _text.Append(index == 0 ? "" : ",");
            append(part);
        }

        _text.Append(closing);
    }

    private void AppendMember(KeyValuePair<string, JsonTree> member)
    {
        AppendString(member.Key);
        _text.Append(':');
        Append(member.Value);
    }

    private void AppendNumber(JsonTree json)
    {
        var exact = JsonNumber.Of(json);
        var written = exact.IsInteger ? exact : JsonNumber.NearestDouble(json) ?? exact;
        if (written != exact)
        {
            rounded?.Invoke(json);
        }

        _text.Append(written.ToString());
    }

    private void AppendString(string value)
    {
        _text.Append('"');
        foreach (var c in value)
        {
            _ = "\b\t\n\f\r\"\\".IndexOf(c, StringComparison.Ordinal) switch
            {
                >= 0 and var escape => _text.Append('\\').Append("btnfr\"\\"[escape]),
                _ when c < ' ' => _text.Append(CultureInfo.InvariantCulture, $@"\u{(int)c:x4}"),
                _ => _text.Append(c),
            };
        }

        _text.Append('"');
    }
}
