using System.Text.Json;
using System.Text.Json.Nodes;
using ShexExchange.Analysis;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Reports;

/// <summary>A report as SARIF 2.1.0, which code hosts show on the lines of a pull request.</summary>
internal sealed class SarifLog(SettingReport report, string folder)
{
    private const string RootId = "SRCROOT";

    /// <summary>Stands for the file of a text that was given directly.</summary>
    private const string GivenText = "given-text";

    private static readonly Dictionary<FindingKind, string> Descriptions = new()
    {
        [FindingKind.NotFullyTyped] = "A rule does not name the shape of a node that it writes.",
        [FindingKind.Cardinality] = "A node can get two values where its shape allows one.",
        [FindingKind.NodeKind] = "A value can be a literal, an IRI or a blank node where its shape asks for another of these.",
        [FindingKind.ClosedShape] = "A node can get a predicate that its closed shape does not allow.",
        [FindingKind.ValueConstraint] = "A value can break its shape's datatype, value set or facet.",
        [FindingKind.ConstructorCollision] = "Two different things can get one IRI.",
        [FindingKind.StrongCycle] = "Shapes require one another in a circle.",
        [FindingKind.MissingValue] = "A required value can be missing, so that the export makes one up.",
        [FindingKind.SchemaDrift] = "The database differs from what the setting declares.",
        [FindingKind.Undecided] = "Neither a proof nor a witness was found.",
        [FindingKind.Suspicious] = "Something is allowed, but is seldom meant.",
    };

    /// <summary>Code hosts match paths from the root of the repository.</summary>
    private readonly string _root = RepositoryOf(Path.GetDirectoryName(report.Setting.Path)) ?? folder;

    public void Write(Stream output)
    {
        var driver = new JsonObject
        {
            ["name"] = "ShexExchange",
            ["version"] = typeof(SarifLog).Assembly.GetName().Version!.ToString(3),
            ["rules"] = new JsonArray([.. Enum.GetValues<FindingKind>().Select(RuleFor)]),
        };
        var run = new JsonObject
        {
            ["tool"] = new JsonObject { ["driver"] = driver },
            ["originalUriBaseIds"] = new JsonObject { [RootId] = new JsonObject { ["uri"] = IriText.OfFile(_root).TrimEnd('/') + "/" } },
            ["results"] = new JsonArray([.. report.Entries.Select(Result)]),
            ["properties"] = new JsonObject(
                report.Verdicts.Select(verdict => KeyValuePair.Create(verdict.Key.Name, (JsonNode?)verdict.Value.Passed))),
        };
        using var writer = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        var log = new JsonObject { ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json", ["version"] = "2.1.0", ["runs"] = new JsonArray(run) };
        log.WriteTo(writer);
    }

    private static string? RepositoryOf(string? start) =>
        start is null || Path.Exists(Path.Combine(start, ".git")) ? start : RepositoryOf(Path.GetDirectoryName(start));

    private static JsonObject RuleFor(FindingKind kind) => new() { ["id"] = kind.ToString(), ["shortDescription"] = Message(Descriptions[kind]) };

    /// <summary>Braces would be placeholders (section 3.11.5), and <c>[text](target)</c> a link (section 3.11.6).</summary>
    private static JsonObject Message(string text) => new()
    {
        ["text"] = text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal)
            .Replace("](", "] (", StringComparison.Ordinal),
    };

    private JsonObject Result(Entry entry)
    {
        var finding = entry.Finding;
        return new JsonObject
        {
            ["ruleId"] = finding.Kind.ToString(),
            ["ruleIndex"] = (int)finding.Kind,
            ["level"] = entry.Level.ToString().ToLowerInvariant(),
            ["message"] = Message(string.Join("\n\n", new[] { finding.Message, finding.Exhibit?.ToString(), finding.Hint }.OfType<string>())),
            ["locations"] = Places([finding.Location]),
            ["relatedLocations"] = Places(finding.Rules.Where(rule => rule.Line != finding.Location.Line).DistinctBy(rule => rule.Line)),
        };
    }

    /// <summary>A finding about the whole setting stands on its first line, since code hosts show none that has no place.</summary>
    private JsonArray Places(IEnumerable<SourceLocation> locations) =>
    [
        .. from location in locations
           let path = location.Source is null ? report.Setting.Path : location.File
           let artifact = path is null ? new JsonObject { ["uri"] = GivenText } : Artifact(path)
           let region = new JsonObject { ["startLine"] = Math.Max(1, location.Line) }
           let place = new JsonObject { ["artifactLocation"] = artifact, ["region"] = region }
           select (JsonNode)new JsonObject { ["physicalLocation"] = place },
    ];

    private JsonObject Artifact(string path) =>
        Path.GetRelativePath(_root, path) is var relative && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar) is [not "..", ..] parts
            ? new JsonObject { ["uri"] = string.Join('/', parts.Select(Uri.EscapeDataString)), ["uriBaseId"] = RootId }
            : new JsonObject { ["uri"] = IriText.OfFile(path) };
}
