using ShexExchange.Analysis;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Analysis;

public sealed class AdviceTests
{
    private const string Base = """
        SHAPES { :S { :name LITERAL * ; :born xsd:date * ; :code LITERAL /^[A-Z]+$/ * ; :to . * } }
        TABLE T (a INT PRIMARY KEY, b TEXT, c TEXT) TABLE U (a INT PRIMARY KEY, b TEXT)
        T(a, _, _) => { f(a)@:S :to g(a) }

        """;

    [Theory]
    [InlineData("T(a, b, _) => { f(a) :nmae b }", ":S does not mention :nmae", "Did you mean `:name`?")]
    [InlineData("T(a, \"x\", _), T(a, \"y\", _) => { f(a) :name 1 }", "can never match", "conditions")]
    [InlineData("T(a, b, c), b IS NULL => { f(a) :name b ; :to c }", "can never give :name", "conditions")]
    [InlineData("T(a, _, _), U(_, b) => { f(a) :name b }", "Nothing joins U", "Repeat a variable")]
    [InlineData("IRI h(a) = \"urn:{a}\"", "No rule uses the constructor h", "remove it")]
    [InlineData("T(a, b, _) => { g(a) :name b }", "No shape reaches g(T.a)", "AS or @")]
    [InlineData("IRI h(b, c) = \"urn:{b}_{c}\" T(a, b, c) => { f(a) :to h(b, c) }", "are one node", "\"urn:{b}/{c}\"")]
    [InlineData(
        "IRI h(b) = \"http://ex.org/g/1{b}\" T(a, b, _) => { f(a) :to h(b) }", "are one node", "templates of g and h")]
    public void A_likely_slip_is_a_warning(string text, string message, string hint)
    {
        var report = StaticCheck.KeyCovered.On(Base + text);
        var warning = Assert.Single(report.Of(FindingSeverity.Warning));

        Assert.Equal((true, 4, null), (report.Passed, warning.Location.Line, warning.Witness));
        Assert.Contains(message, warning.Message, StringComparison.Ordinal);
        Assert.Contains(hint, warning.Hint, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("T(a, b, _) => { f(a) :born b }", "T.b must be a valid xsd:date")]
    [InlineData("T(a, b, _) => { f(a) :code b }", "must be LITERAL /^[A-Z]+$/")]
    [InlineData("T(a, b, _) => { f(a) :to IRI(b) }", "IRI(T.b) must be a valid IRI")]
    [InlineData("IRI h(a) = LOOKUP U(a, b) T(a, _, _) => { f(a) :to h(a) }", "h relies on U.b")]
    public void What_depends_on_the_values_is_a_note(string text, string message)
    {
        var note = Assert.Single(StaticCheck.KeyCovered.On(Base + text).Findings);

        Assert.Equal(FindingSeverity.Note, note.Severity);
        Assert.Contains(message, note.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("T(a, _, _), U(1, b) => { f(a) :name b }")]
    [InlineData("T(a, \"ABC\", c) => { f(a) :name a^^xsd:decimal }")]
    public void A_sound_setting_gets_no_advice(string text) =>
        Assert.Empty(StaticCheck.KeyCovered.On(Base + text).Findings);

    [Fact]
    public void A_pass_with_nothing_to_check_says_so() =>
        Assert.Contains(
            "nothing to check",
            Assert.Single(StaticCheck.KeyCovered.On("TABLE T (a) T(a) => { f(a) :p g(a) }").Findings).Message,
            StringComparison.Ordinal);

    [Fact]
    public void The_verdict_is_on_the_database_and_drift_is_listed()
    {
        var declared = Checked.Parse(
            "SHAPES { :S { :p LITERAL } } "
            + "TABLE T (a INT PRIMARY KEY, b TEXT NOT NULL, c INT REFERENCES T (a)) T(a, b, _) => { f(a)@:S :p b }");
        var actual = Setting.Parse("TABLE T (a BIGINT, b DATE, c INT, PRIMARY KEY (a, c))").RelationalSchema;
        var report = StaticCheck.KeyCovered.Report(declared.WithSchema(actual), Operation.Unattended);

        Assert.Equal(FindingKind.Cardinality, report.Findings[0].Kind);
        Assert.Equal(
            [
                "The setting declares T.b as TEXT, but in the database it is DATE.",
                "The setting declares T.b NOT NULL, but the database allows NULL there.",
                "The setting declares PRIMARY KEY (a) on T, but the database has no such key. "
                    + "It has PRIMARY KEY (a, c).",
                "The setting declares FOREIGN KEY (c) REFERENCES T (a) on T, but the database has no such foreign key.",
            ],
            report.Findings.Where(finding => finding.Kind == FindingKind.SchemaDrift)
                .Select(finding => finding.Message));
        var unchanged = declared.WithSchema(declared.RelationalSchema);
        Assert.DoesNotContain(
            StaticCheck.KeyCovered.Report(unchanged, Operation.Unattended).Findings,
            finding => finding.Kind == FindingKind.SchemaDrift);
    }
}
