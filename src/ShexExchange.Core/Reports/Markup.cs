using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Errors;

namespace ShexExchange.Reports;

/// <summary>
/// HTML or SVG. In <c>Markup.Of($"...")</c>, what is written out is markup and what is put in is text, so a user's name
/// cannot be a tag.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));

    public static Markup None => new(0, 0);

    public string Text => _text.ToString();

    public static Markup Of(Markup markup) => markup;

    /// <param name="own">Markup that is part of this program.</param>
    public static Markup Verbatim([ConstantExpected] string own)
    {
        var markup = None;
        markup.AppendLiteral(own);
        return markup;
    }

    public void AppendLiteral(string markup) => _text.Append(markup);

    public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(Wording.Printable(text ?? "")));

    public void AppendFormatted(double number) =>
        _text.Append(Math.Round(number, 1).ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(Markup markup) => _text.Append(markup._text);

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (var part in parts)
        {
            AppendFormatted(part);
        }
    }
}
