using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;
using static ShexExchange.Tests.R2rml.Calls;

namespace ShexExchange.Tests.R2rml;

/// <summary>The terms and joins that RML has and R2RML lacks.</summary>
public sealed class RmlTermTests
{
    private static readonly string V = Column("v"), IsA = Equal(V, Fixed("a"));

    [Theory]
    [InlineData("IRI", "é%2Fb%25")]
    [InlineData("URI", "%C3%A9%2Fb%25")]
    [InlineData("UnsafeIRI", "é/b%")]
    [InlineData("UnsafeURI", "é/b%")]
    public void A_term_type_says_how_values_are_encoded(string type, string text) =>
        Assert.Equal(
            [$":1 :p <http://e/{text}20>"],
            Triples($"rml:template 'http://e/{{v}}' ; rml:termType rml:{type}", "1,é/b%20"));

    [Fact]
    public void An_unsafe_template_takes_the_base_only_where_it_is_relative_and_must_give_an_iri()
    {
        const string Unsafe = "rml:template '{v}' ; rml:termType rml:UnsafeIRI";
        Assert.Equal([":1 :p :a", ":2 :p <urn:b>"], Triples(Unsafe, "1,a | 2,urn:b"));
        Failure.Of(ErrorId.InvalidValue, () => Triples(Unsafe, "1,a b"), "a b");
    }

    [Fact]
    public void A_language_and_a_datatype_come_from_the_data()
    {
        Assert.Equal(
            [":1 :p \"1\"@en-GB"],
            Triples("rml:reference 'id' ; rml:languageMap [ rml:template '{v}-GB' ]", "1,en | 2,"));
        Assert.Equal(
            [":1 :p \"7\"^^:a", ":2 :p \"7\"^^xsd:int"],
            Triples($"{Fixed("7")} ; rml:datatypeMap [ {If(IsA, V, "rml:constant xsd:int")} ]", "1,a | 2,b"));
        Failure.Of(
            ErrorId.InvalidValue, () => Triples($"{V} ; rml:languageMap [ {V} ]", "1,not a tag"), "not a tag");
    }

    [Fact]
    public void A_function_makes_any_kind_of_term_in_any_position()
    {
        var iri = Upper("rml:template 'e:{v}'");
        var setting = Rml.Parse(Rml.Map($"{Upper(V)} ; rml:termType rml:BlankNode", $"{iri} ; rml:graphMap [ {iri} ]")
            .Replace("rml:predicate :p", $"rml:predicateMap [ {iri} ]", StringComparison.Ordinal));
        Assert.Equal(["<E:A> <E:A> _:tA <E:A>"], Rml.Triples(setting, "T: v | a"));
    }

    [Fact]
    public void A_condition_holds_back_only_its_own_term()
    {
        var isNotC = FnO("idlab:notEqual", "valueParam", V, "valueParam2", Fixed("c"));
        var map = Rml.Map(
            $"rml:template '{{v}}!' ; rml:language 'en' ; rml:condition [ {IsA} ]",
            $"rml:template '{{id}}' ; rml:class :C ; rml:condition [ {isNotC} ]");
        Assert.Equal(
            [":1 :p \"a!\"@en", ":1 rdf:type :C", ":2 rdf:type :C"],
            Rml.Triples(Rml.Parse(map), "T: id,v | 1,a | 2,b | 3,c"));
    }

    [Fact]
    public void Functions_choose_among_subjects_predicates_and_graphs()
    {
        var subject = If(IsA, "rml:template 'e:a{id}'", "rml:template 'e:b{id}'");
        var graph = If(IsA, "rml:constant rml:defaultGraph", "rml:constant :g");
        var predicate = If(IsA, Fixed("e:p"), Fixed("e:q"));
        var map = Rml.Map("rml:parentTriplesMap <#T>", $"{subject} ; rml:graphMap [ {graph} ]")
            .Replace("rml:predicate :p", $"rml:predicateMap [ {predicate} ]", StringComparison.Ordinal);
        Assert.Equal(
            ["<e:a1> <e:p> <e:a1>", "<e:b2> <e:q> <e:b2> :g"], Rml.Triples(Rml.Parse(map), "T: id,v | 1,a | 2,"));
    }

    [Fact]
    public void A_text_with_no_pieces_costs_no_other_triple()
    {
        var pieces = FnO("grel:string_substring", "valueParameter", Split(V), "param_int_i_from", Fixed("2"));
        var setting = Rml.Parse(Rml.Map(If(IsA, Fixed("none"), pieces), "rml:template '{id}' ; rml:class :C"));
        Assert.Equal(
            [":1 :p \"c\"", ":1 rdf:type :C", ":2 rdf:type :C", ":3 :p \"none\"", ":3 rdf:type :C"],
            Rml.Triples(setting, "T: id,v | 1,abc;;d | 2, | 3,a"));
    }

    [Fact]
    public void A_join_compares_templates_and_pieces_or_is_a_call()
    {
        Assert.Equal([":1 :p :xa"], Joined("rml:childMap [ rml:template 'x{v}' ] ; rml:parent 'id'"));
        Assert.Equal([":1 :p :a", ":2 :p :a", ":2 :p :xa"], Joined($"rml:childMap [ {Split(V)} ] ; rml:parent 'id'"));
        Assert.Equal([":1 :p :a"], Joined(Equal(Upper(V), Upper("old:parentTermMap [ rml:reference 'id' ]"))));

        static string[] Joined(string condition) => Rml.Triples(
            Rml.Parse(Rml.Map($"rml:parentTriplesMap <#U> ; rml:joinCondition [ {condition} ]")
                + "<#U> rml:logicalSource [ rml:source 'U.csv' ] ; rml:subjectMap [ rml:template '{id}' ] ."),
            "T: id,v | 1,a | 2,a;xa | 3,",
            "U: id | a | xa");
    }

    [Fact]
    public void Functions_and_words_for_null_work_on_the_types_of_a_database()
    {
        var database = TestDatabase.PostgreSql(
            "CREATE TABLE t (id INT, v INT); INSERT INTO t VALUES (1, 7), (2, -1), (3, NULL), (4, 8);");
        var number = If(Equal(V, Fixed("")), Fixed("none"), If(Equal(V, Fixed("7")), V, Upper(V)));
        var setting = Rml.Parse(Rml.Map(number).Replace(
            "rml:path 'T.csv' ]", "rml:null '-1', 'n/a' ] ; rr:tableName 't'", StringComparison.Ordinal));
        Assert.All(
            [setting, Mapping.Converted(setting, SettingFormat.Exchange)],
            form => Assert.Equal(
                [":1 :p \"7\"^^xsd:integer", ":2 :p \"none\"", ":3 :p \"none\"", ":4 :p \"8\""],
                new Chased(form, new([database.Source()])).Triples));
    }

    [Fact]
    public void Functions_are_written_to_r2rml_as_sql()
    {
        var setting = Rml.Parse(Rml.Map(If(IsA, Upper(V), Split(V))), "TABLE T (id, v)");
        Assert.Equal(
            [":1 :p \"A\"", ":2 :p \"b\"", ":2 :p \"c\""],
            Rml.Run(Mapping.Converted(setting, SettingFormat.R2RML), "T: id,v | 1,a | 2,b;c | 3,").Triples);
    }

    [Fact]
    public void The_checks_see_through_a_choice_but_a_split_may_give_two_values()
    {
        const string Tables = "TABLE T (id INT PRIMARY KEY, v TEXT)", Shapes = ":S { a [:C] ; :p . ? }";
        var subject = FnO("idlab:trueCondition", "strBoolean", Equal(V, V), "str", "rml:template 'e:{id}'");

        Assert.True(IsKeyCovered(If(IsA, Upper(V), Fixed("other"))));
        Assert.False(IsKeyCovered(Split(V)));

        bool IsKeyCovered(string value) => StaticCheck.KeyCovered.Passes(
            Rml.Parse(Rml.Map(value, subject + " ; rml:class :C"), Tables, Shapes), Operation.Unattended);
    }

    private static string[] Triples(string objectMap, string rows) =>
        Rml.Triples(Rml.Parse(Rml.Map(objectMap)), "T: id,v | " + rows);
}
