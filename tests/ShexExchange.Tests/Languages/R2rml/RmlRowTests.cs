using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.R2rml;

/// <summary>A blank node for each row, and joins with no condition.</summary>
public sealed class RmlRowTests
{
    private const string Fresh = "rml:termType rml:BlankNode";

    private static readonly string Values = Rml.Map("rml:reference 'v'", Fresh + " ; rml:class :C");

    [Fact]
    public void Identical_rows_and_rows_of_nulls_each_get_a_node()
    {
        var triples = Rml.Triples(Rml.Parse(Values), "T: id,v | 1,a | 1,a | 2,");
        Assert.Equal((5, 3), (triples.Length, triples.DistinctBy(triple => triple.Split(' ')[0]).Count()));
    }

    [Fact]
    public void A_label_depends_on_neither_the_order_nor_the_other_rows()
    {
        var setting = Rml.Parse(Values);
        var triples = Rml.Run(setting, "T: v | a | b | a").Triples;
        Assert.Equal(triples, Rml.Run(setting, "T: v | b | a | a").Triples);
        Assert.Empty(triples.Except(Rml.Run(setting, "T: v | c | a | a | b").Triples));

        // The start of the SHA-256 of the bytes 61 FF, and the count.
        Assert.Contains("_:cT-8dd06b5ab6b594251 :p \"a\"", triples);
    }

    [Fact]
    public void A_known_key_is_the_label() =>
        Assert.Contains(
            "_:cT-7 :p \"a\"", Rml.Triples(Rml.Parse(Values, "TABLE T (id INT PRIMARY KEY, v)"), "T: id,v | 7,a"));

    [Fact]
    public void Each_term_map_has_its_own_nodes_and_a_parent_gives_the_rows_own()
    {
        var setting = Rml.Parse(Rml.Map(Fresh, Fresh) + Rml.Map(
            "rml:parentTriplesMap <#T> ; rml:joinCondition [ rml:child 'id' ; rml:parent 'id' ]", name: "U"));
        var quads = Rml.Run(setting, "T: id | 1 | 1", "U: id | 1").Quads.ToLookup(quad => quad[0].Kind);
        var own = quads[ShexExchange.Rdf.RdfTermKind.BlankNode];
        Assert.Equal(4, own.SelectMany(quad => new[] { quad[0], quad[2] }).Distinct().Count());
        Assert.Equal(
            own.Select(quad => quad[0]).ToHashSet(),
            quads[ShexExchange.Rdf.RdfTermKind.Iri].Select(quad => quad[2]).ToHashSet());
    }

    [Theory]
    [InlineData(null)]
    [InlineData("TABLE T (id, v)")]
    public void Queries_keep_their_repeated_rows_and_do_not_see_a_label(string? tables)
    {
        var onQuery = Values.Replace("<#T>", "<#Q>", StringComparison.Ordinal)
            .Replace("rml:source [ rml:path 'T.csv' ]", "old:query 'SELECT * FROM T'", StringComparison.Ordinal);
        var unfolded = "<#R> rr:logicalTable [ rr:sqlQuery 'SELECT id FROM T' ] ; "
            + "rr:subjectMap [ rr:template '{id}' ; rr:class :R ] .";
        var setting = Rml.Parse(Values + onQuery + unfolded, tables);
        Assert.All(
            [setting, Mapping.Converted(setting, SettingFormat.Exchange)],
            form => Assert.Equal(9, Rml.Run(form, "T: id,v | 1,a | 1,a").Triples.Length));
    }

    [Fact]
    public void A_query_that_repeats_a_row_with_its_key_gives_a_node_for_each()
    {
        var onQuery = Values.Replace(
            "rml:source [ rml:path 'T.csv' ]", "old:query 'SELECT v, upper(v) AS u FROM T'", StringComparison.Ordinal);
        const string Tables = "TABLE T (id INT PRIMARY KEY, v NOT NULL)";
        var setting = Rml.Parse(onQuery, Tables, shapes: ":S { a [:C] ; :p LITERAL }");
        var converted = Mapping.Converted(setting, SettingFormat.Exchange, Setting.Parse(Tables).RelationalSchema);

        Assert.All([setting, converted], form =>
        {
            Assert.True(StaticCheck.KeyCovered.Passes(form, Operation.Unattended));
            Assert.Equal(2, Rml.Run(form, "T: id,v | 1,a | 2,a").Quads.Select(quad => quad[0]).Distinct().Count());
        });
    }

    [Fact]
    public void A_database_table_with_no_key_gives_the_labels_of_its_file()
    {
        var database = TestDatabase.PostgreSql("CREATE TABLE t (v INT); INSERT INTO t VALUES (1), (NULL), (1);");
        var setting = Rml.Parse(Values, "TABLE T (v INT)");
        Assert.Equal(
            Rml.Run(setting, "T: id,v | 1,1 | 2,1 | 3,").Triples,
            new Chased(setting, new([database.Source()])).Triples);
    }

    [Fact]
    public void The_checks_know_that_a_node_has_one_row_also_after_conversion()
    {
        var tables = Setting.Parse("TABLE T (id, v)").RelationalSchema;
        var setting = Rml.Parse(Values, shapes: ":S { a [:C] ; :p LITERAL }");
        Assert.All(
            [setting, Mapping.Converted(setting, SettingFormat.Exchange, tables)],
            form => Assert.True(StaticCheck.KeyCovered.Passes(form, Operation.Unattended)));
        Failure.Of(ErrorId.InvalidSetting, () => Mapping.Write(setting, SettingFormat.R2RML), "no known key");
    }

    [Fact]
    public void With_no_condition_a_row_joins_every_row_of_another_source_and_itself_in_its_own()
    {
        var warnings = new List<string>();
        var setting = Rml.Parse(
            Rml.Map("rml:parentTriplesMap <#U>") + "\n" + Rml.Map("rml:parentTriplesMap <#U>", name: "U"),
            warnings: warnings);
        Assert.Equal(
            [":1 :p :a", ":1 :p :b", ":2 :p :a", ":2 :p :b", ":a :p :a", ":b :p :b"],
            Rml.Triples(setting, "T: id | 1 | 2", "U: id | a | b"));
        Assert.StartsWith("<text>:1  This join has no condition", Assert.Single(warnings), StringComparison.Ordinal);
    }
}
