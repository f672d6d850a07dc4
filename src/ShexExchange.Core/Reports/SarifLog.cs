using System.Text.Json;
using System.Text.Json.Nodes;
using ShexExchange.Analysis;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Reports;

/// <summary>A report as SARIF 2.1.0, which code hosts show on the lines of a pull request.</summary>
internal sealed class SarifLog
{
    private const string RootId = "SRCROOT";

    /// <summary>Stands for the file of a text that was given directly.</summary>
    private const string GivenText = "given-text";

    private readonly SettingReport _report;
    private readonly string _root;

    private SarifLog(SettingReport report, string root) => (_report, _root) = (report, root);

    /// <param name="folder">What paths are relative to, unless the setting is in a Git repository.</param>
    public static void Write(SettingReport report, Stream output, string folder)
    {
        // Code hosts match paths from the root of the repository.
        var root = RepositoryOf(Path.GetDirectoryName(report.Setting.Path)) ?? folder;
        var log = new JsonObject
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new JsonArray(new SarifLog(report, root).Run()),
        };
        using var writer = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        log.WriteTo(writer);
    }

    private static string? RepositoryOf(string? start) =>
        start is null || Path.Exists(Path.Combine(start, ".git")) ? start : RepositoryOf(Path.GetDirectoryName(start));

    private static JsonObject RuleFor(FindingKind kind) =>
        new() { ["id"] = kind.ToString(), ["shortDescription"] = Message(DescriptionOf(kind)) };

    private static string DescriptionOf(FindingKind kind) => kind switch
    {
        FindingKind.NotFullyTyped => "A rule does not name the shape of a node that it writes.",
        FindingKind.Cardinality => "A node can get two values where its shape allows one.",
        FindingKind.NodeKind =>
            "A value can be a literal, an IRI or a blank node where its shape asks for another of these.",
        FindingKind.ClosedShape => "A node can get a predicate that its closed shape does not allow.",
        FindingKind.ValueConstraint => "A value can break its shape's datatype, value set or facet.",
        FindingKind.ConstructorCollision => "Two different things can get one IRI.",
        FindingKind.StrongCycle => "Shapes require one another in a circle.",
        FindingKind.MissingValue => "A required value can be missing, so that the export makes one up.",
        FindingKind.SchemaDrift => "The database differs from what the setting declares.",
        FindingKind.Undecided => "Neither a proof nor a witness was found.",
        FindingKind.Suspicious => "Something is allowed, but is seldom meant.",
    };

    /// <summary>
    /// Braces would be placeholders (section 3.11.5), and <c>[text](target)</c> a link (section 3.11.6).
    /// </summary>
    private static JsonObject Message(string text) => new()
    {
        ["text"] = text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal)
            .Replace("](", "] (", StringComparison.Ordinal),
    };

    private JsonObject Run()
    {
        var driver = new JsonObject
        {
            ["name"] = "ShexExchange",
            ["version"] = typeof(SarifLog).Assembly.GetName().Version!.ToString(3),
            ["rules"] = new JsonArray([.. Enum.GetValues<FindingKind>().Select(RuleFor)]),
        };
        var root = new JsonObject { ["uri"] = IriText.OfFile(_root).TrimEnd('/') + "/" };
        var verdicts =
            _report.Verdicts.Select(each => KeyValuePair.Create(each.Key.Name, (JsonNode?)each.Value.Passed));
        return new JsonObject
        {
            ["tool"] = new JsonObject { ["driver"] = driver },
            ["originalUriBaseIds"] = new JsonObject { [RootId] = root },
            ["results"] = new JsonArray([.. _report.Entries.Select(Result)]),
            ["properties"] = new JsonObject(verdicts),
        };
    }

    private JsonObject Result(ReportEntry entry)
    {
        var finding = entry.Finding;
        var paragraphs = new[] { finding.Message, finding.Tables?.ToString(), finding.Hint }.OfType<string>();
        var related = finding.Rules.Where(rule => rule.Line != finding.Location.Line).DistinctBy(rule => rule.Line);
        return new JsonObject
        {
            ["ruleId"] = finding.Kind.ToString(),
            ["ruleIndex"] = (int)finding.Kind,
            ["level"] = entry.Level.ToString().ToLowerInvariant(),
            ["message"] = Message(string.Join("\n\n", paragraphs)),
            ["locations"] = Places([finding.Location]),
            ["relatedLocations"] = Places(related),
        };
    }

    /// <summary>A finding about the whole setting stands on its first line: code hosts show none without one.</summary>
    private JsonArray Places(IEnumerable<SourceLocation> locations) =>
    [
        .. from location in locations
           let path = location.Source is null ? _report.Setting.Path : location.File
           let artifact = path is null ? new JsonObject { ["uri"] = GivenText } : Artifact(path)
           let region = new JsonObject { ["startLine"] = Math.Max(1, location.Line) }
           let place = new JsonObject { ["artifactLocation"] = artifact, ["region"] = region }
           select (JsonNode)new JsonObject { ["physicalLocation"] = place },
    ];

    private JsonObject Artifact(string path)
    {
        var relative = Path.GetRelativePath(_root, path);
        var parts = relative.Split(Path.DirectorySeparatorChar);
        var isUnderRoot = !Path.IsPathRooted(relative) && parts[0] != "..";
        return isUnderRoot
            ? new JsonObject { ["uri"] = string.Join('/', parts.Select(Uri.EscapeDataString)), ["uriBaseId"] = RootId }
            : new JsonObject { ["uri"] = IriText.OfFile(path) };
    }
}
