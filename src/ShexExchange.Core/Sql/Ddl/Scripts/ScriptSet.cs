using System.Text.RegularExpressions;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>The scripts that make one database. Each is read once.</summary>
internal sealed partial class ScriptSet
{
    private readonly Dictionary<string, SqlText> _read = [];
    private readonly Dictionary<string, List<(SourceLocation Marker, string Code)>> _unsure = [];
    private readonly string _root;
    private readonly Operation _operation;

    private ScriptSet(string root, Operation operation)
    {
        (_root, _operation) = (root, operation);
        Assurances = new Assurances(root);
    }

    /// <summary>Those that the paths stand for, in order.</summary>
    public List<SqlText> Listed { get; } = [];

    public Assurances Assurances { get; }

    /// <summary>The values that SQLCMD variables start with.</summary>
    public IReadOnlyDictionary<string, string>? Variables { get; private init; }

    [GeneratedRegex(@":(r|setvar)\s|\\(i|ir|include|include_relative)\s|\.read\s", RegexOptions.IgnoreCase)]
    private static partial Regex MayMatter { get; }

    public static ScriptSet At(
        IReadOnlyList<string> paths, IReadOnlyDictionary<string, string>? variables, Operation operation)
    {
        string[] fullPaths = [.. paths.Select(Path.GetFullPath)];
        string[] files = [.. fullPaths.SelectMany(path => ScriptFiles.At(path, operation)).Distinct()];
        var set = new ScriptSet(FolderHolding(fullPaths), operation) { Variables = variables };
        set.Assurances.ReadListsFor(files);
        set.Listed.AddRange(files.Select(set.Read));
        return set;
    }

    public SqlText Read(string path) => _read.GetOrAdd(path, _ =>
    {
        // Some tools give each migration a folder, and every script the same name.
        var name = Path.GetRelativePath(_root, path).Replace('\\', '/');
        var script = ScriptFiles.Read(SourceText.FromFile(path, name), _operation);
        (script, _unsure[script.Source.Path!]) = UndoSections.Remove(script, Assurances, _operation);
        return script;
    });

    /// <summary>What was left out of a script because it seems to be the way back, though it may not be.</summary>
    public List<(SourceLocation Marker, string Code)> UnsureSectionsOf(SqlText script) => _unsure[script.Source.Path!];

    /// <summary>The paths of the scripts that others include.</summary>
    public HashSet<string> FindIncluded(SourceDialect dialect)
    {
        var included = new HashSet<string>();
        var variables = new SqlcmdVariables(Variables, Operation.Unattended);
        Listed.ForEach(script => Search(script, 0));
        return included;

        void Search(SqlText script, int depth)
        {
            Limit.Nesting.Check(depth, script.Source.Name);
            var sql = new SqlText(script.Source, script.Text, dialect);
            var tokens = MayMatter.IsMatch(sql.Text) ? sql.Tokens() : [];
            foreach (var directive in tokens.Where(token => token.Kind == SqlTokenKind.Directive))
            {
                _operation.ThrowIfStopped();
                var written = dialect.IsTransactSql
                    ? variables.Apply(sql, directive)
                    : ToolDirectives.IncludedBy(directive);
                if (written is not null && ScriptFiles.PathOfIncluded(written, sql.Locate(directive.Start)) is var file
                    && file != sql.Source.Path && File.Exists(file) && included.Add(file))
                {
                    Search(Read(file), depth + 1);
                }
            }
        }
    }

    private static string FolderHolding(string[] paths)
    {
        var folders = paths.Select(path => Directory.Exists(path) ? path : Path.GetDirectoryName(path) ?? path)
            .ToList();
        var common = folders.FirstOrDefault() ?? Environment.CurrentDirectory;
        while (folders.Exists(folder => Path.GetRelativePath(common, folder).Split('/', '\\')[0] == "..")
            && Path.GetDirectoryName(common) is { } parent)
        {
            common = parent;
        }

        return Path.TrimEndingDirectorySeparator(common);
    }
}
