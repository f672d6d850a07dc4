using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Tests.R2rml;

/// <summary>A mapping in several files.</summary>
public sealed class MergedMappingTests : IDisposable
{
    private const string First = """
        @prefix rml: <http://w3id.org/rml/> . @prefix x: <http://a/> . @base <http://a/> .
        <T> rml:logicalSource _:source ; rml:subjectMap [ rml:reference "id" ] ;
          rml:predicateObjectMap [ rml:predicate x:p ; rml:objectMap [ rml:parentTriplesMap <http://b/U> ;
            rml:joinCondition [ rml:child "id" ; rml:parent "id" ] ] ] .
        _:source rml:source [ rml:path "T.csv" ] .
        """;

    private const string Second = """
        @prefix r: <http://w3id.org/rml/> . @prefix x: <http://b/> . @base <http://b/> .
        <U> r:logicalSource _:source ; r:subjectMap [ r:reference "id" ; r:class x:C ] .
        _:source r:source [ r:path "U.csv" ] .
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_file_has_its_own_blank_nodes_base_and_prefixes()
    {
        var setting = Merge(("a.ttl", First), ("b.ttl", Second), ("a.ttl", First));
        Assert.Equal(
            ["x2:1 rdf:type x2:C", "x:1 x:p x2:1"],
            Rml.Run(setting, "T: id | 1", "U: id | 1").Triples);
        Assert.Equal(["a.ttl:3", "b.ttl:2"], setting.Parts.Rules.Select(rule => $"{rule.Location}"));
        Failure.Of(ErrorId.InvalidSetting, () => Mapping.Write(setting, SettingFormat.Exchange), "one base");
    }

    [Fact]
    public void A_part_alone_says_how_to_read_the_whole() =>
        Failure.Of(ErrorId.InvalidSetting, () => Merge(("a.ttl", First)), "a.ttl:3:", "-Merge");

    [Fact]
    public void A_mistake_names_its_file_in_that_files_prefixes() =>
        Failure.Of(
            ErrorId.InvalidSetting,
            () => Merge(("a.ttl", First), ("b.ttl", Second + "\n<http://a/T> r:subjectMap [ r:reference 'x' ] .")),
            "b.ttl:4:",
            "only one rml:subjectMap here, and line 2 of a.ttl has another");

    [Fact]
    public void Files_of_one_name_are_told_apart_and_all_report_their_syntax() =>
        Failure.Of(
            ErrorId.SyntaxError,
            () => Merge(("a/m.ttl", First + "?"), ("b/m.ttl", Second + "?")),
            Path.Combine("a", "m.ttl:5:"),
            Path.Combine("b", "m.ttl:3:"));

    [Fact]
    public void A_setting_is_not_merged() =>
        Failure.Of(ErrorId.InvalidSetting, () => Merge(("a.ttl", First), ("b.exchange", "")), "b.exchange");

    private ExchangeSetting Merge(params (string Name, string Text)[] files) => SettingFile.Merge(
        [.. files.Select(file => SourceText.FromFile(_folder.Write(file.Name, file.Text)))],
        new SettingOptions(),
        Operation.Unattended);
}
