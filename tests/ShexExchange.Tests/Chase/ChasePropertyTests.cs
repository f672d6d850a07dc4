using System.Globalization;
using ShexExchange.Chase;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Chase;

/// <summary>The real chase against the naive one. Set SHEXEXCHANGE_CHASES for more seeds than CI's.</summary>
public class ChasePropertyTests
{
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("SHEXEXCHANGE_CHASES") ?? "200", CultureInfo.InvariantCulture);

    /// <summary>Rows stay in memory, or all spill, or those past the first 64 KB do.</summary>
    private static readonly EngineOptions[] Engines = [new(), new(1 << 28) { RowShare = 0 }, new(), new(1 << 28) { RowShare = 1.0 / 4096 }, new()];

    [Fact]
    public void The_chase_agrees_with_the_naive_one()
    {
        var outcomes = Enumerable.Range(0, Seeds).Select(seed => Compare(seed, new RandomCase(seed))).ToArray();

        Assert.Superset(
            new HashSet<string> { "ground", "nulls", "endless", "NoSolution", "InvalidValue", "ConstructorCollision" }, outcomes.ToHashSet());
    }

    [Fact]
    public void It_agrees_on_tables_of_several_vectors()
    {
        var outcomes = Enumerable.Range(0, Seeds / 12).Select(seed => Compare(seed, new RandomCase(seed, rowsEach: 6000))).ToArray();

        Assert.Superset(new HashSet<string> { "ground", "nulls", "NoSolution" }, outcomes.ToHashSet());
    }

    /// <summary>Asserts that the two agree, and says on what kind of outcome.</summary>
    private static string Compare(int seed, RandomCase random)
    {
        var expected = NaiveChase.Run(random.Setting, random.Rows);
        var options = new ChaseOptions { ShallowRounds = seed % 3 == 0 ? seed % 2 : 8, Engine = Engines[seed % Engines.Length] };
        try
        {
            if (expected.Failure is { } id)
            {
                Failure.Of(id, () => _ = new Chased(random.Setting, random.Instance, options));
                return id.ToString();
            }

            var actual = new Chased(random.Setting, random.Instance, options);
            CompareGraphs(expected, actual);
            CompareFile(actual, random, options with { Engine = Engines[(seed + 1) % Engines.Length] }, sort: seed % 2 == 0);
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
        var summary = ChaseRun.ToFile(random.Setting, random.Instance, options, folder.PathOf("out"), format, sort, Operation.Unattended);
        var lines = File.ReadAllLines(summary.Path);

        AssertSame(expected.Quads.Select(terms => string.Join(' ', terms.Take(sort ? 4 : 3)) + " .").Distinct(), lines);
        Assert.Equal((lines.Length, expected.Graph.NullCount), (summary.TripleCount, summary.NullCount));
        Assert.Equal(sort ? lines.Order(StringComparer.Ordinal) : lines, lines);
    }

    private static void AssertSame(IEnumerable<string> expected, IEnumerable<string> actual) =>
        Assert.Equal(string.Join('\n', expected.Order(StringComparer.Ordinal)), string.Join('\n', actual.Order(StringComparer.Ordinal)));

    private static IEnumerable<string> Lines(IEnumerable<RdfTerm[]> quads)
    {
        var all = quads.ToArray();
        var parents = all.Where(terms => terms[2].IsNull).ToDictionary(terms => terms[2]);
        return all.Select(terms => string.Join(' ', terms.Select(Name)));

        string Name(RdfTerm term) => term.IsNull ? NaiveChase.NullName(Name(parents[term][0]), parents[term][1].Value, term.Kind) : term.ToString();
    }
}
