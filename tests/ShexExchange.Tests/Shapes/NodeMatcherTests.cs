using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Shex;

public class NodeMatcherTests
{
    [Theory]
    [InlineData("xsd:string", "'a\"@en'", true)]
    [InlineData("xsd:string", "'a'@en", false)]
    [InlineData("<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>", "'a'@en", true)]
    [InlineData("LENGTH 2", "'😀\\n'", true)]
    [InlineData("['a'@EN-gb]", "'a'@en-GB", true)]
    [InlineData("['a' @en]", "'b'@en", true)]
    [InlineData("[@fr~]", "'a'@frc", false)]
    [InlineData("[1]", "01", false)]
    [InlineData("[. - :a]", "'a'", true)]
    [InlineData("[. - :a]", ":a", false)]
    [InlineData("MAXINCLUSIVE 9007199254740992", "9007199254740993", false)]
    [InlineData("MINEXCLUSIVE 0.1", "0.10000000000000000000000000000000000000001", true)]
    [InlineData("MAXINCLUSIVE 0.1", "'0.1'^^xsd:float", true)]
    [InlineData("MININCLUSIVE -1.5", "-1.50", true)]
    [InlineData("MININCLUSIVE -1.5", "-10", false)]
    [InlineData("MININCLUSIVE 0", "-0.0", true)]
    [InlineData("MININCLUSIVE 0", "'NaN'^^xsd:double", false)]
    [InlineData("MININCLUSIVE 0", "'INF'^^xsd:double", true)]
    [InlineData("TOTALDIGITS 3 FRACTIONDIGITS 1", "+012.300", true)]
    public void A_constraint_accepts_what_the_specification_says(string constraint, string value, bool accepted) =>
        Assert.Equal(accepted, Report($":S {{ :p {constraint} }}", $":n :p {value} .").Passed);

    [Theory]
    [InlineData("^a$", "", "a\n", false)]
    [InlineData("^b$", "m", "a\nb\nc", true)]
    [InlineData("^.$", "", "😀", true)]
    [InlineData("^..$", "", "😀", false)]
    [InlineData(".", "", "\r", false)]
    [InlineData(".", "s", "\r", true)]
    [InlineData("^[😀-😎]{2}$", "", "😀😎", true)]
    [InlineData("^[^a]$", "", "😀", true)]
    [InlineData("[^a]", "i", "A", false)]
    [InlineData("^é[a-c]$", "i", "ÉB", true)]
    [InlineData(@"\p{Lu}", "i", "a", false)]
    [InlineData("[a-z-[aeiou]]", "", "e", false)]
    [InlineData("^[+-][a-]$", "", "--", true)]
    [InlineData(@"\w", "", "_", false)]
    [InlineData(@"^\w\d\s\S$", "", "$٣ \u00A0", true)]
    [InlineData(@"^\i\c*$", "", "a:b-1", true)]
    [InlineData(@"^\p{IsGreek}\P{L}\p{L}$", "", "α1𝒸", true)]
    [InlineData("a b[ ]c", "x", "ab c", true)]
    [InlineData("a.(", "q", "a.(", true)]
    [InlineData(@"^(a|b)(x)?\1\2$", "", "bb", true)]
    [InlineData(@"^(a|b)\1$", "", "ab", false)]
    [InlineData("^a{2,}?(?:b|)$", "", "aaa", true)]
    public void Patterns_mean_what_they_do_in_XPath(string pattern, string flags, string text, bool matches) =>
        Assert.Equal(matches, Matcher(pattern, flags).Accepts(RdfTerm.Literal(text)));

    [Theory]
    [InlineData("(?=a)")]
    [InlineData("a**")]
    [InlineData("a{2,1}")]
    [InlineData("[]")]
    [InlineData("[b-a]")]
    [InlineData(@"\b")]
    [InlineData(@"\1(a)")]
    [InlineData(@"\p{IsNothing}")]
    public void What_XPath_lacks_is_refused(string pattern) =>
        Failure.Of(
            ErrorId.InvalidSchema, () => XPathPattern.Check(new NodeConstraint { Pattern = pattern }), "is not valid");

    [Fact]
    public void A_pattern_that_would_backtrack_is_answered() =>
        Assert.False(Matcher("^(a+)+$").Accepts(RdfTerm.Literal(new string('a', 100_000) + "!")));

    [Fact]
    public void A_pattern_that_must_backtrack_is_stopped() =>
        Failure.Of(
            ErrorId.LimitExceeded,
            () => Matcher(@"^(a+)+\1$").Accepts(RdfTerm.Literal(new string('a', 100) + "!")),
            "milliseconds to match");

    [Fact]
    public void A_pattern_that_repeats_past_all_need_is_refused() =>
        Failure.Of(ErrorId.LimitExceeded, () => Schema(":S /((a?){2000}){2000}/"), "counts written out");

    [Fact]
    public void Damaged_patterns_are_matched_or_refused() => Mutations.AreReadOrRefused(
        [@"^(a|[^b-d\s-[c]]){2,3}?\1*$", @"(?:\p{Nd}+\.)?[😀-😎\-]{0,}|\S"],
        bytes => Matcher(System.Text.Encoding.UTF8.GetString(bytes)).Accepts(RdfTerm.Literal("aa1.😀")));

    private static NodeMatcher Matcher(string pattern, string? flags = null) =>
        NodeMatcher.For(new NodeConstraint { Pattern = pattern, Flags = flags });
}
