using ShexExchange.Rdf;

namespace ShexExchange.Tests.Rdf;

/// <summary>Graphs of blank nodes that look alike. Each has its own labels and order, so neither can help.</summary>
public sealed class SymmetricComparisonTests
{
    private static readonly Dictionary<string, Func<Edge[]>> Forms = new()
    {
        ["star"] = () => Star(0, 3000),
        ["ring"] = () => Ring(0, 30_000),
        ["two stars"] = () => [.. Star(0, 3000), .. Star(5000, 3000)],
        ["two linked stars"] = () => [.. Star(0, 2000), .. Star(5000, 1000), new(0, 5000, "q")],
        ["many rings"] = () => [.. Enumerable.Range(0, 1000).SelectMany(ring => Ring(ring * 5, 5))],
        ["path"] = () => Ring(0, 2000)[1..],
        ["path of typed nodes"] = () => [.. Ring(0, 2000)[1..], .. Each(2000, node => new(node, Edge.Constant, "q"))],
        ["binary tree"] = () => Each(4094, node => new(node / 2, node + 1)),
        ["tree of parents"] = () => Each(3279, node => new(node + 1, node / 3)),
        ["random tree"] = () => Randomly(3000, (random, node) => new(random.Next(node + 1), node + 1)),
        ["random graph"] = () => Randomly(3000, (random, _) => new(random.Next(1000), random.Next(1000))),
        ["torus"] = () =>
        [
            .. Each(1600, node => new(node, (node + 40) % 1600)),
            .. Each(1600, node => new(node, (node / 40 * 40) + ((node + 1) % 40), "q")),
        ],
        ["clique"] = () => Each(1600, pair => new(pair / 40, pair % 40)),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void One_missing_triple_is_one_difference(string form)
    {
        var edges = Forms[form]();
        var whole = GraphOf(edges, seed: 1);
        var less = GraphOf(edges.Where((_, index) => index != edges.Length * 2 / 5), seed: 2);

        Assert.StartsWith("<=", Assert.Single(Graphs.Differences(whole, less)), StringComparison.Ordinal);
        Assert.StartsWith("=>", Assert.Single(Graphs.Differences(less, whole)), StringComparison.Ordinal);
        Graphs.AssertSame(whole, GraphOf(edges, seed: 3));
    }

    [Fact]
    public void A_ring_with_a_node_less_differs_only_where_it_closes() =>
        Assert.Equal(3, CountDifferences(Ring(0, 10_000), Ring(0, 9999)));

    [Fact]
    public void One_ring_is_told_from_two_of_half_its_size() =>
        Assert.Equal(4, CountDifferences(Ring(0, 10_000), [.. Ring(0, 5000), .. Ring(5000, 5000)]));

    [Fact]
    public void Copies_that_one_graph_has_more_of_are_not_each_tried_against_all()
    {
        static Edge[] Leaves(int count) => Each(count, leaf => new(Edge.Constant, leaf));

        Assert.Equal(50_000, CountDifferences(Leaves(100_000), Leaves(50_000)));
    }

    [Fact]
    public void Stars_that_each_lost_a_leaf_are_paired_by_size() => Assert.Equal(
        50,
        CountDifferences(
            [.. Enumerable.Range(1, 50).SelectMany(star => Star(star * 1000, star * 3))],
            [.. Enumerable.Range(1, 50).SelectMany(star => Star(star * 1000, (star * 3) - 1))]));

    [Fact]
    public void Graphs_of_different_sizes_need_no_search_even_where_colours_tell_nothing()
    {
        // Every node has two triples in and two out, and the rings differ only in how far their chords reach.
        static Edge[] Chorded(int reach) => [.. Ring(0, 5000), .. Each(5000, node => new(node, (node + reach) % 5000))];

        Assert.NotEqual(0, CountDifferences(Chorded(100), [.. Chorded(101), new(9000, 9001)]));
    }

    private static int CountDifferences(Edge[] left, Edge[] right) =>
        Graphs.Differences(GraphOf(left, seed: 1), GraphOf(right, seed: 2)).Length;

    private static Edge[] Each(int count, Func<int, Edge> edge) =>
        [.. Enumerable.Range(0, count).Select(edge).Distinct()];

    private static Edge[] Randomly(int count, Func<Random, int, Edge> edge)
    {
        var random = new Random(1);
        return Each(count, index => edge(random, index));
    }

    private static Edge[] Star(int hub, int leaves) => Each(leaves, leaf => new(hub, hub + 1 + leaf));

    private static Edge[] Ring(int first, int size) =>
        Each(size, node => new(first + node, first + ((node + 1) % size)));

    private static RdfGraph GraphOf(IEnumerable<Edge> edges, int seed)
    {
        var (builder, shuffled) = (new GraphBuilder(), edges.ToArray());
        new Random(seed).Shuffle(shuffled);
        foreach (var (from, to, predicate) in shuffled)
        {
            builder.Add(Node(from), RdfTerm.Iri("a:" + predicate), Node(to));
        }

        return builder.Build(Prefixes.None);

        RdfTerm Node(int number) => number == Edge.Constant ? RdfTerm.Iri("a:c") : RdfTerm.Blank($"g{seed}n{number}");
    }

    private sealed record Edge(int From, int To, string Predicate = "p")
    {
        public const int Constant = -1;
    }
}
