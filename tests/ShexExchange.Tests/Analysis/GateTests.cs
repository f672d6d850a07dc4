using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Shex;

namespace ShexExchange.Tests.Analysis;

/// <summary>What a gate must not let through, and what its report must not leave out.</summary>
public sealed class GateTests
{
    private const string NodeOfTwoShapes = """
        IRI n(x) = "http://ex.org/n/{x}" TABLE T (a INT PRIMARY KEY) T(a) => { n(a)@:S . n(a)@:U VALUES }
        """;

    [Theory]
    [InlineData("DATETIME", "xsd:date", "v", "T.v is DATETIME, so it cannot be a valid xsd:date")]
    [InlineData("DATE", "xsd:dateTime", "v", "ask for xsd:date.")]
    [InlineData("FLOAT", "xsd:decimal", "v", "Convert the column with CAST")]
    [InlineData("BIT", ".", "v^^xsd:integer", "cannot be a valid xsd:integer")]
    [InlineData("INT", "IRI", "IRI(v)", "IRI(T.v) cannot be a valid IRI")]
    [InlineData("DATE", "xsd:time", "noon(v)", "noon(T.v) cannot be a valid xsd:time")]
    [InlineData("TEXT", "xsd:time", "noon(\"today\")", "is always 'today 12:00'")]
    public void A_term_that_is_never_valid_fails_with_one_row(string type, string wanted, string term, string phrase)
    {
        var setting = Checked.Parse($$"""
            SHAPES { :S { :p {{wanted}} ? } } TABLE T (a INT PRIMARY KEY, v {{type}}) LITERAL noon(d) = "{d} 12:00"
            T(a, v) => { f(a)@:S :p {{term}} }
            """);
        var finding =
            Assert.Single(StaticCheck.KeyCovered.Report(setting, Operation.Unattended).Of(FindingSeverity.Error));

        Assert.False(StaticCheck.Consistent.Passes(setting, Operation.Unattended));
        Assert.Equal(
            (FindingKind.ValueConstraint, ":S", ":p", 1),
            (finding.Kind, finding.Shape, finding.Predicate, finding.RowCount()));
        Assert.Contains(phrase, finding.ToString(), StringComparison.Ordinal);
        Failure.Of(ErrorId.InvalidValue, () => _ = new Chased(setting, finding.Witness));
    }

    [Theory]
    [InlineData("TEXT", "xsd:duration")]
    [InlineData("INT", "xsd:gYear")]
    [InlineData("DECIMAL", "xsd:integer")]
    [InlineData("INT", "xsd:negativeInteger")]
    public void A_term_that_some_values_suit_is_only_a_note(string type, string wanted)
    {
        var report = StaticCheck.KeyCovered.On(
            $"SHAPES {{ :S {{ :p {wanted} ? }} }} "
            + $"TABLE T (a INT PRIMARY KEY, v {type}) T(a, v) => {{ f(a)@:S :p v }} T(a, _) => {{ g(a)@:S }}");

        Assert.Equal(FindingSeverity.Note, Assert.Single(report.Findings).Severity);
    }

    [Theory]
    [InlineData(":S EXTRA :v { :v LITERAL } :U EXTRA :v { :v . }", ":v :c")]
    [InlineData(":S EXTRA :v { :v xsd:string } :U EXTRA :v { :v LITERAL ? }", ":v 5")]
    [InlineData(":S EXTRA :v { :v xsd:string } :U EXTRA :v { :v xsd:integer }", ":v 5")]
    public void A_null_counts_against_every_shape_of_its_node(string shapes, string values)
    {
        var text = $"SHAPES {{ {shapes} }} {NodeOfTwoShapes.Replace("VALUES", values, StringComparison.Ordinal)}";
        var finding = StaticCheck.KeyCovered.On(text).Findings[0];

        Assert.Equal(
            (FindingKind.Cardinality, FindingSeverity.Error, 1), (finding.Kind, finding.Severity, finding.RowCount()));
        Failure.Of(ErrorId.NoSolution, () => Chased.From(text, "T: a | 1"), "allows only one");
    }

    [Theory]
    [InlineData(":S EXTRA :v { :v . } :U EXTRA :v { :v LITERAL }", "", 1)]
    [InlineData(":S EXTRA :v { :v xsd:string } :U EXTRA :v { :v xsd:string }", "", 1)]
    [InlineData(":S EXTRA :v { :v LITERAL } :U EXTRA :v { :v IRI }", "", 2)]
    [InlineData(":S EXTRA :v { :v xsd:string } :U EXTRA :v { :v xsd:integer }", "", 2)]
    [InlineData(":S EXTRA :v { :v LITERAL } :U EXTRA :v { :v . + }", ":v :c", 1)]
    public void Shapes_share_a_null_where_one_value_can_meet_them(string shapes, string values, int nulls)
    {
        var text = $"SHAPES {{ {shapes} }} {NodeOfTwoShapes.Replace("VALUES", values, StringComparison.Ordinal)}";
        var graph = Chased.From(text, "T: a | 1").Graph;
        var map = ShapeMap.Of(graph.Typing, graph, graph.ShexSchema);

        Checked.Passes(StaticCheck.KeyCovered, text);
        Assert.Equal(nulls, graph.NullCount);
        Assert.True(new GraphValidation(map, allowsNull: true, Operation.Unattended).Passes());
    }

    [Theory]
    [InlineData(".", ":c", false)]
    [InlineData("xsd:string", "\"c\"", false)]
    [InlineData("LITERAL", "\"2\"^^<urn:x-shexexchange:null>", false)]
    [InlineData("xsd:string", "\"2\"^^<urn:x-shexexchange:null>", true)]
    public void A_null_that_is_allowed_is_counted(string constraint, string other, bool conforms) => Assert.Equal(
        conforms,
        Validating.Report(
            $":S EXTRA :v {{ :v {constraint} }}",
            $":n :v {other}, \"1\"^^<urn:x-shexexchange:null> .",
            allowsNull: true)
        .Passed);

    [Fact]
    public void Many_rules_with_one_fault_hide_no_other_and_are_grouped()
    {
        var eras = string.Concat(Enumerable.Range(1, 40).Select(era => $"\nT(a, _) => {{ f(a)@:S :era {era} }}"));
        var report = StaticCheck.KeyCovered.On(
            $"SHAPES {{ :S {{ :era . ? ; :name . ? }} }} TABLE T (a, b) {eras}\nT(a, b) => {{ f(a)@:S :name b }}");
        var aboutEra = report.Findings.Where(finding => finding.Predicate == ":era").ToArray();

        Assert.Equal(
            [.. Enumerable.Repeat(":era", 5), ":name"],
            report.Of(FindingSeverity.Error).Select(each => each.Predicate));
        Assert.Contains("more findings like these on :era of :S", aboutEra[^1].Message, StringComparison.Ordinal);
        Assert.Equal(
            Enumerable.Range(2, 40), aboutEra.SelectMany(each => each.Rules).Select(at => at.Line).Distinct().Order());
    }

    [Theory]
    [InlineData("T(a) => { f(a) :p a }")]
    [InlineData("T(a), a = 1, a = 2 => { f(a)@:S :p a }")]
    public void Shapes_that_no_node_gets_fail_the_gate_but_not_the_papers_check(string rule)
    {
        var text = $"SHAPES {{ :S {{ :p . }} }} TABLE T (a INT) {rule}";

        Assert.True(StaticCheck.KeyCovered.On(text).Passed);
        Assert.False(StaticCheck.KeyCoveredGate.On(text).Passed);
        Assert.Contains(
            "nothing was checked", StaticCheck.KeyCoveredGate.On(text).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        ":S { :p xsd:string }", "TEXT", "T.v can be NULL. The export then writes a placeholder that is not xsd:string")]
    [InlineData(":S { :p LITERAL ; :q @:U } :U { :n xsd:int }", "TEXT", "a placeholder whose :n is not xsd:int")]
    [InlineData(":S { :p xsd:string }", "TEXT NOT NULL", null)]
    [InlineData(":S { :p LITERAL }", "TEXT", null)]
    public void A_placeholder_that_the_partner_refuses_is_a_warning(string shapes, string type, string? phrase)
    {
        var report = StaticCheck.KeyCovered.On(
            $"SHAPES {{ {shapes} }} TABLE T (a INT PRIMARY KEY, v {type}) T(a, v) => {{ f(a)@:S :p v }}");
        var warnings = report.Findings.Where(finding => finding.Kind == FindingKind.MissingValue).ToArray();

        Assert.True(report.Passed);
        Assert.Equal(phrase is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, warning => Assert.Contains(phrase, warning.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void No_hint_asks_for_a_foreign_key_that_names_a_column_twice()
    {
        const string Text = """
            SHAPES { :S { :p . + } } TABLE R (a INT PRIMARY KEY) TABLE P (x INT, y INT, PRIMARY KEY (x, y))
            R(a) => { f(a)@:S } R(a), P(a, a) => { f(a) :p 1 }
            """;

        Assert.StartsWith(
            "Add a rule for the others",
            Checked.Fails(StaticCheck.Complete, Text, FindingKind.MissingValue).Hint,
            StringComparison.Ordinal);
    }
}
