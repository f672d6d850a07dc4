using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Sql;

/// <summary>The variables that sqlcmd fills in, and the directives that set and use them.</summary>
internal sealed partial class SqlcmdVariables(IReadOnlyDictionary<string, string>? given, Operation operation)
{
    private static readonly Limit Expansion = new(64 << 20, "characters put in for SQLCMD variables");

    private readonly Dictionary<string, string> _values =
        new(given ?? new Dictionary<string, string>(), StringComparer.OrdinalIgnoreCase);

    private long _expanded;

    [GeneratedRegex(@"\$\(([^\s()'""$]{1,128})\)")]
    private static partial Regex Variable { get; }

    /// <summary>Takes a <c>:setvar</c>, or gives the path that a <c>:r</c> includes.</summary>
    public string? Apply(SqlText script, SqlToken directive)
    {
        var words = FirstWordAndRest(Expand(script, directive.Start, directive.End));
        switch (words[0].ToUpperInvariant(), words)
        {
            case (":SETVAR", [_, var assignment]):
                var parts = FirstWordAndRest(assignment);
                _values[parts[0]] = parts is [_, var value] ? Unquote(value) : "";
                return null;
            case (":R", [_, var path]):
                return path.Replace("\"", "", StringComparison.Ordinal);
            default:
                return null;
        }
    }

    public string Expand(SqlText script, int start, int end) => Variable.Replace(script.Text[start..end], use =>
    {
        var name = use.Groups[1].Value;
        if (!_values.TryGetValue(name, out var value))
        {
            operation.Warn(
                $"{script.Locate(start + use.Index)}  The SQLCMD variable {Wording.Quote(name)} has no value, "
                + "so its name stands for it. Set it with `:setvar`, or with Get-RelationalSchema -Variable.");
            value = _values[name] = name;
        }

        Expansion.Check(_expanded += value.Length, script.Locate(start));
        return value;
    });

    private static string[] FirstWordAndRest(string text) =>
        text.Trim().Split((char[]?)null, 2, StringSplitOptions.TrimEntries);

    private static string Unquote(string value) => value is ['"', ..] && value.LastIndexOf('"') is > 0 and var end
        ? value[1..end].Replace("\"\"", "\"", StringComparison.Ordinal)
        : value;
}
