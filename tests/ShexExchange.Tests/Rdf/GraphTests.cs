using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Tests.Rdf;

public sealed class GraphTests
{
    [Theory]
    [InlineData(20, 300)]
    [InlineData(500_000, 70_000)]
    public void A_graph_is_the_set_of_what_was_added(int terms, int count)
    {
        var (random, builder) = (new Random(terms), new GraphBuilder());
        var added = Enumerable.Range(0, count)
            .Select(i => new Quad(Any(terms), Any(3), Any(terms), i > 9 && i % 2 == 0 ? Any(2) : Quad.DefaultGraph))
            .ToList();
        added.ForEach(builder.Add);
        var graph = builder.Build(Prefixes.None);

        Assert.Equal(added.Distinct().Count(), graph.TripleCount);
        Assert.True(added.ToHashSet().SetEquals(graph.Quads()) && added.TrueForAll(graph.Contains));
        Assert.Equal(added.DistinctBy(quad => quad with { Graph = 0 }).Count(), graph.Union().TripleCount);
        for (var places = 0; places < 8; places++)
        {
            var (s, p, o) = (Given(0), Given(1), Given(2));
            var expected = added.Where(quad =>
                (s ?? quad.Subject, p ?? quad.Predicate, o ?? quad.Object)
                == (quad.Subject, quad.Predicate, quad.Object));
            Assert.True(expected.ToHashSet().SetEquals(graph.Matching(s, p, o)));

            int? Given(int place) => ((places >> place) & 1) == 1 ? added[places][place] : null;
        }

        int Any(int choices) => builder.Intern(TermSpelling.Of(RdfTerm.Iri($"a:{random.Next(choices)}")));
    }

    [Fact]
    public void Each_kind_of_null_counts_once() =>
        Assert.Equal(
            3,
            Graphs.Of(
                $"_:null-1 :p _:null-1, _:b, <{NullSpelling.IriPrefix}1>, "
                + $"'1'^^<{NullSpelling.Datatype}>, '1' .").NullCount);

    [Theory]
    [InlineData("Jose", 2)]
    [InlineData("'Jose'@es", 1)]
    [InlineData("7", 2)]
    [InlineData(":o", 1)]
    [InlineData("http://e/o", 1)]
    [InlineData("Jos", 0)]
    public void A_word_stands_for_a_term_or_for_the_text_of_literals(string word, int count)
    {
        var graph = Graphs.Of(":s :p 'Jose', 'Jose'@es, 7, '7', :o .");

        Assert.Equal(count, TermFilter.Values(graph, word).Count(id => id >= 0));
    }

    [Fact]
    public void A_node_that_cannot_be_read_is_an_error() =>
        Failure.Of(
            ErrorId.InvalidValue,
            () => TermFilter.Node(Graphs.Of(""), "name", "-Predicate"),
            "-Predicate 'name'",
            "xsd:");
}
