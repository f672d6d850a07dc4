using ShexExchange.Chase;
using ShexExchange.Errors;

namespace ShexExchange.Tests.Chase;

/// <summary>What shapes refuse, and what they add.</summary>
public class ShapeTests
{
    private const string OneRow = "T: a,b | 1,x";

    [Theory]
    [InlineData(":S { a [:Person] }", "", "<f/1> rdf:type :Person")]
    [InlineData(":S { :p [:a :b] ; :q @:T } :T { :p [:b :c] }", "; :q f(a)", "<f/1> :p :b|<f/1> :q <f/1>")]
    [
        InlineData(
            ":S EXTRA a { a [:X] ; :q @:T } :T EXTRA a { a [:Y] }",
            "; :q f(a) ; a :Z",
            "<f/1> :q <f/1>|<f/1> rdf:type :X|<f/1> rdf:type :Y|<f/1> rdf:type :Z"),
    ]
    [InlineData(":S { :p [:c] AND @:T } :T { :q [1] }", "", ":c :q \"1\"^^xsd:integer|<f/1> :p :c")]
    public void A_single_constant_is_added_without_a_warning(string shapes, string more, string triples)
    {
        var chased = Chased.From(Setting(shapes, more), OneRow);

        Assert.Equal(triples.Split('|'), chased.Triples);
        Assert.Empty(chased.Warnings);
    }

    [Theory]
    [InlineData("xsd:date", "^\"[0-9a-f]{24}\"\\^\\^<urn:x-shexexchange:null>$")]
    [InlineData("IRI @:T", "^<urn:x-shexexchange:null:[0-9a-f]{24}>$")]
    [InlineData("@:T +", "^_:null-[0-9a-f]{24}$")]
    [InlineData(".", "^_:null-")]
    public void A_null_is_of_the_kind_that_the_shape_wants(string value, string spelling) =>
        Assert.Matches(
            spelling,
            Assert.Single(Chased.From(Setting($":S {{ :p {value} ; :q . ? }} :T {{ }}"), OneRow).Quads)[2].ToString());

    [Fact]
    public void A_label_depends_only_on_the_node_and_the_predicate()
    {
        // The first 12 bytes of the SHA-256 of "<http://ex.org/f/1> http://ex.org/p". Saved graphs hold these labels.
        var label = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData("<http://ex.org/f/1> http://ex.org/p"u8))[..24];
        var quads = Chased.From(Setting(":S { :o LITERAL ; :p LITERAL }"), "T: a,b | 0,x | 1,y").Quads;

        Assert.Equal(
            label, quads.Single(terms => terms[0].Value.EndsWith('1') && terms[1].Value.EndsWith('p'))[2].Value);
    }

    [Fact]
    public void Missing_values_are_counted_invented_omitted_or_refused()
    {
        var (setting, rows) = (Setting(":S { a [:C] ; :p @:T } :T { :q LITERAL }"), "T: a,b | 1,x | 2,y");
        var invented = Chased.From(setting, rows);
        var omitted = Chased.From(setting, new CompileOptions { OnMissing = OnMissing.Omit }, rows);
        var shared = Chased.From(setting, new CompileOptions { ShareNull = true }, rows);

        Assert.Equal((6, 4, true), (invented.Graph.TripleCount, invented.Graph.NullCount, invented.Graph.IsUniversal));
        Assert.Equal(
            ["2 required values are missing, so 4 placeholders (nulls) were invented: :p for 2 :S."],
            invented.Warnings);
        Assert.Equal(
            (2, 0, false, 2),
            (omitted.Graph.TripleCount,
                omitted.Graph.NullCount, omitted.Graph.IsUniversal, omitted.Graph.Missing[0].Count));
        Assert.Contains("does not meet the shapes", Assert.Single(omitted.Warnings), StringComparison.Ordinal);
        Assert.Equal((5, 2, false), (shared.Graph.TripleCount, shared.Graph.NullCount, shared.Graph.IsUniversal));
        Failure.Of(
            ErrorId.MissingValue,
            () => Chased.From(setting, new CompileOptions { OnMissing = OnMissing.Error }, rows),
            ":p for 2 :S, such as <http://ex.org/f/1> and");
    }

    [Fact]
    public void A_strong_cycle_is_endless_only_where_the_data_leaves_it_open()
    {
        var setting = Setting(":S { :boss @:S }", "; :boss f(b)");
        var open = Chased.From(setting, "T: a,b | 1,2 | 3,4");

        Assert.True(Chased.From(setting, "T: a,b | 1,2 | 2,1").Graph.IsUniversal);
        Assert.Equal((false, 1), (open.Graph.IsUniversal, open.Graph.NullCount));
        Assert.Contains("(:S -> :boss -> :S)", open.Warnings[1], StringComparison.Ordinal);
    }

    [Fact]
    public void Too_many_nulls_for_one_value_are_refused_unless_shared()
    {
        var setting = Setting(
            ":S { :p @:L0 } "
            + string.Concat(Enumerable.Range(0, 70).Select(i => $":L{i} {{ :l @:L{i + 1} ; :r @:L{i + 1} }} "))
            + ":L70 { }");

        Failure.Of(ErrorId.LimitExceeded, () => Chased.From(setting, OneRow), ":p of :S", "10,000", "-ShareNull");
        Assert.Equal(71, Chased.From(setting, new CompileOptions { ShareNull = true }, OneRow).Graph.NullCount);
    }

    [Fact]
    public void A_shape_travels_the_whole_of_a_long_chain()
    {
        var links = Enumerable.Range(0, 50_000).Select(i => $"{i},{i + 1}");
        var setting = "TABLE T (a INT, b INT) SHAPES { :S { a [:C] ; :next @:S ? } } "
            + "IRI f(x) = \"urn:{x}\" T(a, b) => { f(a) :next f(b) } T(a, 11) => { f(a)@:S }";

        Assert.Equal(50_000 + 49_991, Chased.From(setting, $"T: a,b | {string.Join(" | ", links)}").Graph.TripleCount);
    }

    [Theory]
    [
        InlineData(
            ":S { :p LITERAL }",
            "; :p b, a",
            "may have one :p, but it has more:\n    \"1\" from T.csv:2, "
                + "by the rule at <text>:1\n    \"x\" from T.csv:2"),
    ]
    [InlineData(
        ":S { :p @:S ? }",
        "; :p b",
        "whose :p must be @:S (a node, not a literal), but it has:\n    \"x\" from T.csv:2")]
    [InlineData(":S { :p xsd:string /^y/ }", "; :p b", "whose :p must be xsd:string /^y/")]
    [InlineData(":S { :p xsd:date }", "; :p b@en", "\"x\"@en from T.csv:2")]
    [InlineData(":S CLOSED { }", "; :p b", "is CLOSED and does not allow :p")]
    [InlineData(":S BNODE { }", "", "is a :S, which must be BNODE")]
    [
        InlineData(
            ":S { :p @:T AND @:U } :T { :q LITERAL } :U { :q IRI ? }",
            "",
            "needs a value for :p, and none can be made up: :T requires :q, "
                + "but no one value can be both LITERAL and, for :U, IRI"),
    ]
    [InlineData(":S { :p xsd:date ; :q @:T } :T { :p xsd:time }", "; :q f(a)", "both xsd:date and, for :T, xsd:time")]
    [InlineData(":S { :p . ; :q @:T } :T CLOSED { :q . }", "; :q f(a)", ":S requires :p, but :T is CLOSED")]
    [InlineData(":S { :p xsd:integer MININCLUSIVE 5 MAXEXCLUSIVE 5 }", "", "no value can be")]
    public void A_conflict_names_node_shape_values_rules_and_rows(string shapes, string more, string message)
    {
        var error = Failure.Of(ErrorId.NoSolution, () => Chased.From(Setting(shapes, more), OneRow), message);
        var conflict = Assert.Single((Conflict[])error.Details);

        Assert.Equal(
            ("http://ex.org/f/1", ":S", "T.csv:2", 1),
            (conflict.Node.Value, conflict.Shape, conflict.Rows[0], conflict.Rules[0].Line));
    }

    private static string Setting(string shapes, string more = "") =>
        $"TABLE T (a, b) SHAPES {{ {shapes} }} "
        + $"IRI f(x) = \"http://ex.org/f/{{x}}\" T(a, b) => {{ f(a)@:S {more.TrimStart(';')} }}";
}
