using ShexExchange.Analysis;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Analysis;

public sealed class TypingAndRecursionTests
{
    [Theory]
    [InlineData("f(a)@:S :to g(a)@:U ; :name a ; :page g(a)", "")]
    [InlineData("f(a) :name a", "Write @:S after it, or declare f AS :S.")]
    [InlineData("f(a)@:S :to g(a)", "Write @:U after it, or declare g AS :U.")]
    [InlineData("f(a)@:S :to :c", "Write @:U after it.")]
    [InlineData("f(a)@:S :to a", "Change the rule or the shape.")]
    [InlineData("f(a)@:S :other a", "Allow :other . * in :S.")]
    [InlineData("f(a)@:S g(a) a", "Write one rule for each predicate.")]
    [InlineData("f(a)@:S :to f(a)@:U ; :name a . g(a)@:U", "Use one constructor for each shape.")]
    [InlineData(
        "f(a)@:S :inline g(a)", "Give the inline shape :S/:inline a label, and write that after the node with @.")]
    public void A_fully_typed_rule_asserts_what_the_schema_has(string head, string hint)
    {
        var report = StaticCheck.FullyTyped.On($$"""
            SHAPES { :S { :name LITERAL * ; :to @:U * ; :page IRI * ; :inline { } * } :U { :name LITERAL * ; :to . * } }
            TABLE T (a) T(a) => { {{head}} } T(a) => { f(a)@:S }
            """);

        Assert.Equal(hint, string.Concat(report.Findings.Select(finding => finding.Hint)));
    }

    [Theory]
    [InlineData(":A { :p @:A ? }", 0)]
    [InlineData(":A { :p @:A + }", 1)]
    [InlineData(":A { :p @:B ; :q @:C } :B { :p @:C } :C { :p @:A * }", 0)]
    [InlineData(":A { :p { :q @:A } }", 1)]
    [InlineData(":A { :p @:B } :B { :p @:A ; :q @:C } :C { :p @:D } :D { :p @:D }", 2)]
    public void Only_a_circle_of_required_references_is_a_strong_cycle(string shapes, int cycles) =>
        Assert.Equal(cycles, StaticCheck.WeaklyRecursive.On($"SHAPES {{ {shapes} }}").Findings.Count(finding =>
            finding.Kind == FindingKind.StrongCycle));

    [Fact]
    public void A_long_cycle_needs_no_deep_stack()
    {
        var shapes = string.Concat(Enumerable.Range(0, 5000).Select(i => $":S{i} {{ :p @:S{(i + 1) % 5000} }} "));

        Assert.Single(StaticCheck.WeaklyRecursive.On($"SHAPES {{ {shapes} }}").Findings);
    }

    [Fact]
    public void Two_shapes_on_a_node_can_be_endless_in_a_weakly_recursive_schema()
    {
        var report =
            StaticCheck.WeaklyRecursive.Report(Setting.Case("two-shapes/two-shapes.exchange"), Operation.Unattended);

        Assert.True(report.Passed);
        Assert.Contains(
            ":A and :B at once", Assert.Single(report.Of(FindingSeverity.Warning)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_schema_comes_down_to_the_dependencies_of_section_3() =>
        Assert.Equal(
            [
                ":S(x) ∧ Triple(x, :p, y) ⇒ :S(y)",
                ":S(x) ∧ Triple(x, :p, y) ∧ Triple(x, :p, z) ⇒ y = z",
                ":S(x) ∧ Triple(x, :q, y) ⇒ Lit(y)",
                ":S(x) ⇒ ∃y. Triple(x, :q, y)",
                ":S(x) ⇒ ∃y. Triple(x, a, y) ∧ [:C](y)",
            ],
            ShexDependency.Of(
                Setting.Parse("SHAPES { :S EXTRA a { :p @:S ? ; :q LITERAL + ; :r . * ; a [:C] + } }").Target)
                .Select(dependency => dependency.Formula));
}
