using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Shex;

public class ReasonTests
{
    private const string Placeholder = ":n :p 'x'^^<urn:x-shexexchange:null> .";

    [Fact]
    public void Two_faults_give_two_reasons()
    {
        var failure = Assert.Single(Report(":S { :mail . ? ; :tel . ? ; :name . }", ":n :tel 'a', 'b' .").Failures);

        Assert.Equal(
            [(":S", ":tel", "at most 1 value", "2: \"a\" and \"b\""), (":S", ":name", "exactly 1 value", "none")],
            failure.Reasons.Select(reason => (reason.Shape, reason.Predicate, reason.Expected, reason.Found)));
    }

    [Theory]
    [InlineData("{ :age xsd:integer }", ":n :age 'x' .", "Expected xsd:integer for :age, but found \"x\".")]
    [InlineData(
        "{ :on xsd:date }",
        ":n :on '2023-02-29'^^xsd:date .",
        "Expected xsd:date for :on, but found \"2023-02-29\"^^xsd:date. That is not a valid xsd:date.")]
    [InlineData("BNODE { }", "", "Expected BNODE, but found :n.")]
    [InlineData(
        "CLOSED { }",
        ":n :p :a, :b, :c, :d, :e .",
        "Expected no value for :p, but found 5: :a, :b, :c and 2 more. The shape is CLOSED.")]
    [InlineData("EXTRA a { a [:T] }", ":n a :U .", "Expected exactly 1 value matching [:T] for a, but found none.")]
    [InlineData("{ a [:T] ; a [:U] }", ":n a :U .", "Expected exactly 1 value matching [:T] for a, but found none.")]
    [InlineData("{ :p [:a] ? ; :p [:b] ? }", ":n :p :c .", "Expected [:a] OR [:b] for :p, but found :c.")]
    [InlineData("{ ^:p . {2,3} }", ":a :p :n .", "Expected 2 to 3 values for ^:p, but found 1: :a.")]
    [InlineData("{ :x . ; (:a . | :b .) }", ":n :x 1 ; :a 1 ; :b 1 .", "Expected :a . | :b . but found 1 :a and 1 :b.")]
    [InlineData("{ :p NOT @:T } :T { }", ":n :p :a .", "Expected NOT @:T for :p, but found :a.")]
    [InlineData("{ } AND { :p . } AND { :p . }", "", "Expected exactly 1 value for :p, but found none.")]
    [InlineData(
        "{ :p xsd:string }",
        Placeholder,
        "Expected xsd:string for :p, but found a placeholder for a missing value. "
            + "Supply the value in the source data, or pass -AllowNull.")]
    [InlineData(
        "{ :p [:nil] OR @:T } :T { :q . }",
        ":n :p :a .",
        ":p leads to :a, which does not conform to :T. Expected exactly 1 value for :q, but found none.")]
    [InlineData(
        "@:T ABSTRACT :T { }",
        "",
        "Expected @:T, but found :n. No node can pass, because :T is ABSTRACT, and no shape that is not extends it.")]
    [InlineData(
        "EXTENDS @:T { } :T { :p . * } AND { :p IRI }",
        ":n :p 1 .",
        "Expected { :p IRI }, but found triples that do not match it. That is inherited from :T.")]
    public void One_fault_gives_one_reason(string shape, string triples, string expected) =>
        Assert.Equal(expected, Assert.Single(Report(":S " + shape, triples).Failures[0].Reasons).Message);

    [Fact]
    public void A_cycle_leads_to_its_first_cause_once()
    {
        var report = Report(
            ":S { :name . ; :knows @:S * }",
            ":a :name 1 ; :knows :b, :c . :b :name 1 ; :knows :a, :c . :c :knows :a .",
            ":a@:S, :c@:S");

        Assert.All(
            report.Failures,
            failure => Assert.Equal(
                (Namespace + "c", ":name"), (Assert.Single(failure.Reasons).Node.Value, failure.Reasons[0].Predicate)));
        Assert.Equal("", report.Failures[1].Reasons[0].Path);
    }

    [Fact]
    public void A_node_does_not_pass_on_an_assumption_that_failed() => Assert.Equal(
        2, Report(":S { :p @:T ; :name . } :T { :q @:S }", ":a :p :b . :b :q :a .", ":a@:S, :b@:T").Failures.Count);

    [Theory]
    [InlineData("LITERAL", true, true)]
    [InlineData("xsd:integer MININCLUSIVE 5", false, true)]
    [InlineData("['a' 'b']", false, true)]
    [InlineData("[:a :b]", false, false)]
    [InlineData("IRI", false, false)]
    public void A_null_meets_what_allows_its_kind_only_on_request(string value, bool passes, bool passesIfAllowed)
    {
        Assert.Equal(passes, Report($":S {{ :p {value} }}", Placeholder).Passed);
        Assert.Equal(passesIfAllowed, Report($":S {{ :p {value} }}", Placeholder, allowsNull: true).Passed);
    }

    [Fact]
    public void A_report_gives_the_total_and_lists_a_hundred()
    {
        var text =
            Report(":S { :p IRI }", Repeat(150, i => $":n{i} :p 1 .") + ":m :p :o .", "{FOCUS :p _}@:S").ToString();

        Assert.StartsWith(
            "The graph does not conform: 150 of 151 nodes failed.\n  :n0 does not conform to :S.\n    Expected "
                + "IRI for :p",
            text,
            StringComparison.Ordinal);
        Assert.EndsWith("... and 50 more.", text, StringComparison.Ordinal);
    }
}
