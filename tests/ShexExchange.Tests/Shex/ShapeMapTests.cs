using System.Text;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Text;
using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Shex;

public class ShapeMapTests
{
    private static readonly ShexSchema Shapes = Schema("START = @:S :S { } :Other { }");
    private static readonly RdfGraph Data = Graph(":a a :T ; :p :b, 'x'@en . :b a :U ; :p _:c, 'é\\n' .");

    public static TheoryData<string, string> Maps => new()
    {
        { ":a@:S, <http://ex.org/b> @ :Other, _:c@START,", ":S :a|:Other :b|START _:c" },
        { "'x'@en@:S, 'y'@START, 'z'@start@START", ":S \"x\"@en|START \"y\" \"z\"@start" },
        { "{FOCUS a _}@:S, {focus rdf:type :U}@:Other", ":S :a :b|:Other :b" },
        { "{:a :p FOCUS}@:S, {_ a FOCUS}@:Other", ":S :b \"x\"@en|:Other :T :U" },
        { "PREFIX e: <http://ex.org/> BASE <http://ex.org/> e:a@<S>", ":S :a" },
        {
            """[{"node": "http://ex.org/a", "shape": "START"}, {"node": """
                + """{"value": "x", "language": "en"}, "shape": "http://ex.org/S"}]""",
            "START :a|:S \"x\"@en"
        },
        {
            """[{"node": {"subject": "FOCUS", "predicate": "http://ex.org/p", "object": """
                + """null}, "shape": "http://ex.org/S"}]""",
            ":S :a :b"
        },
    };

    [Theory]
    [MemberData(nameof(Maps))]
    public void A_map_selects_its_nodes(string map, string expected) =>
        Assert.Equal(expected, Selection(Read(SourceText.FromString(map))));

    [Theory]
    [InlineData(":a", ":S")]
    [InlineData("http://ex.org/a", "http://ex.org/S")]
    [InlineData("<http://ex.org/a>", "@:S")]
    [InlineData("{FOCUS a :T}", ":S")]
    public void A_node_and_a_shape_are_spelled_as_in_a_map_or_bare(string node, string shape) =>
        Assert.Equal(":S :a", Selection(ShapeMapReader.Of([node], shape, Data, Shapes)));

    [Theory]
    [InlineData(":a@:Othre", "InvalidSchema", "The schema has no shape :Othre. Did you mean `:Other`?")]
    [InlineData(":a@:S\n:b@:S", "SyntaxError", "<text>:2:1  Expected ',' before the next node")]
    [InlineData("SPARQL 'SELECT'@:S", "SyntaxError", "Invoke-RdfQuery")]
    [InlineData("[\n{\"node\": \"http://ex.org/a\"}]", "SyntaxError", "<text>:2:1  This object lacks \"shape\".")]
    public void A_mistake_is_located(string map, string id, string phrase) =>
        Failure.Of(Enum.Parse<ErrorId>(id), () => Read(SourceText.FromString(map)), phrase);

    [Theory]
    [InlineData("")]
    [InlineData("# nothing")]
    [InlineData("[]")]
    [InlineData("{FOCUS a :Absent}@:S")]
    public void A_map_that_selects_nothing_does_not_pass(string map)
    {
        Assert.False(Of(Shapes, Data, map).Passes());
        Assert.False(Of(Shapes, Data, map).Report().Passed);
    }

    [Fact]
    public void What_is_likely_a_slip_is_warned_of()
    {
        var warnings = new List<string>();
        var operation = new Operation(warnings.Add, _ => { }, CancellationToken.None);

        var report = Of(
            Schema(":S { } %:js{ fail() %}"), Data, ":a@:S, :a@:S, :absent@:S, {FOCUS a :V}@:S", operation: operation)
            .Report();

        Assert.Equal((true, 2), (report.Passed, report.ConformantCount));
        Assert.Equal([":js.", ":absent.", "{FOCUS a :V}."], warnings.Select(warning => warning.Split(": ")[1]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(9)]
    public void A_typing_is_the_same_after_it_is_saved(int nodes)
    {
        var typing = new Typing([new TypedNodes(RdfTerm.Iri(Namespace + "S"), [.. Enumerable.Range(0, nodes)])]);
        using var saved = new MemoryStream();
        typing.WriteShapeMap(Data, saved, Operation.Unattended);

        var map = Read(SourceText.FromString(Encoding.UTF8.GetString(saved.ToArray()).ReplaceLineEndings("\r\n")));

        Assert.Equal(Selection(ShapeMap.Of(typing, Data, Shapes)), Selection(map));
        Assert.True(new GraphValidation(map, allowsNull: false, Operation.Unattended).Passes());
    }

    [Fact]
    public void Damaged_maps_are_read_or_refused() =>
        Mutations.AreReadOrRefused(Maps.Select(row => row.Data.Item1), bytes =>
            Of(Shapes, Data, Encoding.UTF8.GetString(bytes)).Report().ToString());

    private static ShapeMap Read(SourceText source) => ShapeMapReader.Read(source, Data, Shapes, Operation.Unattended);

    private static string Selection(ShapeMap map)
    {
        var graph = new ValidationGraph(Data, map.Compiled, Shapes.Prefixes, map.Strangers);
        return string.Join(
            '|',
            map.Targets.Select(
                target => $"{target.Name} {string.Join(' ', target.Nodes.Distinct().Select(graph.Name))}"));
    }
}
