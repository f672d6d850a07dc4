using ShexExchange.Chase;
using ShexExchange.Errors;

namespace ShexExchange.Tests.Chase;

/// <summary>What rules make of rows, before any shape has a say.</summary>
public class RuleTests
{
    private const string Pairs = "TABLE T (a, b) IRI f(x) = \"http://ex.org/f/{x}\" ";
    private const string People = Pairs + "TABLE P (k, iri) T(a, b) => { k(a) :p f(b) } IRI k(x) = LOOKUP P(k, iri)";

    [Theory]
    [InlineData("T(a, _) => { f(a) :p 1 }", "São Tomé/(x),", "<f/São%20Tomé%2F%28x%29> :p \"1\"^^xsd:integer")]
    [InlineData(
        "LITERAL t(x, y) = \"{{{x}}} \\\"{y}\" T(a, b) => { :s :p t(a, b)@en }",
        "A&B 2,é",
        ":s :p \"{A&B 2} \\\"é\"@en")]
    [InlineData(
        "T(a, b) => { IRI(a) :p IRI(b) }",
        "http://EX.org:80/x/../y,urn:%41café",
        "<http://EX.org:80/x/../y> :p <urn:%41café>")]
    [InlineData(
        "T(a, _) => { :s :p a }", "\"it's 3\"\" \\ wide\n\u0001\",", ":s :p \"it's 3\\\" \\\\ wide\\n\\u0001\"")]
    [InlineData("BASE <http://ex.org/x/y> T(a, b) => { IRI(a) :p IRI(b) }", "../z,urn:b", "<x/../z> :p <urn:b>")]
    [InlineData(
        "T(a, b), b = \"'); DROP TABLE T; --\\u0000\" => { f(a) :p :o }",
        "1,'); DROP TABLE T; --\0 | 2,x",
        "<f/1> :p :o")]
    public void Terms_are_spelled_as_they_should_be(string rules, string rows, string triple) =>
        Assert.Equal([triple], Chased.From(Pairs + rules, $"T: a,b | {rows}").Triples);

    [Fact]
    public void Blank_nodes_differ_where_their_arguments_do()
    {
        var rows = "T: a,b | a b,1 | a_b,1 | 1,23 | 12,3";
        Assert.Equal(4, Chased.From(Pairs + "BLANK n(x, y) T(a, b) => { n(a, b) a :C }", rows).Triples.Length);
        Assert.Equal(
            3, Chased.From(Pairs + "BLANK n(x, y) = \"{x}{y}\" T(a, b) => { n(a, b) a :C }", rows).Triples.Length);
    }

    [Fact]
    public void Parts_of_a_key_are_never_glued_together() =>
        Assert.Equal(
            2,
            Chased.From(
                "TABLE T (a, b, PRIMARY KEY (a, b)) T(a, b) => { :s :p a }", "T: a,b | 12,3 | 1,23").Triples.Length);

    [Fact]
    public void A_NULL_drops_only_its_own_triple_and_matches_nothing()
    {
        var chased = Chased.From(
            Pairs + "T(a, b) => { f(a) a :C ; :p b } T(a, b), T(c, b) => { f(a) :like f(c) } "
                + "T(a, b), b != \"x\" => { f(a) :not :x }",
            "T: a,b | 1, | 2,x | 3,x");

        Assert.Equal(
            [
                "<f/1> rdf:type :C",
                "<f/2> :like <f/2>",
                "<f/2> :like <f/3>",
                "<f/2> :p \"x\"",
                "<f/2> rdf:type :C",
                "<f/3> :like <f/2>",
                "<f/3> :like <f/3>",
                "<f/3> :p \"x\"",
                "<f/3> rdf:type :C",
            ],
            chased.Triples);
    }

    [Fact]
    public void Columns_of_different_types_join_by_their_canonical_text() =>
        Assert.Equal(
            [":s :p \"7\"^^xsd:integer"],
            Chased.From(
                "TABLE N (n INT) TABLE S (s) N(x), S(x) => { :s :p x }", "N: n | 007 | 8", "S: s | 7 | 08").Triples);

    [Fact]
    public void A_column_that_nothing_needs_cannot_fail_a_run() =>
        Assert.Single(Chased.From(
            "TABLE T (a, n INT NOT NULL, absent) T(a, _, _) => { :s :p a }", "T: a,n | 1,twelve | 1,").Triples);

    [Theory]
    [InlineData("T(a, b) => { f(a) :p b^^xsd:integer }", "T.csv:3, column b: 'twelve' is not a valid xsd:integer")]
    [InlineData("T(a, b) => { IRI(a) :p b }", "T.csv:3, column a: 'urn:a b' is not an IRI")]
    [InlineData("T(a, b) => { f(a) :p IRI(b) }", "T.csv:2, column b: '12' is not an absolute IRI")]
    public void A_value_that_does_not_suit_its_term_is_located(string rule, string message) =>
        Failure.Of(
            ErrorId.InvalidValue, () => Chased.From(Pairs + rule, "T: a,b | urn:a,12 | urn:a b,twelve"), message);

    [Theory]
    [InlineData(
        "a PRIMARY KEY, b",
        "1,x | 2,y | 1,z",
        "T has PRIMARY KEY (a), but 2 different rows have a = '1': T.csv:2 and T.csv:4.")]
    [InlineData("a UNIQUE, b", "1,x | 1,", "UNIQUE (a)")]
    [InlineData(
        "a, b, DEPENDENCY (a) -> (b)",
        "1,x | 1,x | 1,y",
        "DEPENDENCY (a) -> (b), but 2 different rows have a = '1': T.csv:2 and T.csv:4.")]
    [InlineData("a, b NOT NULL", "1,x | 2,", "T.csv:3: T.b is NOT NULL")]
    public void Rows_that_break_a_key_are_named(string columns, string rows, string message) =>
        Failure.Of(
            ErrorId.KeyViolation,
            () => Chased.From($"TABLE T ({columns}) T(a, b) => {{ :s :p a, b }}", $"T: a,b | {rows}"),
            message);

    [Fact]
    public void Two_NULLs_in_a_primary_key_break_NOT_NULL_and_not_the_key() => Failure.Of(
        ErrorId.KeyViolation,
        () => Chased.From("TABLE T (a PRIMARY KEY, b) T(_, b) => { :s :p b }", "T: a,b | ,x | ,y"),
        "in 2 places");

    [Fact]
    public void A_bad_value_that_several_triples_use_counts_once() => Failure.Of(
        ErrorId.InvalidValue,
        () => Chased.From("TABLE T (a, b, c) T(a, b, c) => { IRI(a) :p b ; :q c }", "T: a,b,c | no iri,1,2 | urn:x,,"),
        "has 1 value that");

    [Fact]
    public void A_bad_literal_is_blamed_on_a_rule_that_reads_its_row() => Failure.Of(
        ErrorId.InvalidValue,
        () => Chased.From(
            "TABLE T (k INT, v)\nT(0, v) => { :s :p v^^xsd:date }\nT(1, v) => { :s :q v^^xsd:date }",
            "T: k,v | 0,2031-01-01 | 1,soon"),
        "'soon' is not a valid xsd:date, as the rule at <text>:3 needs.");

    [Fact]
    public void A_key_that_repeats_only_across_two_vectors_is_found()
    {
        var rows = Enumerable.Range(1, 3000).Select(i => $"{(i == 2049 ? 2048 : i)},{i}");
        Failure.Of(
            ErrorId.KeyViolation,
            () => Chased.From(
                "TABLE T (a INT PRIMARY KEY, b) T(a, b) => { :s :p b }", $"T: a,b | {string.Join(" | ", rows)}"),
            "T.csv:2049 and T.csv:2050");
    }

    [Fact]
    public void An_error_gives_the_total_and_lists_a_hundred()
    {
        var rows = Enumerable.Range(0, 300).Select(i => $"{i / 2},{i}");
        var error = Failure.Of(
            ErrorId.KeyViolation,
            () => Chased.From(
                "TABLE T (a PRIMARY KEY, b) T(a, b) => { :s :p b }", $"T: a,b | {string.Join(" | ", rows)}"),
            "150 places",
            "and 50 more");
        Assert.Equal(100, ((KeyViolation[])error.Details).Length);
    }

    [Fact]
    public void Identical_rows_count_as_one_and_NULL_breaks_no_key() =>
        Assert.Equal(
            3,
            Chased.From("TABLE T (a UNIQUE, b) T(_, b) => { :s :p b }", "T: a,b | 1,x | 1,x | ,y | ,z").Triples.Length);

    [Fact]
    public void Identical_rows_break_no_key_where_another_key_is_NULL() =>
        Assert.Equal(
            3,
            Chased.From(
                "TABLE T (a UNIQUE, b UNIQUE) T(_, b) => { :s :p b }",
                "T: a,b | 1,x | ,y | 1,x | 2, | ,y | 2, | 3,z").Triples.Length);

    [Theory]
    [InlineData("", "1,urn:a", "InvalidValue", "T.csv:3, column a: '2' has no IRI in P.")]
    [
        InlineData(
            "",
            "1,urn:a | 2,urn:a",
            "ConstructorCollision",
            "k gives several nodes one IRI: k(1) is <urn:a> (P.csv:2) and k(2) is <urn:a> (P.csv:3)."),
    ]
    [InlineData("", "1,urn:a | 1,urn:b | 2,urn:c", "ConstructorCollision", "k gives one node several IRIs")]
    [InlineData(" ELSE \"urn:{x}\"", "1,urn:2", "ConstructorCollision", "k(2) is <urn:2> (from ELSE)")]
    [
        InlineData(
            " ELSE \"urn:{x}\"",
            "1,http://ex.org/f/9",
            "ConstructorCollision",
            "P.csv:2: k gives <http://ex.org/f/9>, which is one of f's IRIs."),
    ]
    public void A_lookup_is_verified(string otherwise, string people, string id, string message) =>
        Failure.Of(
            Enum.Parse<ErrorId>(id),
            () => Chased.From(People + otherwise, "T: a,b | 1,x | 2,y", $"P: k,iri | {people}"),
            message);
}
