using ShexExchange.Chase;
using ShexExchange.Execution;
using ShexExchange.Publishing;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Tests.Chase;

/// <summary>All that a user sees of an export to a sorted file, with a list of rejects.</summary>
/// <param name="Lines">The triples, with <c>:</c> for the test's namespace and without datatypes.</param>
/// <param name="Rejects">The lines of the list, after its header.</param>
internal sealed record Exported(ChaseSummary Summary, string[] Lines, string[] Rejects, List<string> Warnings)
{
    public static CompileOptions Omit { get; } = new() { OnInvalid = OnInvalid.Omit };

    /// <summary>Each reject's first five cells, which must hold no comma.</summary>
    public string[] Places => [.. Rejects.Select(line => string.Join(',', line.Split(',').Take(5)))];

    /// <param name="tables">As for <see cref="Chased.From(string, string[])"/>.</param>
    public static Exported From(string setting, params string[] tables)
    {
        using var folder = new ScratchFolder();
        foreach (var parts in tables.Select(table => table.Split(": ", 2)))
        {
            folder.Write(parts[0] + ".csv", parts[1].Replace(" | ", "\n", StringComparison.Ordinal));
        }

        return From(Setting.Parse(setting), Chased.Folder(folder.Path));
    }

    public static Exported From(
        ExchangeSetting setting,
        RelationalInstance instance,
        CompileOptions program = null,
        EngineOptions engine = null)
    {
        using var folder = new ScratchFolder();
        var (path, warnings) = (folder.PathOf("graph.nt"), new List<string>());
        var options = new ChaseOptions
        {
            Program = program ?? Omit,
            Engine = engine ?? new EngineOptions(),
            RejectPath = (program ?? Omit).OnInvalid == OnInvalid.Omit ? folder.PathOf("rejects.csv") : null,
        };
        var summary = new FileExport(path, RdfFormat.NTriples, Sort: true)
            .Run(setting, instance, options, new Operation(warnings.Add, _ => { }, CancellationToken.None));

        var rejects = options.RejectPath is null ? [] : File.ReadAllText(options.RejectPath).Split('\n')[1..^1];
        return new Exported(summary, [.. File.ReadLines(path).Select(Short)], rejects, warnings);
    }

    private static string Short(string line) => string.Join(' ', line.Split(' ')[..^1].Select(term =>
        term.Split("^^")[0].Replace(Setting.Ns, ":", StringComparison.Ordinal).Trim('<', '>', '"')));
}
