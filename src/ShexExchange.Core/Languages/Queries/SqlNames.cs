using System.Text.RegularExpressions;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// SQL identifiers in a mapping: in double quotes as the standard has them, in brackets, in backticks, or bare.
/// </summary>
internal static partial class SqlNames
{
    [GeneratedRegex("""\G\s*("(""|[^"])+"|\[(\]\]|[^\]])+\]|`(``|[^`])+`|[^.]+)\s*(\.|\z)""")]
    private static partial Regex Part { get; }

    public static (string Text, bool IsQuoted) Unquote(string identifier)
    {
        if (identifier is not (['"', _, .., '"'] or ['[', _, .., ']'] or ['`', _, .., '`']))
        {
            return (identifier, false);
        }

        var closing = identifier[^1..];
        return (identifier[1..^1].Replace(closing + closing, closing, StringComparison.Ordinal), true);
    }

    /// <summary>The parts of <c>schema.table</c>. Empty if it is no such name.</summary>
    public static (string Text, bool IsQuoted)[] Split(string name)
    {
        var parts = Part.Matches(name);
        return parts.Sum(part => part.Length) == name.Length && !name.EndsWith('.')
            ? [.. parts.Select(part => Unquote(part.Groups[1].Value.Trim()))]
            : [];
    }

    /// <summary>
    /// The name that a database takes an identifier for. PostgreSQL folds one without quotes to lower case.
    /// </summary>
    public static string Meant(string text, bool isQuoted, DatabaseProvider? dialect) =>
        SourceDialect.Of(dialect).FoldsUnquotedNames && !isQuoted ? AsciiNames.Fold(text) : text;

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
