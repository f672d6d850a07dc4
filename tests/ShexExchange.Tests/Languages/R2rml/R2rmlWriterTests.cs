using System.Text.RegularExpressions;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Rdf;

namespace ShexExchange.Tests.R2rml;

public sealed partial class R2rmlWriterTests
{
    private static readonly int Seeds = Environment.GetEnvironmentVariable("SHEXEXCHANGE_EXHAUSTIVE") is null ? 6 : 400;

    [GeneratedRegex(@"SHAPES \{\n.*?\n\}", RegexOptions.Singleline)]
    private static partial Regex Shapes { get; }

    [Fact]
    public void A_table_becomes_a_triples_map_with_the_classes_and_datatypes_of_its_shape()
    {
        var warnings = new List<string>();
        var setting = Setting.Parse("""
            TABLE Sales.[Order] (id INT PRIMARY KEY, [a"{b] TEXT, placed TEXT)
            SHAPES { :O { a [:Order] ; :placed xsd:date ; :by @:C } :C { a [:Customer] } }
            IRI order(id) = "http://ex.org/o/{id}" AS :O
            Sales.[Order](id, note, placed) => { order(id) :placed placed ; :by :acme .
              GRAPH :g { order(id) :note note } }
            """);
        var text = Mapping.Write(setting, SettingFormat.R2RML, new Operation(warnings.Add, _ => { }, default));

        const string Placed = """rr:column "\"placed\"" ; rr:datatype xsd:date""";
        Assert.EndsWith(
            $$"""
            <#order> a rr:TriplesMap ;
                rr:logicalTable [ rr:tableName "\"Sales\".\"Order\"" ] ;
                rr:subjectMap [ rr:template "http://ex.org/o/{\"id\"}" ; rr:class :Order ] ;
                rr:predicateObjectMap [ rr:predicate :placed ; rr:objectMap [ {{Placed}} ] ] ;
                rr:predicateObjectMap [ rr:predicate :by ; rr:object :acme ] ;
                rr:predicateObjectMap [ rr:predicate :note ; rr:objectMap [ rr:column "\"a\"\"{b\"" ] ; rr:graph :g ] .

            <#Order2> a rr:TriplesMap ;
                rr:logicalTable [ rr:tableName "\"Sales\".\"Order\"" ] ;
                rr:subjectMap [ rr:constant :acme ; rr:class :Customer ] .

            """,
            text,
            StringComparison.Ordinal);
        Assert.Contains(warnings, warning => warning.Contains("shapes", StringComparison.Ordinal)
            && warning.Contains("no nulls", StringComparison.Ordinal));
    }

    [Fact]
    public void The_papers_example_keeps_all_but_its_null()
    {
        var (setting, data) = (Setting.Case("bugs/bugs.exchange"), Chased.Folder(Repository.Case("bugs/data")));
        var difference = Graphs.Differences(
            new Chased(setting, data).Graph, new Chased(Mapping.Converted(setting, SettingFormat.R2RML), data).Graph);

        Assert.Matches("^<= .*anon/3> :email .*null", Assert.Single(difference));
    }

    [Fact]
    public void Random_rules_give_the_same_graph_after_conversion()
    {
        var compared = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new RandomCase(seed);
            var setting = Setting.Parse(Shapes.Replace(random.Text, "SHAPES { :A {} :B {} :C {} }"));
            Chased expected = null;
            if (setting.Facts.Triples.Count > 0
                && Record.Exception(() => expected = new Chased(setting, random.Instance)) is null)
            {
                var converted =
                    Mapping.Converted(setting, SettingFormat.R2RML, seed % 2 == 0 ? null : setting.RelationalSchema);
                var differences = Graphs.Differences(expected.Graph, new Chased(converted, random.Instance).Graph);
                Assert.True(
                    differences is [],
                    $"{random}\n{Mapping.Write(setting, SettingFormat.R2RML)}\n{string.Join('\n', differences)}");
                compared++;
            }
        }

        Assert.InRange(compared, Seeds / 2, Seeds);
    }
}
