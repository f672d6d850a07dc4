using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Tests.Settings;

public class SettingScannerTests
{
    [Fact]
    public void A_setting_has_its_own_tokens() =>
        Assert.Equal(
            "Word o|Symbol .|BracketedName Due ] Date|Symbol !=|Integer -1|Symbol =>|"
            + "Symbol (|Word a|Symbol )|Symbol ->|Symbol (|Word b|Symbol )",
            Listing("o.[Due ]] Date] != -1 => (a)->(b)"));

    [Fact]
    public void An_IRI_needs_no_space_around_it() =>
        Assert.Equal(
            "Symbol =>|Symbol {|Word f|Symbol (|Word x|Symbol )|Iri p|Iri =|Iri |Iri café",
            Listing(@"=>{f(x)<p><=><><caf\u00E9>"));

    [Fact]
    public void Outside_a_head_none_follows_a_value() =>
        Assert.Equal("Word a|Symbol <|Word b|Symbol ,|Word b|Symbol >=|Word c", Listing("a<b,b>=c"));

    [Theory]
    [InlineData("a + b*2 - c", "Word a|Symbol +|Word b|Symbol *|Integer 2|Symbol -|Word c")]
    [InlineData("n - 1", "Word n|Symbol -|Integer 1")]
    [InlineData("n-1 +.5", "Word n|Integer -1|Decimal +.5")]
    [InlineData("a-b", "Word a|Symbol -|Word b")]
    [InlineData(":a-b a-b:c-1 [a-b]", "PrefixedName :a-b|PrefixedName a-b:c-1|BracketedName a-b")]
    public void A_sign_is_a_symbol_unless_it_is_part_of_a_number_or_a_name(string text, string tokens) =>
        Assert.Equal(tokens, Listing(text));

    [Theory]
    [InlineData("/a/", "Symbol /|Word a|Symbol /")]
    [InlineData("{2}", "Symbol {|Integer 2|Symbol }")]
    [InlineData("/* a", "Symbol /|Symbol *|Word a")]
    public void The_tokens_of_ShExC_are_not_a_settings(string text, string tokens) =>
        Assert.Equal(tokens, Listing(text));

    [Theory]
    [InlineData("BASE <http://a b/>", ":2:15  An IRI cannot hold ' '. Write it as %20.")]
    [InlineData("T(a) => { :s <urn:{a}> a }", ":2:19  An IRI cannot hold '{'. Write it as %7B.")]
    [InlineData("T(a) => { :s :p <urn:a\n}", ":2:17  This IRI has no closing '>'.")]
    [InlineData(@"T(a) => { :s :p <urn:\x> }", ":2:22  This backslash starts no known escape.")]
    [InlineData("TABLE [] (a)", ":2:7  A name in brackets cannot be empty.")]
    [InlineData("TABLE [U (a)", ":2:7  This name has no closing ']'.")]
    public void A_malformed_token_is_reported_as_that(string text, string message) =>
        Failure.Of(ErrorId.SyntaxError, () => Setting.Parse("TABLE T (a)\n" + text), message);

    [Fact]
    public void Shapes_have_the_tokens_of_ShExC_and_share_the_settings_prefixes()
    {
        var setting = Setting.Parse("""
            SHAPES { PREFIX in: <urn:in:> /* ShExC */ :S { in:p [true 1] {0,1} } }
            TABLE [T] (a)
            [T](a) => { :s@:S in:p TRUE }
            """);

        var triple = Assert.Single(setting.Facts.Triples);
        Assert.Equal(("urn:in:p", "true"), (triple.PredicateIri, triple.Object.ConstantValue.Value));
    }

    [Fact]
    public void A_settings_tokens_come_back_after_a_mistake_in_its_shapes()
    {
        var error = Failure.Of(ErrorId.SyntaxError, () => Setting.Parse("SHAPES { :S { :p [TRUE] } }\nTABLE [T] (,)"));

        Assert.Equal([(1, 45), (2, 12)], ((Diagnostic[])error.Details).Select(each => (each.Line, each.Column)));
    }

    private static string Listing(string text) => Scanned.Listing(text, characters => new SettingScanner(characters));
}
