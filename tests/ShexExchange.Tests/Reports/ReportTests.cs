using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ShexExchange.Languages;
using ShexExchange.Reports;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Tests.Reports;

public sealed class ReportTests
{
    private const string Hostile = """
        TABLE [<script>] ([<b a="1">] TEXT, [x]](y)] TEXT)
        SHAPES { :S { :p ["</svg><script>"] ? ; :q LITERAL ? ; :to @:S + } } IRI f(a) = "urn:{a}"
        [<script>](a, b) => { f(a)@:S :p "<img>" ; :q b }
        """;

    [Fact]
    public void A_table_named_like_a_tag_stays_text()
    {
        var page = Write(Setting.Parse(Hostile), ReportFormat.Html);

        Assert.DoesNotMatch("<script|<img|<b a|src=|href=\"[^#]|@import", page);
        Assert.Contains("<caption>[&lt;script&gt;]</caption>", page, StringComparison.Ordinal);
        Assert.Contains("[<script>]", Diagram(page).Descendants("text").Select(text => text.Value));
    }

    [Fact]
    public void The_diagram_dashes_weak_edges_and_marks_faults()
    {
        var page = Write(Setting.Case("bugs/many-emails.exchange"), ReportFormat.Html);
        var diagram = Diagram(page);

        Assert.Equal(
            ["reference |:TBug :rep @:TUser", "reference weak|:TBug :related @:TBug *"],
            diagram.Descendants("path")
                .Where(path => path.HasElements)
                .Select(path => $"{path.Attribute("class").Value}|{path.Value}"));
        Assert.Equal(["line 18  :email", ":TUser"], diagram.Elements("g").Where(box =>
            box.Attribute("class").Value == "Error").Select(box => box.Element("title").Value));
        Assert.All(Regex.Matches(page, "href=\"#([^\"]+)\""), link =>
            Assert.Contains($"id=\"{link.Groups[1]}\"", page, StringComparison.Ordinal));
        Assert.Single(Regex.Matches(page, "<p>A :TUser may have one :email"));
    }

    [Fact]
    public void A_strong_cycle_is_marked() =>
        Assert.Contains(Diagram(Write(Setting.Parse(Hostile), ReportFormat.Html)).Descendants("path"), path =>
            path.Attribute("class")?.Value == "reference Warning");

    [Fact]
    public void A_setting_with_no_rule_has_a_page() =>
        Assert.Single(Diagram(Write(Setting.Parse("TABLE T (a)"), ReportFormat.Html)).Elements("g"));

    [Fact]
    public void Sarif_puts_each_finding_on_its_line_from_the_root_of_the_repository()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf(".git"));
        Directory.CreateDirectory(folder.PathOf("my exports"));
        File.Copy(Repository.Case("chain/linked.exchange"), folder.PathOf("my exports/a.exchange"));
        var setting =
            SettingReader.Read(SourceText.FromFile(folder.PathOf("my exports/a.exchange")), Operation.Unattended);
        var run = JsonNode.Parse(Write(setting, ReportFormat.Sarif))["runs"][0];
        var results = run["results"].AsArray();

        Assert.Equal(["error", "note", "note", "note", "note"], results.Select(result => (string)result["level"]));
        Assert.All(results, result =>
            Assert.Equal(
                (string)result["ruleId"], (string)run["tool"]["driver"]["rules"][(int)result["ruleIndex"]]["id"]));
        Assert.Equal(
            """{"physicalLocation":{"artifactLocation":{"uri":"my%20exports/a.exchange","uriBaseId":"SRCROOT"}"""
                + ""","region":{"startLine":9}}}""",
            results[0]["locations"][0].ToJsonString());
        Assert.Equal(10, (int)results[0]["relatedLocations"][0]["physicalLocation"]["region"]["startLine"]);
    }

    [Fact]
    public void A_sarif_message_has_no_link_and_no_placeholder()
    {
        Assert.DoesNotContain("](", Write(Setting.Parse(Hostile), ReportFormat.Sarif), StringComparison.Ordinal);
        Assert.Contains(
            "seat/{{h}}/{{p}}",
            Write(Setting.Case("hyphen/hyphen.exchange"), ReportFormat.Sarif),
            StringComparison.Ordinal);
    }

    private static XElement Diagram(string page) =>
        XElement.Parse(Regex.Match(page, "<svg.*</svg>", RegexOptions.Singleline).Value);

    private static string Write(ExchangeSetting setting, ReportFormat format)
    {
        using var output = new MemoryStream();
        SettingReport.Of(setting, Operation.Unattended).Write(format, output, Repository.Root);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
