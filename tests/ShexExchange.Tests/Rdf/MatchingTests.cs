using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Rdf;

public sealed class MatchingTests
{
    private const string Null = $"^^<{NullSpelling.Datatype}>";

    [Theory]
    [InlineData($":s :p '1'{Null} . :t :p '1'{Null} .", $":s :p '2'{Null} . :t :p '2'{Null} .", true)]
    [InlineData($":s :p '1'{Null} . :t :p '1'{Null} .", $":s :p '1'{Null} . :t :p '2'{Null} .", false)]
    [InlineData($":s :p '1'{Null} .", ":s :p [] .", false)]
    [InlineData(":s :p _:null-1 .", ":s :p [] .", true)]
    [InlineData("_:g { :s :p _:g }", "_:h { :s :p _:h }", true)]
    [InlineData(":g { :s :p :o }", ":s :p :o .", false)]
    [InlineData(
        "_:a :p _:b . _:b :p _:c . _:c :p _:d . _:d :p _:a .",
        "_:a :p _:b . _:b :p _:a . _:c :p _:d . _:d :p _:c .",
        false)]
    public void Graphs_are_equal_up_to_the_names_of_unknowns(string left, string right, bool same) =>
        Assert.Equal(same, Graphs.Differences(Graphs.Of(left), Graphs.Of(right)).Length == 0);

    [Fact]
    public void One_changed_triple_is_reported_alone() =>
        Assert.Equal(
            ["<= _:b :zip \"1\" .", "=> _:y :zip \"2\" ."],
            Graphs.Differences(
                Graphs.Of(":s :p _:a . _:a :name 'n' ; :at _:b . _:b :zip '1' ; :in [] ."),
                Graphs.Of(":s :p _:x . _:x :name 'n' ; :at _:y . _:y :zip '2' ; :in [] .")));

    [Fact]
    public void Both_searches_agree_with_trying_every_mapping()
    {
        var random = new Random(1);
        var outcomes = new HashSet<(bool, bool)>();
        for (var i = 0; i < 400; i++)
        {
            var left = RandomTriples(random);
            var shuffled = Enumerable.Range(0, 4).OrderBy(_ => random.Next()).ToArray();
            var right = random.Next(3) == 0
                ? RandomTriples(random)
                : Apply(shuffled, left.Skip(random.Next(2)).Concat(RandomTriples(random).Take(random.Next(2))));
            var mappings =
                Enumerable.Range(0, 625).Select(n => new[] { n % 5, n / 5 % 5, n / 25 % 5, n / 125 }).ToArray();
            var maps = mappings.Any(mapping => Apply(mapping, left).IsSubsetOf(right));
            var same = mappings.Any(
                mapping => mapping.Order().SequenceEqual([0, 1, 2, 3]) && Apply(mapping, left).SetEquals(right));

            Assert.Equal(
                (maps, same),
                (Homomorphism.Obstacle(GraphOf(left), GraphOf(right), Operation.Unattended) is null,
                    Graphs.Differences(GraphOf(left), GraphOf(right)).Length == 0));
            outcomes.Add((maps, same));
        }

        Assert.Equal(3, outcomes.Count);
    }

    [Fact]
    public void Many_unknowns_take_no_long_search()
    {
        var list = $":list :is ( {string.Concat(Enumerable.Repeat("0 ", 3000))}) .";
        var star = ":star :has " + string.Join(',', Enumerable.Repeat("[ :a [] ]", 5000)) + " .";
        var (left, right) = (Graphs.Of(list + star), Graphs.Of(star + list));

        Graphs.AssertSame(left, right);
        Assert.Null(Homomorphism.Obstacle(left, right, Operation.Unattended));
    }

    [Fact]
    public void A_dead_end_does_not_retry_unrelated_branches()
    {
        var branches = string.Concat(Enumerable.Range(0, 60).Select(i => $":p{i} [], [] ; "));
        var (from, into) = (
            Graphs.Of($":s :p [ {branches} :q [ :r [ :t [] ] ] ] ."),
            Graphs.Of($":s :p [ {branches} :q [ :r [] ], [] ] . [] :t [], [], [] ."));

        Assert.NotNull(Homomorphism.Obstacle(from, into, Operation.Unattended));
    }

    /// <summary>Nodes 0 to 3 are blank, and 4 is an IRI.</summary>
    private static HashSet<(int S, int P, int O)> RandomTriples(Random random) =>
        [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => (random.Next(5), random.Next(4) / 3, random.Next(5)))];

    private static HashSet<(int S, int P, int O)> Apply(int[] mapping, IEnumerable<(int S, int P, int O)> triples) =>
    [
        .. triples.Select(
            triple => (triple.S == 4 ? 4 : mapping[triple.S], triple.P, triple.O == 4 ? 4 : mapping[triple.O])),
    ];

    private static RdfGraph GraphOf(HashSet<(int S, int P, int O)> triples)
    {
        var builder = new GraphBuilder();
        foreach (var (s, p, o) in triples)
        {
            builder.Add(Node(s), RdfTerm.Iri($"a:{p}"), Node(o));
        }

        return builder.Build(Prefixes.None);

        static RdfTerm Node(int number) => number == 4 ? RdfTerm.Iri("a:c") : RdfTerm.Blank($"b{number}");
    }
}
