using System.Globalization;
using System.Text.RegularExpressions;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// A table's name as a file's name. What a file system would refuse, or take for a folder, is written as <c>%2F</c> is.
/// </summary>
internal static partial class TableFileName
{
    public static string Of(QualifiedName table)
    {
        return string.Join('.', table.Parts.Select(part => Unsafe().Replace(part, Escaped)));

        static string Escaped(Match match) => FormattableString.Invariant($"%{(int)match.Value[0]:X2}");
    }

    /// <param name="name">The file's name without its extensions.</param>
    public static QualifiedName Parse(string name)
    {
        var table = QualifiedName.Parse(name);
        return name.Contains('%', StringComparison.Ordinal)
            ? new QualifiedName([.. table.Parts.Select(part => Escape().Replace(part, Unescape))])
            : table;

        static string Unescape(Match match) =>
            $"{(char)int.Parse(match.ValueSpan[1..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}";
    }

    /// <summary>The last choice is the first letter of a name that Windows keeps for a device.</summary>
    [GeneratedRegex(
        @"[\x00-\x1F""*./:<>?\\|] | %(?=[0-7][0-9A-F]) | ^[\[~] | ^(?=(?i:CON|PRN|AUX|NUL|COM[0-9]|LPT[0-9])\z).",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Unsafe();

    [GeneratedRegex("%[0-7][0-9A-F]")]
    private static partial Regex Escape();
}
