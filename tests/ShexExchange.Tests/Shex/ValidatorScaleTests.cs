using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Shex;

/// <summary>Inputs on which a recursive or an enumerating validator would overflow its stack or never finish.</summary>
public class ValidatorScaleTests
{
    private static readonly string FiveThousandValues = $":n :p {Repeat(5000, i => $"{i}", ",")} .";

    [Fact]
    public void A_chain_of_a_million_nodes_validates()
    {
        var builder = new GraphBuilder();
        var boss = RdfTerm.Iri(Namespace + "boss");
        for (var i = 0; i < 1_000_000; i++)
        {
            builder.Add(RdfTerm.Blank($"{i}"), boss, RdfTerm.Blank($"{i + 1}"), null);
        }

        Assert.True(Of(Schema(":E { :boss @:E ? }"), builder.Build(Prefixes.None), "_:0@:E").Passes());
    }

    [Fact]
    public void Each_node_of_a_long_chain_is_led_to_the_fault_at_its_end()
    {
        var report = Report(":E { :boss @:E }", Repeat(5_000, i => $":e{i} :boss :e{i + 1} ."), "{FOCUS :boss _}@:E");

        Assert.Equal(5_000, report.Failures.Count);
        Assert.All(
            report.Failures, failure => Assert.Equal(Namespace + "e5000", Assert.Single(failure.Reasons).Node.Value));
        Assert.Equal(":boss/:boss/:boss/:boss/:boss/:boss/... (5,000 steps)", report.Failures[0].Reasons[0].Path);
    }

    [Fact]
    public void A_hub_survives_the_failure_of_its_neighbours_one_by_one() => Assert.True(
        Report(
            ":S { :p @:E * ; :p . * } :E { :boss @:E ; :hub @:S }",
            Repeat(5_000, i => $":n :p :e{i} . :e{i} :boss :e{i + 1} ; :hub :n .")).Passed);

    [Theory]
    [InlineData(":p# . ?")]
    [InlineData("(:p# . | :p# LITERAL ; :q# . ?) ?")]
    public void Two_hundred_optional_properties_validate(string member)
    {
        var shapes = $":S CLOSED {{ {Repeat(200, i => member.Replace("#", $"{i}", StringComparison.Ordinal), ";")} }}";
        var triples = Repeat(150, i => $":n :p{i} 1 .");

        Assert.True(Report(shapes, triples).Passed);
        Assert.Single(Report(shapes, triples + ":n :p199 1, 2 .").Failures[0].Reasons);
    }

    [Theory]
    [InlineData(":p . *", true)]
    [InlineData(":p . {2000} ; :p LITERAL {2000} ; :p MININCLUSIVE 4000 {1000}", true)]
    [InlineData(":p . {2000} ; :p LITERAL {1999} ; :p MININCLUSIVE 4000 {1001}", false)]
    [InlineData("(:p . ; :p LITERAL) *", true)]
    [InlineData("(:p . ; :p . ; :p LITERAL) *", false)]
    [InlineData("(:p . {7} | :p LITERAL {11}) +", true)]
    [InlineData("(:p . {3} | :p LITERAL {6}) +", false)]
    [InlineData("(:p . | :p . | :p . | :p . | :p .) {4999}", false)]
    [InlineData("(:p MAXEXCLUSIVE 3000 ; :p MININCLUSIVE 2000) +", true)]
    [InlineData("(:p MAXEXCLUSIVE 2400 ; :p MININCLUSIVE 2000) +", false)]
    public void Five_thousand_values_are_shared_among_repeated_predicates(string expression, bool passes) =>
        Assert.Equal(passes, Report($":S {{ {expression} }}", FiveThousandValues).Passed);

    [Fact]
    public void An_ancestor_s_restriction_gets_its_share_of_many_values() =>
        Assert.True(Report(":A { :p . * } AND { :p . {4990} } :S EXTENDS @:A { :p . * }", FiveThousandValues).Passed);

    [Fact]
    public void A_search_without_end_is_refused() => Failure.Of(
        ErrorId.LimitExceeded,
        () => Report(
            $":S {{ {Repeat(40, i => $"(:p . {{{2 * (100 + i)}}})?", ";")} }}", FiveThousandValues + ":n :p 'odd' ."),
        ":n as :S",
        "constraints that overlap");

    [Fact]
    public void A_stopped_validation_ends()
    {
        var stopped = new Operation(_ => { }, _ => { }, new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(
            () => Of(Schema(":S { }"), Graph(""), ":n@:S", operation: stopped).Passes());
    }

    [Theory]
    [InlineData(":S ", "{ :p ")]
    [InlineData(":S ", "NOT (")]
    [InlineData(":S { ", "(")]
    [InlineData(":S /", "(", 9000, "/")]
    [InlineData(":S /", "[a-", 3000, "/")]
    public void Deep_nesting_is_refused(string start, string level, int count = 100_000, string end = "") =>
        Failure.Of(
            ErrorId.LimitExceeded, () => Schema(start + Repeat(count, _ => level, "") + end), "levels of nesting");

    [Theory]
    [InlineData(":S# @:S+", 5000, "levels of nesting")]
    [InlineData(":S# { $:e# (:p . ; &:e+) }", 5000, "levels of nesting")]
    [InlineData(":S# @:S+ AND @:S+", 60, "written out")]
    [InlineData(":S# { $:e# (&:e+ ; &:e+) }", 60, "written out")]
    [InlineData(":S# EXTENDS @:S+ { }", 1500, "written out")]
    [InlineData(":S# { :p NOT @:S+ }", 5000, "levels of NOT or EXTRA")]
    public void Labels_cannot_make_a_schema_deep_or_vast(string declaration, int count, string limit)
    {
        var chain = Repeat(count, i =>
            declaration.Replace("#", $"{i}", StringComparison.Ordinal)
                .Replace("+", $"{i + 1}", StringComparison.Ordinal));

        Failure.Of(ErrorId.LimitExceeded, () => Schema($"{chain} :S{count} {{ $:e{count} :p . }}"), limit);
    }

    [Fact]
    public void A_long_cycle_of_shapes_takes_no_stack() =>
        Assert.True(Report(Repeat(3_000, i => $":S{i} {{ :p @:S{(i + 1) % 3_000} }}"), ":n :p :n .", ":n@:S0").Passed);
}
