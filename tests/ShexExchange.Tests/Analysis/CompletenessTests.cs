using ShexExchange.Analysis;

namespace ShexExchange.Tests.Analysis;

public sealed class CompletenessTests
{
    private const string Shapes = "SHAPES { :S { :name LITERAL ; :boss @:S ? } } ";

    [Theory]
    [InlineData(
        "TABLE E (id PRIMARY KEY, name NOT NULL, boss REFERENCES E (id)) "
        + "E(i, n, b) => { f(i)@:S :name n ; :boss f(b) }")]
    [InlineData(
        "TABLE E (id PRIMARY KEY, name NOT NULL, boss NOT NULL REFERENCES E (id)) "
        + "E(i, n, b) => { f(i)@:S :name n ; :boss f(b) }")]
    [InlineData(
        "TABLE E (id PRIMARY KEY, name) E(i, n) => { f(i)@:S :name n } E(i, n), n IS NULL => { f(i) :name \"none\" }")]
    [InlineData(
        "TABLE E (id PRIMARY KEY, on BIT NOT NULL) E(i, _) => { f(i)@:S } E(i, true) => { f(i) :name 1 } "
        + "E(i, false) => { f(i) :name 0 }")]
    [
        InlineData(
            "TABLE E (id PRIMARY KEY, k NOT NULL) E(i, _) => { f(i)@:S } E(i, \"a\") => { f(i) :name 1 } "
            + "E(i, k), k != \"a\" => { f(i) :name k }"),
    ]
    [InlineData("""
        TABLE A (id PRIMARY KEY, b NOT NULL REFERENCES B (id)) TABLE B (id PRIMARY KEY, c NOT NULL REFERENCES C (id))
        TABLE C (id PRIMARY KEY, name NOT NULL, a NOT NULL REFERENCES A (id))
        A(i, _) => { f(i)@:S } A(i, b), B(b, c), C(c, n, _) => { f(i) :name n }
        """)]
    public void Not_null_foreign_keys_and_cases_prove_a_value_present(string text) =>
        Checked.Passes(StaticCheck.Complete, Shapes + text);

    [Theory]
    [InlineData("TABLE E (id PRIMARY KEY) E(i) => { f(i)@:S }", 1, "no rule gives it", "allow :name LITERAL ? in :S")]
    [InlineData(
        "TABLE E (id PRIMARY KEY, name) E(i, n) => { f(i)@:S :name n }",
        1,
        "E.name can be NULL",
        "Make E.name NOT NULL")]
    [
        InlineData(
            "TABLE E (id PRIMARY KEY, name NOT NULL, boss) E(i, n, b) => { f(i)@:S :name n ; :boss f(b) }",
            1,
            "the reference can dangle",
            "Make E (boss) a foreign key to E (id)"),
    ]
    [InlineData(
        "TABLE E (id PRIMARY KEY, d NOT NULL) "
            + "TABLE D (id PRIMARY KEY, name NOT NULL) E(i, _) => { f(i)@:S } E(i, d), D(d, n) => { f(i) :name n }",
        1, "the join can miss", "Make E (d) a foreign key to D (id)")]
    [InlineData(
        "TABLE E (id PRIMARY KEY, d REFERENCES D (id)) "
            + "TABLE D (id PRIMARY KEY, name NOT NULL) E(i, _) => { f(i)@:S } E(i, d), D(d, n) => { f(i) :name n }",
        1, "E.d can be NULL", "Make E.d NOT NULL,")]
    [InlineData(
        "TABLE E (id PRIMARY KEY, k NOT NULL) E(i, _) => { f(i)@:S } E(i, \"a\") => { f(i) :name 1 }",
        1,
        "only some of them",
        "Add a rule")]
    [InlineData(
        "TABLE E (id PRIMARY KEY, name, d NOT NULL REFERENCES D (id)) "
            + "TABLE D (id PRIMARY KEY, head NOT NULL REFERENCES E (id)) E(i, n, _) => { f(i)@:S :name n }",
        2, "E.name can be NULL", "Make E.name NOT NULL")]
    public void A_finding_says_why_a_value_can_be_missing(string text, int rows, string reason, string hint) =>
        Assert.Equal(
            rows,
            Checked.Fails(StaticCheck.Complete, Shapes + text, FindingKind.MissingValue, reason, hint).RowCount());

    [Theory]
    [InlineData("DATE", "DATETIME", false)]
    [InlineData("INT", "FLOAT", false)]
    [InlineData("TEXT", "INT", false)]
    [InlineData("INT", "DECIMAL(9, 2)", true)]
    [InlineData("SMALLINT", "BIGINT", true)]
    public void A_foreign_key_is_trusted_only_between_types_that_are_written_alike(
        string child, string parent, bool isTrusted)
    {
        var report = StaticCheck.Complete.On($$"""
            {{Shapes}} TABLE A (k {{child}} PRIMARY KEY REFERENCES B (k)) TABLE B (k {{parent}} PRIMARY KEY, v NOT NULL)
            A(k) => { f(k)@:S } A(k), B(k, v) => { f(k) :name v }
            """);

        Assert.Equal(
            isTrusted ? [] : [FindingKind.MissingValue, FindingKind.Suspicious],
            report.Findings.Select(finding => finding.Kind));
        Assert.DoesNotContain("a foreign key to", report.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(":S { a [:C] }", true)]
    [InlineData(":S { a [:C :D] }", false)]
    [InlineData(":S { :p [:c] AND @:U } :U { :q LITERAL }", false)]
    [InlineData(":S EXTRA :z { :z xsd:integer }", true)]
    [InlineData(":S EXTRA :z { :z xsd:string }", false)]
    public void A_constant_is_not_an_invention_and_a_value_must_count(string shapes, bool isComplete)
    {
        var report = StaticCheck.Complete.On($$"""SHAPES { {{shapes}} } TABLE T (a) T(a) => { f(a)@:S :z 1 }""");

        Assert.Equal(isComplete, report.Passed);
        Assert.All(report.Findings, finding => Assert.NotNull(finding.Witness));
    }
}
