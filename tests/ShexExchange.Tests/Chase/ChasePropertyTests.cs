using System.Globalization;
using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Publishing;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Chase;

/// <summary>The real chase against the naive one. Set SHEXEXCHANGE_CHASES for more seeds than CI's.</summary>
public class ChasePropertyTests
{
    private static readonly int Seeds =
        int.Parse(Environment.GetEnvironmentVariable("SHEXEXCHANGE_CHASES") ?? "200", CultureInfo.InvariantCulture);

    /// <summary>Rows stay in memory, or all spill, or those past the first 64 KB do.</summary>
    private static readonly EngineOptions[] Engines =
        [new(), new(1 << 28) { RowShare = 0 }, new(), new(1 << 28) { RowShare = 1.0 / 4096 }, new()];

    /// <summary>Which shortcuts are on. With "Some", each seed has a choice of its own.</summary>
    public static TheoryData<string> Choices => [nameof(Shortcuts.All), nameof(Shortcuts.None), "Some"];

    [Theory, MemberData(nameof(Choices))]
    public void The_chase_agrees_with_the_naive_one(string shortcuts)
    {
        var outcomes = Enumerable.Range(0, Seeds)
            .Select(seed => Compare(seed, new RandomCase(seed, withExpressions: seed % 7 < 3), shortcuts));

        Assert.Superset(
            new HashSet<string> { "ground", "nulls", "endless", "NoSolution", "InvalidValue", "ConstructorCollision" },
            outcomes.ToHashSet());
    }

    [Theory, MemberData(nameof(Choices))]
    public void It_agrees_on_tables_of_several_vectors(string shortcuts)
    {
        var outcomes = Enumerable.Range(0, Seeds / 12)
            .Select(seed => Compare(seed, new RandomCase(seed, rowsEach: 6000), shortcuts));

        Assert.Superset(new HashSet<string> { "ground", "nulls", "NoSolution" }, outcomes.ToHashSet());
    }

    /// <summary>
    /// The naive chase knows only an error's id, and nothing of the labels of nulls or of these options.
    /// </summary>
    [Fact]
    public void Plain_sql_gives_the_same_lines_warnings_and_errors_as_the_shortcuts()
    {
        var outcomes = new List<string>();
        for (var seed = Seeds; seed < 2 * Seeds; seed++)
        {
            var random = new RandomCase(seed, withExpressions: seed % 7 < 2);
            var program = new CompileOptions { OnMissing = (OnMissing)(seed % 3), ShareNull = seed % 2 == 0 };
            outcomes.Add(Transcript(random, program, Shortcuts.All));

            var plain = Transcript(random, program with { MostCasesForeseen = seed % 4 }, Shortcuts.None);
            Assert.True(outcomes[^1] == plain, $"Seed {seed}:\n{random}\n{outcomes[^1]}\n\nbut in SQL:\n{plain}");
        }

        Assert.All(
            ["NoSolution", "MissingValue", "placeholder nodes are shared", "does not meet the shapes"],
            expected => Assert.Contains(outcomes, outcome => outcome.Contains(expected, StringComparison.Ordinal)));
    }

    /// <summary>All that a user sees of an export to a sorted file.</summary>
    private static string Transcript(RandomCase random, CompileOptions program, Shortcuts shortcuts)
    {
        using var folder = new ScratchFolder();
        var (said, path) = (new List<string>(), folder.PathOf("out"));
        var options = new ChaseOptions { Program = program, Engine = new EngineOptions { Shortcuts = shortcuts } };
        try
        {
            var operation = new Operation(said.Add, _ => { }, CancellationToken.None);
            var summary = new FileExport(path, RdfFormat.NQuads, Sort: true)
                .Run(random.Setting, random.Instance, options, operation);
            said.AddRange([$"{summary.NullCount} {summary.IsUniversal}", File.ReadAllText(path)]);
        }
        catch (ExchangeException error)
        {
            said.Add($"{error.Id}: {error.Message}");
        }

        return string.Join('\n', said);
    }

    private static EngineOptions EngineFor(int seed, string shortcuts) => Engines[seed % Engines.Length] with
    {
        Shortcuts = Enum.TryParse<Shortcuts>(shortcuts, out var named)
            ? named
            : (Shortcuts)new Random(seed).Next((int)Shortcuts.All) | Shortcuts.Rewrites,
        RoundsBeforeSearch = seed % 3 == 0 ? 1 + (seed % 2) : 8,
    };

    /// <summary>Asserts that the two agree, and says on what kind of outcome.</summary>
    private static string Compare(int seed, RandomCase random, string shortcuts)
    {
        var expected = NaiveChase.Run(random.Setting, random.Rows);
        var program = seed % 4 == 0 ? new CompileOptions { MostCasesForeseen = 0 } : new CompileOptions();
        var options = new ChaseOptions { Program = program, Engine = EngineFor(seed, shortcuts) };
        try
        {
            if (expected.Failure is { } id)
            {
                Failure.Of(id, () => _ = new Chased(random.Setting, random.Instance, options));
                return id.ToString();
            }

            var actual = new Chased(random.Setting, random.Instance, options);
            CompareGraphs(expected, actual);
            CompareFile(actual, random, options with { Engine = EngineFor(seed + 1, shortcuts) }, sort: seed % 2 == 0);
            return expected.IsEndless ? "endless" : expected.NullCount > 0 ? "nulls" : "ground";
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Seed {seed}:\n{random}\n{error.Message}", error);
        }
    }

    private static void CompareGraphs(NaiveChase expected, Chased actual)
    {
        var graph = actual.Graph;
        var typing = graph.Typing.Shapes.SelectMany(shape =>
            shape.Nodes.Where(node => !graph.IsNull(node)).Select(node => $"{graph.Term(node)} {shape.Label}"));
        AssertSame(expected.Typing, typing);
        Assert.Equal(!expected.IsEndless, graph.IsUniversal);
        if (expected.IsEndless)
        {
            // The two stop differently, so only what has no null in it can be compared.
            AssertSame(
                expected.Lines.Where(line => !line.Contains('(', StringComparison.Ordinal)),
                Lines(actual.Quads.Where(terms => !terms.Any(term => term.IsNull))));
        }
        else
        {
            AssertSame(expected.Lines, Lines(actual.Quads));
            Assert.Equal(expected.NullCount, graph.NullCount);
        }
    }

    /// <summary>A graph in memory would hide a triple that is made twice. A file does not.</summary>
    private static void CompareFile(Chased expected, RandomCase random, ChaseOptions options, bool sort)
    {
        using var folder = new ScratchFolder();
        var format = sort ? RdfFormat.NQuads : RdfFormat.NTriples;
        var summary = new FileExport(folder.PathOf("out"), format, sort)
            .Run(random.Setting, random.Instance, options, Operation.Unattended);
        var lines = File.ReadAllLines(summary.Path);

        AssertSame(expected.Quads.Select(terms => string.Join(' ', terms.Take(sort ? 4 : 3)) + " .").Distinct(), lines);
        Assert.Equal((lines.Length, expected.Graph.NullCount), (summary.TripleCount, summary.NullCount));
        Assert.Equal(sort ? lines.Order(StringComparer.Ordinal) : lines, lines);
    }

    private static void AssertSame(IEnumerable<string> expected, IEnumerable<string> actual) =>
        Assert.Equal(
            string.Join('\n', expected.Order(StringComparer.Ordinal)),
            string.Join('\n', actual.Order(StringComparer.Ordinal)));

    private static IEnumerable<string> Lines(IEnumerable<RdfTerm[]> quads)
    {
        var all = quads.ToArray();
        var parents = all.Where(terms => terms[2].IsNull).ToDictionary(terms => terms[2]);
        return all.Select(terms => string.Join(' ', terms.Select(Name)));

        string Name(RdfTerm term) =>
            term.IsNull
                ? NaiveChase.NullName(Name(parents[term][0]), parents[term][1].Value, term.Kind)
                : term.ToString();
    }
}
