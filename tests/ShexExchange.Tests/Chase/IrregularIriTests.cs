using System.Text;
using ShexExchange.Expressions;

namespace ShexExchange.Tests.Chase;

public sealed class IrregularIriTests
{
    [Theory]
    [InlineData("http://u:p@x.org:80/a%20b/é?q=/?#f/?", true)]
    [InlineData("http://[::1]:8080/", true)]
    [InlineData("urn:isbn:1", true)]
    [InlineData("file:///a", true)]
    [InlineData("http://x.org/?\uE000", true)]
    [InlineData("http://x.org/\uE000", false)]
    [InlineData("http://x.org/100%", false)]
    [InlineData("http://x.org/%zz", false)]
    [InlineData("http://x.org/a[1]", false)]
    [InlineData("http://x.org/#a#b", false)]
    [InlineData("http://x.org:port/", false)]
    [InlineData("http://a@b@x.org/", false)]
    [InlineData("http://x.org/\u0085", false)]
    public void RFC_3987_is_followed(string iri, bool isValid) =>
        Assert.Equal(isValid, IriSyntax.IsStrict(Encoding.UTF8.GetBytes(iri)));

    [Fact]
    public void What_is_put_behind_the_base_and_what_is_no_strict_IRI_each_get_one_warning()
    {
        var chased = Chased.From(
            "BASE <http://ex.org/> TABLE T (id, url) T(id, url) => { IRI(url) :id id ; "
                + "a :Page } T(_, url) => { :s :p IRI(url) }",
            "T: id,url | 1,www.example.com | 2,n/a | ,n/a | 4,http://x.org/100% | 5,http://x.org/");

        Assert.Contains(":s :p <n/a>", chased.Triples);
        Assert.Collection(
            chased.Warnings,
            warning =>
                Assert.Matches("^3 values are no absolute IRIs.*'www.example.com' in .*T.csv:2, column url", warning),
            warning => Assert.Matches("^1 IRI from the data is not valid by RFC 3987.*100%' in .*T.csv:5", warning));
    }
}
