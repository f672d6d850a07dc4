using System.Globalization;
using System.Text.RegularExpressions;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>
/// The user's word that a statement changes no key: a comment above it, or, where the script must not be edited, a line
/// such as <c>002_second/up.sql:7</c> in a list beside the scripts.
/// </summary>
/// <param name="root">The folder that holds all the scripts. A list may be there, or on the way to a script.</param>
internal sealed partial class Assurances(string root)
{
    private const string Comment = "-- keeps keys";
    private const string ListName = "keeps-keys.txt";

    /// <summary>Where each entry stands, by its script and line. Line 0 is the whole script.</summary>
    private readonly Dictionary<(string? Script, int Line), SourceLocation> _entries = [];
    private readonly HashSet<(string? Script, int Line)> _used = [];

    /// <summary>The entries that say of a comment that it is no marker, so that what is below it runs.</summary>
    private readonly HashSet<(string? Script, int Line)> _running = [];

    [GeneratedRegex(
        @"^\s*(?<script>[^#\s].*?)(:(?<line>[0-9]{1,9})(?<runs>\s+runs)?)?\s*(\s#.*)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Entry { get; }

    public void ReadListsFor(IEnumerable<string> scripts)
    {
        var folders = Closure.Of(
            scripts.Select(script => Path.GetDirectoryName(script)!),
            folder => folder.Length > root.Length && Path.GetDirectoryName(folder) is { } parent ? [parent] : []);
        foreach (var list in folders.Select(folder => Path.Combine(folder, ListName)).Where(File.Exists))
        {
            ReadList(SourceText.FromFile(list));
        }
    }

    public bool Cover(SqlSpan statement) => Cover(statement.Location) || HasComment(statement);

    /// <summary>Whether a list has this line, or its whole script.</summary>
    public bool Cover(SourceLocation location) => Has((location.File, location.Line)) || Has((location.File, 0));

    public bool SayRuns(SourceLocation comment)
    {
        var entry = (comment.File, comment.Line);
        return _running.Contains(entry) && Has(entry);
    }

    /// <summary>Whether this very statement is vouched for, and not just its script or something inside it.</summary>
    public bool Name(SqlSpan statement) =>
        Has((statement.Location.File, statement.Location.Line)) || HasComment(statement with { End = statement.Start });

    /// <summary>The end of a sentence that says how to vouch for a statement.</summary>
    public string Advice(SqlSpan statement) => $"put `{Comment}` on the line above it, or {Advice(statement.Location)}";

    public string Advice(SourceLocation location)
    {
        var script = Path.GetRelativePath(root, location.File!).Replace('\\', '/');
        return Wording.Printable($"add the line `{script}:{location.Line}` to {Path.Combine(root, ListName)}.");
    }

    /// <summary>An entry that nothing needed may be a line off, or left over.</summary>
    public void WarnOfUnused(IEnumerable<SqlText> scripts, Operation operation)
    {
        var applied = scripts.Select(script => script.Source.Path).ToHashSet();
        var unused = _entries.Where(each => applied.Contains(each.Key.Script) && !_used.Contains(each.Key));
        foreach (var (entry, location) in unused)
        {
            var place = Path.GetFileName(entry.Script) + (entry.Line > 0 ? $":{entry.Line}" : "");
            operation.Warn($"{location}  No statement at {Wording.Printable(place)} needs this line. "
                + "Give the line that the warning gave, or remove it.");
        }
    }

    private static bool HasComment(SqlSpan statement) => statement.Sql.WithLineAbove(statement.Start, statement.End)
        .Contains(Comment, StringComparison.OrdinalIgnoreCase);

    private bool Has((string?, int) entry)
    {
        _used.Add(entry);
        return _entries.ContainsKey(entry);
    }

    private void ReadList(SourceText list)
    {
        foreach (var (index, text) in list.ReadToEnd().ReplaceLineEndings("\n").Split('\n').Index())
        {
            if (Entry.Match(text) is not { Success: true } entry)
            {
                continue;
            }

            var (location, written) = (new SourceLocation(list, index + 1, 1), entry.Groups["script"].Value);
            var script = written.Contains('\0') ? "" : ScriptFiles.PathOfIncluded(written, location);
            if (!File.Exists(script))
            {
                throw Diagnostics.Error(
                    ErrorId.SourceFailed,
                    location,
                    $"There is no script {Wording.Quote(written)}.",
                    "Each line is a path from this file's folder, perhaps with a line, as in `V2__keys.sql:7`.");
            }

            var hasLine = int.TryParse(entry.Groups["line"].Value, CultureInfo.InvariantCulture, out var line);
            var quoted = hasLine ? SourceText.FromFile(script).Lines(new HashSet<int> { line }) : null;
            if (quoted is not null && string.IsNullOrWhiteSpace(quoted.GetValueOrDefault(line)))
            {
                throw Diagnostics.Error(
                    ErrorId.SourceFailed, location, $"There is nothing on line {line} of {Wording.Quote(written)}.");
            }

            _entries[(script, line)] = location;
            if (entry.Groups["runs"].Success)
            {
                _running.Add((script, line));
            }
        }
    }
}
