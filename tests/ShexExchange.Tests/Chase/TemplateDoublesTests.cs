using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Chase;

public sealed class TemplateDoublesTests
{
    [Theory]
    [InlineData("AUTO", 17, "f(v) :p 1", true)]
    [InlineData("FLOAT", 17, "f(v) :p f(v)", true)]
    [InlineData("AUTO", 1.75, "f(v) :p 1", false)]
    [InlineData("AUTO", 17, ":s :p v", false)]
    [InlineData("INT", 17, "f(v) :p 1", false)]
    public void A_whole_double_in_a_template_is_a_warning(string type, double value, string head, bool warns)
    {
        var rows = new RowCollector();
        rows.Add(["v"], [value]);
        var chased = new Chased(
            Setting.Parse($$"""TABLE T (v {{type}}) IRI f(x) = "http://ex.org/{x}" T(v) => { {{head}} }"""),
            new RelationalInstance([new MemorySource(rows.Groups, new("T"), IsPiped: true, ReadingOptions.Default)]));

        Assert.Equal(warns ? 1 : 0, chased.Warnings.Count);
        Assert.All(chased.Warnings, warning => Assert.Matches("'1.7E1'.*as INT", warning));
    }
}
