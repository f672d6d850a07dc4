using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.R2rml;

/// <summary>Short ways to write RML, and to run it on CSV files.</summary>
internal static class Rml
{
    /// <summary>On one line, as <see cref="Mapping.Header"/> is.</summary>
    private const string Header = "@prefix csvw: <http://www.w3.org/ns/csvw#> . "
        + "@prefix grel: <http://users.ugent.be/~bjdmeest/function/grel.ttl#> . "
        + "@prefix idlab: <https://w3id.org/imec/idlab/function#> . "
        + "@prefix fnml: <http://semweb.mmlab.be/ns/fnml#> . @prefix fno: <https://w3id.org/function/ontology#> . ";

    public static ExchangeSetting Parse(
        string turtle, string tables = null, string shapes = null, List<string> warnings = null) =>
        Mapping.Parse(Header + turtle, tables, shapes, warnings is null ? null : Collecting(warnings));

    public static Operation Collecting(List<string> warnings) => new(warnings.Add, _ => { }, default);

    /// <summary>A triples map on the file of its own name, with one object map under <c>:p</c>.</summary>
    public static string Map(string objectMap, string subjectMap = "rml:template '{id}'", string name = "T") =>
        $"<#{name}> rml:logicalSource [ rml:source [ rml:path '{name}.csv' ] ] ; rml:subjectMap [ {subjectMap} ] ; "
        + $"rml:predicateObjectMap [ rml:predicate :p ; rml:objectMap [ {objectMap} ] ] . ";

    /// <param name="tables">As <see cref="Chased.From(string, string[])"/> takes them.</param>
    public static Chased Run(ExchangeSetting setting, params string[] tables) =>
        Run(setting, ReadingOptions.Default, tables);

    public static Chased Run(ExchangeSetting setting, ReadingOptions options, params string[] tables)
    {
        using var folder = new ScratchFolder();
        foreach (var parts in tables.Select(table => table.Split(": ", 2)))
        {
            folder.Write(parts[0] + ".csv", parts[1].Replace(" | ", "\n", StringComparison.Ordinal));
        }

        return new Chased(setting, new([FileSource.At(folder.Path, options)]));
    }

    /// <summary>The triples of the mapping, which its <c>.exchange</c> form must give too.</summary>
    public static string[] Triples(ExchangeSetting setting, params string[] tables)
    {
        var triples = Run(setting, tables).Triples;
        Assert.Equal(triples, Run(Mapping.Converted(setting, SettingFormat.Exchange), tables).Triples);
        return triples;
    }
}
