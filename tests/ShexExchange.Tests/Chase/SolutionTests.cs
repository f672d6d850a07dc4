using System.Globalization;
using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Execution;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Tests.Shex;

namespace ShexExchange.Tests.Chase;

/// <summary>Set SHEXEXCHANGE_CHASES for more seeds than CI's.</summary>
public class SolutionTests
{
    private const string People = """IRI f(a) = "http://ex.org/{a}" AS :S  T(a) => { f(a) :id a }""";

    private static readonly int Seeds =
        int.Parse(Environment.GetEnvironmentVariable("SHEXEXCHANGE_CHASES") ?? "40", CultureInfo.InvariantCulture);

    [Fact]
    public void Every_chase_result_conforms_and_is_a_solution_until_a_triple_is_removed()
    {
        var solvable = Enumerable.Range(0, Seeds).Select(seed => new RandomCase(seed))
            .Where(random => NaiveChase.Run(random.Setting, random.Rows).Failure is null);

        var graphs = solvable.Select(CheckResult).ToList();

        Assert.Contains(graphs, graph => !graph.IsUniversal);
        Assert.Contains(graphs, graph => graph.IsUniversal && graph.NullCount > 0);
    }

    [Theory]
    [InlineData(":1 :id '1' ; :boss [ :name 'x'^^<urn:x-shexexchange:null> ] .", true, true)]
    [InlineData(
        ":1 :id '1' ; :boss [ :name 'x'^^<urn:x-shexexchange:null> ], [ :name 'y'^^<urn:x-shexexchange:null> ] .",
        true,
        true)]
    [InlineData(":1 :id '1' ; :boss [ :name 'Ann' ] .", true, false)]
    [InlineData(":1 :id '1' ; :boss :1 ; :name 'x'^^<urn:x-shexexchange:null> .", true, false)]
    [InlineData(":1 :id '1' ; :boss [] .", false, false)]
    [InlineData(":1 :boss [ :name 'Ann' ] .", false, false)]
    [InlineData("", false, false)]
    public void A_solution_may_say_more_and_a_universal_one_may_not(string triples, bool isSolution, bool isUniversal)
    {
        const string Text = "SHAPES { :S { :boss @:B + } :B { :name xsd:string } } " + People;

        Assert.Equal(
            (isSolution, isUniversal),
            (Check(Text, Validating.Graph(triples), false).Passed, Check(
                Text, Validating.Graph(triples), true).Passed));
    }

    [Fact]
    public void Where_the_chase_is_endless_no_solution_is_universal()
    {
        var report = Check(
            "SHAPES { :S { :boss @:S } } " + People,
            Validating.Graph(":1 :id '1' ; :boss :1 . :2 :id '2' ."),
            universal: true);

        Assert.StartsWith(
            "The graph is a solution, but not a universal one.\nThe shapes require values without end",
            report.ToString(),
            StringComparison.Ordinal);
    }

    [Fact]
    public void Where_the_data_breaks_a_shape_no_graph_is_a_solution()
    {
        var report = Check("SHAPES { :S { :id IRI } } " + People, Validating.Graph(":1 :id '1' ."), universal: false);

        Assert.False(report.Passed);
        Assert.Contains(":id", report.Obstacle, StringComparison.Ordinal);
    }

    [Fact]
    public void A_constructor_s_blank_node_is_no_null()
    {
        const string Text = """BLANK b(a) = "b{a}"  T(a) => { b(a) :p :x ; :q :y . b("2") :p :x }""";
        const string Triples = "_:tb1 :p :x ; :q :y . _:tb2 :p :x .";

        Assert.True(Check(Text, Validating.Graph(Triples + "[] :q :y ."), universal: true).Passed);
        Assert.False(Check(Text, Validating.Graph(Triples + "_:tb2 :q :y ."), universal: true).Passed);
        Assert.False(Check(Text, Validating.Graph("_:tb1 :p :x ; :q :y ."), universal: false).Passed);
    }

    private static SolutionReport Check(string statements, RdfGraph graph, bool universal)
    {
        using var folder = new ScratchFolder();
        folder.Write("T.csv", "a\n1");
        var setting = Setting.Parse($"PREFIX : <{Validating.Namespace}> TABLE T (a) {statements}");
        return SolutionCheck.For(setting, Chased.Folder(folder.Path), universal, Operation.Unattended)
            .Of(graph, Operation.Unattended);
    }

    private static ChasedGraph CheckResult(RandomCase random)
    {
        var graph = new Chased(random.Setting, random.Instance).Graph;
        var validation = new GraphValidation(
            ShapeMap.Of(graph.Typing, graph, graph.ShexSchema!), allowsNull: true, Operation.Unattended)
            .Report();
        var check =
            SolutionCheck.For(random.Setting, random.Instance, asksUniversal: graph.IsUniversal, Operation.Unattended);
        var solution = check.Of(graph, Operation.Unattended);
        Assert.True(validation.Failures.Count == 0 && solution.Passed, $"{random}\n{validation}\n{solution}");

        var union = graph.Union();
        foreach (var removed in union.Quads().Where(quad => !graph.IsNull(quad.Subject) && !graph.IsNull(quad.Object)))
        {
            var rest = new GraphBuilder();
            union.Quads().Where(quad => quad != removed).ToList()
                .ForEach(quad =>
                    rest.Add(graph.Term(quad.Subject), graph.Term(quad.Predicate), graph.Term(quad.Object), null));
            var report = check.Of(rest.Build(Prefixes.None), Operation.Unattended);

            Assert.False(report.Passed);
            Assert.Equal([new RdfTriple(union, removed)], report.MissingTriples);
        }

        return graph;
    }
}
