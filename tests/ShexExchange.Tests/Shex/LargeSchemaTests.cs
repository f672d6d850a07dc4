using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Text;
using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Shex;

public class LargeSchemaTests
{
    private const string Thing = ":Thing { :a @:Thing * ; :b @:Thing * ; :c @:Thing * ; :name xsd:string ? }";

    [Theory]
    [InlineData("", 3000)]
    [InlineData("ABSTRACT ", 600)]
    public void Many_shapes_extend_one_that_refers_to_itself(string head, int count)
    {
        var shapes = head + Thing
            + Repeat(count, i => $":S{i} EXTENDS @:Thing {{ a [:T{i}] ; :p{i} @:Thing OR LITERAL ? }}");
        var chain = Repeat(30, i => $":n{i} a :T{i} ; :a :n{i + 1} .");
        var schema = Schema(shapes);

        Assert.True(Of(schema, Graph(chain + ":n30 a :T7 ."), ":n0@:S0").Report().Passed);
        Assert.False(Of(schema, Graph(":n0 a :T0 ; :a :n1 . :n1 a :T7 ; :name 1 ."), ":n0@:S0").Report().Passed);
    }

    [Fact]
    public void A_reference_tries_no_descendant_that_only_adds_predicates()
    {
        var schema = Schema(Thing + Repeat(600, i => $":S{i} EXTENDS @:Thing {{ :p{i} . }}"));

        Assert.IsType<ShapeTest>(SchemaCompiler.Compile(schema).Labels[RdfTerm.Iri(Namespace + "Thing")]);
    }

    [Fact]
    public void Leaving_out_descendants_changes_no_verdict()
    {
        var random = new Random(1);
        var pick = new RandomSchemas(random);
        string[] labels = [":A", ":B", ":C", ":D"];
        RdfTerm[] nodes = [Iri(":a"), Iri(":b"), Iri(":c"), Iri(":d"), Integer("1"), Integer("2")];
        for (var i = 0; i < 300; i++)
        {
            var (shapes, triples) = (Repeat(labels.Length, Declaration), pick.Graph());
            var (schema, graph) = (Schema(shapes), Graph(triples));
            var naive = NaiveValidator.Solve(schema, graph, nodes, [[.. labels.Select(Iri)]]);
            foreach (var label in labels)
            {
                var passes = Of(schema, graph, ":a@" + label).Report().Passed;
                Assert.True(passes == naive.Conforms(Iri(":a"), Iri(label)), $"{label}\n{shapes}\n{triples}");
            }
        }

        static RdfTerm Iri(string name) => RdfTerm.Iri(Namespace + name[1..]);

        static RdfTerm Integer(string text) => RdfTerm.Literal(text, Xsd.Integer);

        string Declaration(int index)
        {
            var parent = index == 0 ? "" : "EXTENDS @" + labels[random.Next(index)];
            var value = pick.Pick([".", "IRI", "[1 :b]"]);
            return $"{pick.Pick(["", "", "", "ABSTRACT"])} {labels[index]} {parent} "
                + $"{pick.Pick(["", "", "", "CLOSED", "EXTRA :p"])} "
                + $"{{ {pick.Pick([":p", ":q", ":r"])} {value} {pick.Pick(["", "?", "*"])} }}";
        }
    }

    [Theory]
    [InlineData("<a:S> {}")]
    [InlineData("""{ "type": "Schema" }""")]
    public void A_stop_ends_the_reading(string text)
    {
        var stopped = new Operation(_ => { }, _ => { }, new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => ShexReader.Read(SourceText.FromString(text), null, stopped));
    }
}
