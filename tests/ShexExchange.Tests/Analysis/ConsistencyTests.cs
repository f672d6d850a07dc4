using ShexExchange.Analysis;

namespace ShexExchange.Tests.Analysis;

public sealed class ConsistencyTests
{
    private const string Chain = """
        TABLE A (id PRIMARY KEY, v NOT NULL) TABLE B (id PRIMARY KEY, v NOT NULL)
        TABLE Link (source NOT NULL, target NOT NULL)
        SHAPES { :T { :value LITERAL ? ; :link @:T * } }
        A(x, v), B(x, v) => { f(x)@:T }
        A(x, v) => { f(x) :value v }
        B(x, v) => { f(x) :value v }

        """;

    [Theory]
    [InlineData("")]
    [InlineData("Link(x, y), A(y, v), B(y, v) => { f(x) :link f(y) }")]
    [InlineData("Link(x, y), A(x, v), A(y, v), B(x, w), B(y, w) => { f(x) :link f(y) }")]
    [InlineData("A(x, _) => { f(x) :link f(x) }")]
    public void The_joins_of_a_chain_can_force_two_values_equal(string link)
    {
        Checked.Passes(StaticCheck.Consistent, Chain + link);

        var presumed = Assert.Single(StaticCheck.KeyCovered.On(Chain + link).Of(FindingSeverity.Error));
        Assert.Equal((FindingKind.Cardinality, null), (presumed.Kind, presumed.Witness));
    }

    [Fact]
    public void A_witness_holds_the_whole_chain() =>
        Assert.Equal(
            5,
            Checked.Fails(StaticCheck.Consistent, Chain + "Link(x, y) => { f(x) :link f(y) }", FindingKind.Cardinality)
                .RowCount());

    [Fact]
    public void A_chain_may_pass_the_same_shape_and_constructor_several_times()
    {
        var steps = string.Concat(Enumerable.Range(1, 5).Select(i => $"T({i}, _) => {{ f({i}) :next f({i + 1}) }}\n"));
        var text = $$"""SHAPES { :S { :next @:S ? ; :p LITERAL ? } } """
            + $$"""TABLE T (a INT, b) T(1, _) => { f(1)@:S } {{steps}} T(6, b) => { f(6) :p b }""";

        Assert.Equal(7, Checked.Fails(StaticCheck.Consistent, text, FindingKind.Cardinality).RowCount());
    }

    [Fact]
    public void A_long_chain_is_found_among_many_that_lead_nowhere()
    {
        var numbers = Enumerable.Range(0, 20).ToArray();
        var shapes = numbers.Select(i => $":S{i} {{ :next @:S{i + 1} * ; :same @:S{i} * ; :back @:S{i / 2} * }}");
        var rules = numbers.Select(i => $$"""
            TABLE T{{i}} (a, b) IRI n{{i + 1}}(a) = "urn:{{i + 1}}/{a}"
            T{{i}}(a, b) => { n{{i}}(a) :next n{{i + 1}}(b) ; :same n{{i}}(b) ; :back n{{i / 2}}(b) }
            """);
        var text = $$"""
            SHAPES { {{string.Join(' ', shapes)}} :S20 { :p LITERAL ? } }
            TABLE U (a, b) IRI n0(a) = "urn:0/{a}" {{string.Join(' ', rules)}}
            T0(a, _) => { n0(a)@:S0 } U(a, b) => { n20(a) :p b }
            """;

        Assert.Equal(22, Checked.Fails(StaticCheck.Consistent, text, FindingKind.Cardinality).RowCount());
    }

    [Theory]
    [InlineData("PRIMARY KEY", true)]
    [InlineData("NOT NULL", false)]
    public void Shapes_that_exclude_each_other_are_no_fault_unless_they_meet(string key, bool isConsistent) =>
        Assert.Equal(isConsistent, StaticCheck.Consistent.On($$"""
            SHAPES { :Cat { a [:Cat] } :Dog { a [:Dog] } } TABLE Pet (id {{key}}, kind)
            Pet(x, "cat") => { f(x)@:Cat } Pet(x, "dog") => { f(x)@:Dog }
            """).Passed);

    [Fact]
    public void What_is_neither_proved_nor_shown_fails_as_undecided()
    {
        var report = StaticCheck.Consistent.On(
            """SHAPES { :S { :p LITERAL } } TABLE T (a PRIMARY KEY, b) """
            + """IRI h(a) = "urn:{a}{a}" T(a, b) => { h(a)@:S :p b }""");

        Assert.Equal(
            (false, FindingKind.Undecided, null), (report.Passed, report.Findings[0].Kind, report.Findings[0].Witness));
        Assert.StartsWith("The input could not be proved consistent.", report.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Too_many_shapes_on_one_node_fail_as_undecided()
    {
        var numbers = Enumerable.Range(0, 16).ToArray();
        var shapes = string.Concat(numbers.Select(i => $":S{i} {{ :p [:c] AND @:U }} "));
        var report = StaticCheck.Consistent.On(
            $$"""SHAPES { {{shapes}} :U { } } """
            + $$"""TABLE T (a) T(a) => { {{string.Join(" . ", numbers.Select(i => $"f(a)@:S{i}"))}} }""");

        Assert.Contains(
            "So many shapes", Assert.Single(report.Of(FindingSeverity.Error)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_through_added_constants_alone_comes_to_an_end() =>
        Assert.False(StaticCheck.Consistent.On("""
            SHAPES { :A { :p @:B } :B CLOSED EXTRA :p { :p [:c] } :C { :q @:B ; :p [:c] AND @:A ? } } TABLE T (a, b)
            T(a, b) => { f(a)@:C :r b } T(a, a) => { f(a)@:A :p IRI(a) }
            """).Passed);
}
