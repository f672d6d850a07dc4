using System.Text.Json.Nodes;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Tests.Shex;

/// <summary>The ShEx community's test suite, shexTest.</summary>
public class ShexSuiteTests
{
    private const string Home = "https://raw.githubusercontent.com/shexSpec/shexTest/master/";

    /// <summary>
    /// Tests that contradict the specification, each with the reason. One that starts to pass fails the run.
    /// </summary>
    private static readonly Dictionary<string, string> KnownFailures = [];

    [Fact]
    public void Validation() => Run("validation", 1182, test =>
    {
        var action = test["action"]!;
        var schema = SchemaFor(action);
        var graph = RdfReader.Read(
            Open("validation", action["data"]),
            RdfFormat.Turtle,
            Address("validation", action["data"]),
            Operation.Unattended);
        var map = action["map"] is { } file ? Open("validation", file) : SourceText.FromString(MapOf(action));

        var report = new GraphValidation(
            ShapeMapReader.Read(map, graph, schema, Operation.Unattended), allowsNull: false, Operation.Unattended)
            .Report();

        Assert.True(report.Passed == ((string?)test["@type"] == "sht:ValidationTest"), report.ToString());
        Assert.All(report.Failures, failure => Assert.NotEmpty(failure.Reasons));
        if (test["result"] is { } results && action["map"] is not null)
        {
            var failing = Json("validation", results)
                .AsObject()
                .Where(node => !(bool)node.Value![0]!["result"]!)
                .Select(node => node.Key);
            Assert.Equal(failing.Order(), report.Failures.Select(failure => failure.Node.Value).Order());
        }
    });

    [Fact]
    public void Representation() => Run("schemas", 433, test =>
    {
        var baseIri = Address("schemas", test["shex"]);
        var expected = Absolute(Json("schemas", test["json"]), baseIri);
        var compact = Parse(Open("schemas", test["shex"]));
        var json = Parse(Open("schemas", test["json"]));

        foreach (var schema in new[] { compact, json, Rewritten(compact), Rewritten(json) })
        {
            var written = Absolute(JsonNode.Parse(ShexjWriter.Write(schema))!, baseIri);
            Assert.True(JsonNode.DeepEquals(expected, written), $"{expected.ToJsonString()}\n{written.ToJsonString()}");
        }

        ShexSchema Rewritten(ShexSchema schema) => Parse(SourceText.FromString(ShexWriter.Write(schema)));

        ShexSchema Parse(SourceText source) =>
            Diagnostics.Gather(diagnostics => ShexReader.Parse(source, baseIri, diagnostics, Operation.Unattended));
    });

    [Fact]
    public void Negative_syntax() =>
        Run("negativeSyntax", 100, test =>
            Failure.Of(ErrorId.SyntaxError, () => ShexReader.Read(Open("negativeSyntax", test["shex"]))));

    [Fact]
    public void Negative_structure() =>
        Run("negativeStructure", 14, test =>
            Failure.Of(ErrorId.InvalidSchema, () => ShexReader.Read(Open("negativeStructure", test["shex"]))));

    private static void Run(string folder, int count, Action<JsonNode> check)
    {
        var tests = Json(folder, "manifest.jsonld")["@graph"]![0]!["entries"]!.AsArray();
        var surprises = (
            from test in tests
            let name = $"{folder}/{test["name"]}"
            let error = Record.Exception(() => check(test))
            where (error is not null) != KnownFailures.ContainsKey(name)
            select $"{name}: {error?.Message ?? "passes, but is listed as a known failure"}").ToList();

        Assert.Equal(count, tests.Count);
        Assert.True(surprises.Count == 0, string.Join('\n', surprises));
    }

    /// <summary>The definitions of EXTERNAL shapes are supplied as a user would: by importing them.</summary>
    private static ShexSchema SchemaFor(JsonNode action)
    {
        var source = Open("validation", action["schema"]);
        if (action["shapeExterns"] is { } definitions)
        {
            source = SourceText.FromString(
                $"IMPORT <{action["schema"]}> IMPORT <{definitions}>", Repository.Suite("shextest/validation"));
        }

        return ShexReader.Read(source, Address("validation", action["schema"]));
    }

    private static string MapOf(JsonNode action)
    {
        var focus = action["focus"]!;
        var isIri = focus is JsonValue && !focus.ToString().StartsWith("_:", StringComparison.Ordinal);
        var association =
            new JsonObject
            {
                ["node"] = isIri ? Address("validation", focus) : focus.DeepClone(),
                ["shape"] = (string?)action["shape"] ?? "START",
            };
        return new JsonArray(association).ToJsonString();
    }

    /// <summary>The suite's ShExJ spells some imports in full, where the ShExC has them relative.</summary>
    private static JsonNode Absolute(JsonNode json, string baseIri)
    {
        if (json["imports"] is JsonArray imports)
        {
            json["imports"] =
                new JsonArray([.. imports.Select(import => (JsonNode)IriText.Resolve(baseIri, (string)import!))]);
        }

        return json;
    }

    private static string Address(string folder, JsonNode? file) => IriText.Resolve($"{Home}{folder}/", (string)file!);

    private static SourceText Open(string folder, JsonNode? file) =>
        SourceText.FromFile(Path.Combine(Repository.Suite("shextest/" + folder), (string)file!));

    private static JsonNode Json(string folder, JsonNode? file) => JsonNode.Parse(Open(folder, file).ReadToEnd())!;
}
