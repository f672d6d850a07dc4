using System.Globalization;
using ShexExchange.Rdf;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Tests.Shex;

/// <summary>Set SHEXEXCHANGE_SCHEMAS for a longer run than CI's.</summary>
public class ValidatorPropertyTests
{
    private static readonly int Count =
        int.Parse(Environment.GetEnvironmentVariable("SHEXEXCHANGE_SCHEMAS") ?? "100", CultureInfo.InvariantCulture);

    private static readonly RdfTerm[] Nodes = [.. RandomSchemas.Nodes.Select(TermOf)];

    [Fact]
    public void Verdicts_are_those_of_the_naive_validator_in_any_order()
    {
        var (random, passes) = (new Random(1), 0L);
        var pairs = RandomSchemas.Layers.SelectMany(layer => layer)
            .SelectMany(label => RandomSchemas.Nodes.Select(node => (Node: node, Label: label))).ToArray();
        for (var i = 0; i < Count; i++)
        {
            var (shapes, triples) = (new RandomSchemas(random).Schema(), new RandomSchemas(random).Graph());
            var (schema, graph) = (Validating.Schema(shapes), Validating.Graph(triples));
            var naive = NaiveValidator.Solve(
                schema, graph, Nodes, RandomSchemas.Layers.Select(layer => layer.Select(TermOf).ToArray()));
            var expected = pairs.Where(pair => !naive.Conforms(TermOf(pair.Node), TermOf(pair.Label)))
                .Select(pair => (TermOf(pair.Node), pair.Label))
                .ToHashSet();
            for (var order = 0; order < 3; order++)
            {
                random.Shuffle(pairs);
                var map = string.Join(',', pairs.Select(pair => $"{pair.Node}@{pair.Label}"));
                var report = Validating.Of(schema, graph, map).Report();
                Assert.True(
                    expected.SetEquals(report.Failures.Select(failure => (failure.Node, failure.Shape))),
                    $"{shapes}\n{triples}\n{report}");
                Assert.All(report.Failures, failure => Assert.NotEmpty(failure.Reasons));
                passes += report.ConformantCount;
            }
        }

        Assert.InRange(passes / (3.0 * Count * pairs.Length), 0.25, 0.75);
    }

    [Fact]
    public void Triples_that_fit_several_constraints_are_shared_out_as_the_naive_validator_does()
    {
        var (random, passes) = (new Random(2), 0);
        for (var i = 0; i < 2 * Count; i++)
        {
            var shapes = ":S " + new RandomSchemas(random).OverlappingShape();
            var triples = string.Concat(
                RandomSchemas.Nodes.Where(_ => random.Next(2) == 0).Take(4).Select(value => $":n :p {value} . "));
            var (schema, graph) = (Validating.Schema(shapes), Validating.Graph(triples));
            var expected = NaiveValidator.Solve(schema, graph, [TermOf(":n")], [[TermOf(":S")]])
                .Conforms(TermOf(":n"), TermOf(":S"));

            Assert.True(expected == Validating.Of(schema, graph, ":n@:S").Report().Passed, $"{shapes}\n{triples}");
            passes += expected ? 1 : 0;
        }

        Assert.InRange(passes / (2.0 * Count), 0.25, 0.75);
    }

    [Fact]
    public void A_schema_reads_back_the_same_from_either_syntax()
    {
        var random = new Random(3);
        for (var i = 0; i < Count / 3; i++)
        {
            var schema = Validating.Schema(new RandomSchemas(random).Schema());
            var json = ShexjWriter.Write(schema);

            Assert.Equal(json, ShexjWriter.Write(ShexReader.Read(SourceText.FromString(json))));
            Assert.Equal(json, ShexjWriter.Write(ShexReader.Read(SourceText.FromString(ShexWriter.Write(schema)))));
        }
    }

    private static RdfTerm TermOf(string name) =>
        name[0] == ':' ? RdfTerm.Iri(Validating.Namespace + name[1..]) : RdfTerm.Literal(name, Xsd.Integer);
}
