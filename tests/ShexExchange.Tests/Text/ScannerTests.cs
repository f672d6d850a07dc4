using System.Text;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Tests.Text;

public class ScannerTests
{
    [Fact]
    public void Turtle_has_the_tokens_that_all_share() =>
        Assert.Equal(
            "PrefixedName ex:a.b|Symbol .|BlankNode x.y|Symbol .|Integer 1|Symbol .|Decimal 1.5|Double 1e3|"
            + "String a\n|LanguageTag en-GB",
            Scanned.Listing(@"ex:a.b. _:x.y. 1. 1.5 1e3 'a\n'@en-GB", text => new TurtleScanner(text)));

    [Fact]
    public void ShExC_has_its_own_tokens() =>
        Assert.Equal(
            @"Symbol @|PrefixedName ex:S|RepeatRange 2,*|Pattern /a\/b/i|Symbol //|LanguageTag en|Symbol ~",
            Scanned.Listing(@"@ex:S {2,*} /* no */ /a\/b/i // @en~", text => new ShexScanner(text)));

    [Fact]
    public void In_Turtle_a_tag_may_touch_a_colon() =>
        Assert.Equal(
            "LanguageTag prefix|PrefixedName :|Iri urn:x",
            Scanned.Listing("@prefix:<urn:x>", text => new TurtleScanner(text)));

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    public void Marks_and_line_ends_change_nothing(string encodingName, string lineEnd)
    {
        using var folder = new ScratchFolder();
        var encoding = Encoding.GetEncoding(encodingName);
        var path =
            folder.Write("a.ttl", [.. encoding.Preamble, .. encoding.GetBytes($"# é{lineEnd}{lineEnd}  'café 😀'")]);

        var token = Assert.Single(Tokens(SourceText.FromFile(path)));

        Assert.Equal(("café 😀", 3, 3), (token.Text, token.Location.Line, token.Location.Column));
    }

    [Fact]
    public void Tokens_may_be_longer_than_the_window()
    {
        var name = ":" + new string('é', 100_000);
        Assert.Equal([name, name], Tokens(SourceText.FromString($"{name} {name}")).Select(token => token.Text));
    }

    [Fact]
    public void A_mistake_quotes_its_line() =>
        Failure.Of(
            ErrorId.SyntaxError,
            () => Tokens(SourceText.FromString("1\n  <a b>")),
            "<text>:2:5",
            "\n      <a b>\n        ^");

    [Fact]
    public void Bytes_that_are_not_UTF8_are_located()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("a.ttl", Encoding.Latin1.GetBytes("1\n'café'"));
        Failure.Of(ErrorId.MalformedFile, () => Tokens(SourceText.FromFile(path)), "a.ttl:2:5", "not UTF-8");
    }

    private static List<Token> Tokens(SourceText source) => Scanned.Tokens(source, text => new TurtleScanner(text));
}
