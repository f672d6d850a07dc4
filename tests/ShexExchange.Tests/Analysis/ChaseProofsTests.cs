using ShexExchange.Proving;

namespace ShexExchange.Tests.Analysis;

public sealed class ChaseProofsTests
{
    [Theory]
    [InlineData("{a}-{b}", "INT", "INT", true)]
    [InlineData("{a}-{b}", "TEXT", "DATE", true)]
    [InlineData("{a}-{b}", "DATE", "TEXT", true)]
    [InlineData("{a}-{b}", "TEXT", "TEXT", false)]
    [InlineData("{a}-{b}", "TEXT", "INT", false)]
    [InlineData("{a}_{b}", "TEXT", "INT", true)]
    [InlineData("{a}{b}", "INT", "INT", false)]
    [InlineData("{a}{b}", "UUID", "TEXT", true)]
    [InlineData("{a}{b}", "TEXT", "BIT", true)]
    [InlineData("{a}.{b}", "DECIMAL", "DECIMAL", false)]
    [InlineData("{a}/{b}", "TEXT", "TEXT", true)]
    [InlineData("{a}%20{b}", "TEXT", "TEXT", false)]
    [InlineData("{a}%41{b}", "TEXT", "TEXT", true)]
    [InlineData("{a}%3A{b}", "TIME", "INT", true)]
    [InlineData("{a}é{b}", "TEXT", "TEXT", false)]
    [InlineData("{a}/{b}-{a}", "TEXT", "TEXT", true)]
    [InlineData("{a}", "TEXT", "TEXT", false)]
    public void Injectivity_depends_on_the_column_types(string template, string a, string b, bool isInjective)
    {
        var setting = Setting.Parse(
            $$"""TABLE T (a {{a}}, b {{b}}) IRI f(a, b) = "http://ex.org/{{template}}" T(a, b) => { f(a, b) :p 1 }""");
        var term = setting.Facts.Triples[0].Subject;
        Assert.Equal(isInjective, new ChaseProofs(setting).EqualOnlyByArguments(term, term));
    }

    [Theory]
    [InlineData("item/x{b}", "TEXT", true)]
    [InlineData("item/x{b}", "INT", false)]
    [InlineData("item/{a}/{b}", "TEXT", false)]
    [InlineData("item/{a}/{b}", "INT", false)]
    [InlineData("item/{a}{b}", "INT", true)]
    [InlineData("item/{b}", "DATE", true)]
    [InlineData("{a}/{b}", "TEXT", true)]
    [InlineData("{a}/{b}", "INT", false)]
    [InlineData("items/{b}", "TEXT", false)]
    public void Overlap_depends_on_the_column_types(string template, string type, bool overlaps)
    {
        var setting = Setting.Parse($$"""
            TABLE T (a {{type}}, b {{type}})
            IRI f(a) = "http://ex.org/item/{a}" IRI g(a, b) = "http://ex.org/{{template}}"
            T(a, b) => { f(a) :p g(a, b) }
            """);
        var (proofs, fact) = (new ChaseProofs(setting), setting.Facts.Triples[0]);
        Assert.Equal(overlaps, proofs.MayBeEqual(fact.Subject, fact.Object));
        Assert.Equal(overlaps, proofs.MayBeEqual(fact.Object, fact.Subject));
    }

    [Theory]
    [InlineData("1-a", true)]
    [InlineData("-1--", true)]
    [InlineData("1-", true)]
    [InlineData("1-S%C3%A3o", false)]
    [InlineData("1-São%20Tomé", true)]
    [InlineData("1-%41", false)]
    [InlineData("1-%2f", false)]
    [InlineData("01-a", false)]
    [InlineData("99999999999999999999-a", false)]
    [InlineData("1-a/b", false)]
    public void A_text_is_in_a_range_only_if_canonical_values_spell_it(string tail, bool isInRange)
    {
        var setting =
            Setting.Parse("""TABLE T (a INT, b) IRI f(a, b) = "http://ex.org/{a}-{b}" T(a, b) => { f(a, b) :p 1 }""");
        Assert.Equal(isInRange, ChaseProofs.CanMake(setting.Facts.Triples[0].Subject, Setting.Ns + tail));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("BASE <http://ex.org/>", false)]
    public void A_base_lets_two_values_name_one_IRI(string declaration, bool isInjective)
    {
        var setting = Setting.Parse(declaration + " TABLE T (a) T(a) => { IRI(a) :p 1 }");
        var term = setting.Facts.Triples[0].Subject;
        Assert.Equal(isInjective, new ChaseProofs(setting).EqualOnlyByArguments(term, term));
    }

    [Theory]
    [InlineData("a PRIMARY KEY, b, c", "T(a, b, _)", true, true)]
    [InlineData("a UNIQUE, b, c", "T(a, b, _)", true, true)]
    [InlineData("a, b, c", "T(a, b, _)", false, false)]
    [InlineData("a, b UNIQUE, c", "T(a, b, _)", false, true)]
    [InlineData("a, b, c, DEPENDENCY (a) -> (b)", "T(a, b, _)", true, false)]
    [InlineData("a, b, c, UNIQUE (a, c)", "T(a, b, _)", false, false)]
    [InlineData("a, b, c, UNIQUE (a, c)", "T(a, b, \"x\")", true, true)]
    [InlineData("a PRIMARY KEY, b, c", "T(a, b, c), T(_, _, c)", true, false)]
    [InlineData("a PRIMARY KEY, b, c", "T(a, _, c), T(c, b, _)", true, true)]
    public void Keys_decide_agreement_and_duplicates(string columns, string body, bool agrees, bool isDuplicateFree)
    {
        var setting =
            Setting.Parse($$"""TABLE T ({{columns}}) IRI f(a) = "http://ex.org/{a}" {{body}} => { f(a) :p b }""");
        var (proofs, fact) = (new ChaseProofs(setting), setting.Facts.Triples[0]);
        Assert.Equal(
            (agrees, isDuplicateFree),
            (proofs.AgreeOnObject(fact, fact), proofs.IsDuplicateFree(fact, withGraph: false)));
    }

    [Fact]
    public void A_graph_tells_quads_apart_but_not_triples()
    {
        var setting = Setting.Parse(
            """TABLE T (a, g, PRIMARY KEY (a, g)) """
            + """IRI f(a) = "http://ex.org/{a}" T(a, g) => { GRAPH f(g) { f(a) :p 1 } }""");
        var (proofs, fact) = (new ChaseProofs(setting), setting.Facts.Triples[0]);
        Assert.Equal(
            (true, false),
            (proofs.IsDuplicateFree(fact, withGraph: true), proofs.IsDuplicateFree(fact, withGraph: false)));
    }

    [Fact]
    public void A_key_does_not_help_where_two_keys_make_one_IRI()
    {
        var setting = Setting.Case("hyphen/hyphen.exchange");
        var (proofs, fact) = (new ChaseProofs(setting), setting.Facts.Triples[0]);
        Assert.Equal(
            (false, false), (proofs.AgreeOnObject(fact, fact), proofs.IsDuplicateFree(fact, withGraph: false)));
    }
}
