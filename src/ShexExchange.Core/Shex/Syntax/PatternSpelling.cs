using System.Globalization;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>
/// A regular expression between ShExC's slashes. ShExC undoes <c>\/</c> and <c>\u</c>, and leaves other escapes to
/// XPath. Its grammar omits XPath's classes, such as <c>\d</c>; schemas use them all the same, so they are read.
/// </summary>
internal static class PatternSpelling
{
    private const string Escapable = @"nrt\|.?*+(){}$-[]^dDsSwWiIcCpP";

    public static (string Pattern, string? Flags) Read(Token token)
    {
        var text = token.Text;
        var end = text.LastIndexOf('/');
        var pattern = new StringBuilder();
        for (var i = 1; i < end; i++)
        {
            if (text[i] != '\\')
            {
                pattern.Append(text[i]);
            }
            else if (text[++i] is 'u' or 'U')
            {
                var digits = text.AsSpan(i + 1, Math.Min(text[i] == 'u' ? 4 : 8, text.Length - i - 1));
                var isNumber =
                    uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code);
                pattern.Append(isNumber && Rune.TryCreate(code, out var rune)
                    ? rune.ToString()
                    : throw Diagnostics.SyntaxError(
                        token.Location,
                        $@"In this pattern, \{text[i]} is not followed by the code of a Unicode character."));
                i += digits.Length;
            }
            else
            {
                pattern.Append(text[i] == '/' ? "/"
                    : Escapable.Contains(text[i], StringComparison.Ordinal) ? $@"\{text[i]}"
                    : throw Diagnostics.SyntaxError(
                        token.Location,
                        $"A pattern cannot hold the escape {Wording.Quote($@"\{text[i]}")}.",
                        @"Write \\ for a backslash."));
            }
        }

        return (pattern.ToString(), end + 1 < text.Length ? text[(end + 1)..] : null);
    }

    public static string Write(string pattern, string? flags)
    {
        var text = new StringBuilder("/");
        for (var i = 0; i < pattern.Length; i++)
        {
            var c = pattern[i];
            if (c == '\\' && i + 1 < pattern.Length && Escapable.Contains(pattern[i + 1], StringComparison.Ordinal))
            {
                text.Append(c).Append(pattern[++i]);
            }
            else
            {
                // A star right after the slash would start a comment.
                var needsCode = c == '\\' || char.IsControl(c) || (c == '*' && i == 0);
                text.Append(c == '/' ? @"\/" : needsCode ? $@"\u{(int)c:X4}" : c.ToString());
            }
        }

        // Two slashes would start an annotation. Both this and the empty pattern match any text.
        return pattern.Length == 0 ? "/^/" : $"{text}/{flags}";
    }
}
