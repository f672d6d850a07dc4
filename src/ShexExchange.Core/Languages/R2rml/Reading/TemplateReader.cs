using System.Text;
using ShexExchange.Errors;

namespace ShexExchange.Languages;

/// <summary>Reads a string template (R2RML, section 7.3).</summary>
internal static class TemplateReader
{
    /// <summary>Its fixed parts, and the names in braces between them.</summary>
    public static (List<string> Parts, List<string> Names) Split(MappingNode template)
    {
        var (parts, names, run, text) = (new List<string>(), new List<string>(), new StringBuilder(), template.Text);
        for (var i = 0; i < text.Length; i++)
        {
            var inBraces = parts.Count > names.Count;
            if (text[i] is not ('{' or '}'))
            {
                i += text.AsSpan(i) is ['\\', '{' or '}' or '\\', ..] ? 1 : 0;
                run.Append(text[i]);
            }
            else if (text[i] == (inBraces ? '}' : '{'))
            {
                (inBraces ? names : parts).Add(run.ToString());
                run.Clear();
            }
            else
            {
                throw Unpaired(text[i]);
            }
        }

        return parts.Count == names.Count ? ([.. parts, run.ToString()], names) : throw Unpaired('{');

        ExchangeException Unpaired(char brace) =>
            template.Mistake(
                $"This template has a '{brace}' with no partner.", $@"Write \\{brace} for a brace that is text.");
    }
}
