using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Execution;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Chase;

/// <summary>Runs the real chase on a few rows, and gives its result in forms that are easy to compare.</summary>
internal sealed class Chased
{
    private readonly List<string> _warnings = [];

    public Chased(ExchangeSetting setting, RelationalInstance instance, ChaseOptions options = null) =>
        Graph = GraphCollector.Run(
            setting,
            instance,
            options ?? new ChaseOptions(),
            new Operation(_warnings.Add, _ => { }, CancellationToken.None));

    public ChasedGraph Graph { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The triples with short names, in order. Every null is <c>?</c>.</summary>
    public string[] Triples =>
        [.. Quads.Select(terms => string.Join(' ', terms.Select(Short))).Order(StringComparer.Ordinal)];

    public IEnumerable<RdfTerm[]> Quads =>
        Graph.Quads().Select(quad =>
            new[] { quad.Subject, quad.Predicate, quad.Object, quad.Graph }.Where(id => id != Quad.DefaultGraph)
                .Select(Graph.Term)
                .ToArray());

    /// <param name="tables">
    /// Each is a table's name, a colon, and its lines of CSV with bars between: <c>"T: a,b | 1,2"</c>.
    /// </param>
    public static Chased From(string setting, params string[] tables) => From(setting, null, tables);

    public static Chased From(string setting, CompileOptions options, params string[] tables)
    {
        using var folder = new ScratchFolder();
        foreach (var table in tables)
        {
            folder.Write(
                table[..table.IndexOf(':', StringComparison.Ordinal)] + ".csv",
                table[(table.IndexOf(':', StringComparison.Ordinal) + 2)..].Replace(
                    " | ", "\n", StringComparison.Ordinal));
        }

        return new Chased(Setting.Parse(setting), Folder(folder.Path), new ChaseOptions { Program = options ?? new() });
    }

    public static RelationalInstance Folder(string path) => new([FileSource.At(path, ReadingOptions.Default)]);

    private string Short(RdfTerm term) =>
        term.IsNull ? "?" : Graph.Prefixes.Shorten(term).Replace(Setting.Ns, "", StringComparison.Ordinal);
}
