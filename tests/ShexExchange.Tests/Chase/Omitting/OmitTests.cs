using System.Text.RegularExpressions;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Tests.Chase;

/// <summary>What <c>-OnInvalid Omit</c> leaves out, and what still stops it.</summary>
public class OmitTests
{
    private const string F = """ IRI f(x) = "http://ex.org/{x}" """;
    private const string WayOut = "give -OnInvalid Omit";

    [Fact]
    public void An_invalid_cell_gives_no_term_and_meets_neither_test_for_null()
    {
        var result = Exported.From(
            F + """
            TABLE T (id INT PRIMARY KEY, n INT, s TEXT)
            T AS t => { f(t.id) :n t.n ; :s t.s }
            T AS t, t.n IS NULL => { f(t.id) :is "null" }
            T AS t, t.n IS NOT NULL => { f(t.id) :is "given" }
            T AS t, t.n != 5 => { f(t.id) :is "other" }
            """,
            "T: id,n,s | 1,7,a | 2,x,b | 3,,c");

        Assert.Equal(
            [":1 :is given", ":1 :is other", ":1 :n 7", ":1 :s a", ":2 :s b", ":3 :is null", ":3 :s c"], result.Lines);
        Assert.Equal(["T,3,id = 2,n,x,does not fit INT. Expected a whole number."], result.Rejects);
        Assert.Equal(1, result.Summary.RejectedCount);
        Assert.Matches(
            @"^1 value does not fit, and was left out. See .*rejects.csv.\n  T.csv:3, column n: 'x' does not fit INT",
            Assert.Single(result.Warnings));
    }

    [Fact]
    public void An_invalid_value_in_a_primary_key_leaves_out_its_row_but_one_in_another_key_does_not()
    {
        var result = Exported.From(
            F + "TABLE T (id INT PRIMARY KEY, u INT NOT NULL UNIQUE, s TEXT) T(_, _, s) => { :s :p s }",
            "T: id,u,s | x,1,a | x,y,b | 3,y,c | 4,y,d");

        Assert.Equal([":s :p c", ":s :p d"], result.Lines);
        Assert.Equal(
            ["T,2,id = 'x',id,x", "T,3,id = 'x',id,x", "T,3,id = 'x',u,y", "T,4,id = 3,u,y", "T,5,id = 4,u,y"],
            result.Places);
    }

    [Fact]
    public void A_required_value_that_is_left_out_is_missing_though_its_column_is_not_null()
    {
        var result = Exported.From(
            F + """
            TABLE T (id INT PRIMARY KEY, n INT NOT NULL, isbn TEXT NOT NULL)
            SHAPES { :S { :n xsd:integer ; :isbn /^[0-9]+$/ } }
            T(i, n, b) => { f(i)@:S :n n ; :isbn b }
            """,
            "T: id,n,isbn | 1,x,11 | 2,2,1x | 3,3,33");

        Assert.Equal([":n for 1 :S", ":isbn for 1 :S"], result.Summary.Missing.Select(each => each.ToString()));
        Assert.Equal(["T,2,id = 1,n,x", "T,3,id = 2,isbn,1x"], result.Places);
        Assert.Contains("does not fit :S, whose :isbn must be", result.Rejects[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_term_that_is_no_iri_gives_no_shape_and_no_other_warning()
    {
        var result = Exported.From(
            """
            TABLE T (url TEXT, day TEXT)
            SHAPES { :S { a [:Page] ; :day xsd:date ? } }
            T(u, d) => { IRI(u)@:S :day d }
            T(u, _) => { :site :has IRI(u) }
            """,
            "T: url,day | http://ex.org/a b,2031-01-02 | http://ex.org/c,soon");

        Assert.Equal([":c http://www.w3.org/1999/02/22-rdf-syntax-ns#type :Page", ":site :has :c"], result.Lines);
        Assert.Equal(["T,2,,url,http://ex.org/a b", "T,3,,day,soon"], result.Places);
        Assert.Single(result.Warnings);
    }

    [Fact]
    public void A_literal_is_held_only_to_the_shapes_that_its_subject_has()
    {
        var result = Exported.From(
            F + """
            TABLE T (id INT PRIMARY KEY, p TEXT, v TEXT, next INT)
            IRI g(x) = "http://ex.org/c{x}"
            SHAPES { :S { :code ["a"] * ; :next @:S ? } }
            T(i, _, _, _), i = 1 => { f(i)@:S }
            T(i, p, v, n) => { f(i) g(p) v ; :next f(n) }
            """,
            "T: id,p,v,next | 1,ode,a,2 | 2,ode,b,3 | 3,at,b, | 4,ode,b,");

        Assert.Equal([":1 :code a", ":3 :cat b", ":4 :code b"], result.Lines.Where(line => line.Contains(":c")));
        Assert.Equal(["T,3,id = 2,v,b"], result.Places);
    }

    [Theory]
    [InlineData("", ":s :p :one", "L,3,k = 2,iri,no iri", "T,4,,k,3")]
    [InlineData("ELSE \"http://ex.org/else/{x}\"", ":s :p :else/3|:s :p :one", "L,3,k = 2,iri,no iri")]
    public void A_lookup_gives_no_triple_where_it_has_no_iri(string otherwise, string triples, params string[] places)
    {
        var result = Exported.From(
            $"TABLE T (k INT) TABLE L (k INT PRIMARY KEY, iri TEXT) IRI l(x) = LOOKUP L(k, iri) {otherwise} "
                + "T(k) => { :s :p l(k) }",
            "T: k | 1 | 2 | 3",
            "L: k,iri | 1,http://ex.org/one | 2,no iri");

        Assert.Equal(triples.Split('|'), result.Lines);
        Assert.Equal(places, result.Places);
    }

    [Theory]
    [InlineData("n INT", "", "T(i, n) => { f(i) :p n }", "1,x")]
    [InlineData("n", "", "T(i, n) => { f(i) :p IRI(n) }", "1,x")]
    [InlineData("n", "", "T(i, n) => { f(i) :p n^^xsd:date }", "1,x")]
    [InlineData("n", "", "IRI l(x) = LOOKUP T(id, n) T(i, _) => { :s :p l(i) }", "1,")]
    [InlineData("n", ":p MAXLENGTH 1", "T(i, n) => { f(i)@:S :p n }", "1,xx")]
    [InlineData("n", ":p MAXLENGTH 1", "T(_, n) => { :s@:S :p n }", "1,xx | 2,y")]
    [InlineData("n INT", ":p MININCLUSIVE 0", "T(i, n) => { f(i)@:S :p n }", "1,-1")]
    [InlineData("n INT", ":p [\"a\"]", "T(i, n) => { f(i)@:S :p n }", "1,1")]
    public void An_error_that_omitting_gets_past_says_so(string column, string shape, string rules, string rows)
    {
        var (setting, table) = (SettingOf(column, shape, rules), $"T: id,n | {rows}");

        var error = Assert.Throws<ExchangeException>(() => Chased.From(setting, table));

        Assert.Contains(WayOut, error.Message, StringComparison.Ordinal);
        Assert.Equal(1, Chased.From(setting, Exported.Omit, table).Graph.RejectedCount);
    }

    [Theory]
    [InlineData("KeyViolation", "n INT NOT NULL", "", "T(i, n) => { f(i) :p n }", "1,")]
    [InlineData("KeyViolation", "n INT", "", "T(i, n) => { f(i) :p n }", "1,1 | 1,2")]
    [InlineData("MalformedFile", "n INT", "", "T(i, n) => { f(i) :p n }", "1,x | 2,2,2")]
    [InlineData("NoSolution", "n", ":p IRI", "T(i, n) => { f(i)@:S :p n }", "1,x")]
    [InlineData("NoSolution", "n", ":p xsd:date", "T(i, n) => { f(i)@:S :p n^^xsd:token }", "1,x")]
    [InlineData("NoSolution", "n", ":p /^https/", "T(i, n) => { f(i)@:S :p IRI(n) }", "1,http://x.org/")]
    [InlineData("NoSolution", "n", ":p MAXLENGTH 1", "T(_, n) => { :s@:S :p n }", "1,xx | 2,y | 3,z")]
    public void Any_other_error_stays_and_does_not(string id, string column, string shape, string rules, string rows)
    {
        var (setting, table) = (SettingOf(column, shape, rules), $"T: id,n | {rows}");

        foreach (var options in new[] { new CompileOptions(), Exported.Omit })
        {
            var error = Failure.Of(Enum.Parse<ErrorId>(id), () => Chased.From(setting, options, table));
            Assert.DoesNotContain(WayOut, error.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("1,x | 2,", "T.n is NOT NULL")]
    [InlineData("1,x | 1,2", "2 different rows have id = '1'")]
    public void An_invalid_value_hides_no_broken_constraint(string rows, string phrase) => Failure.Of(
        ErrorId.KeyViolation,
        () => Exported.From(SettingOf("n INT NOT NULL", "", "T(i, n) => { f(i) :p n }"), $"T: id,n | {rows}"),
        "in 1 place",
        phrase);

    [Fact]
    public void A_dependency_holds_of_the_values_that_are_left_and_proves_nothing_of_the_others()
    {
        const string Chain = F + """
            TABLE T (a INT, b INT, c, DEPENDENCY (a) -> (b), DEPENDENCY (b) -> (c))
            SHAPES { :S { :c . } }
            T(a, b, c) => { f(a)@:S :b b ; :c c }
            """;

        Assert.Equal([":1 :b 5", ":1 :c v"], Exported.From(Chain, "T: a,b,c | 1,5,v | 1,x,v").Lines);
        Failure.Of(ErrorId.NoSolution, () => Exported.From(Chain, "T: a,b,c | 1,5,v | 1,x,w"), "may have one :c");
        Failure.Of(ErrorId.KeyViolation, () => Exported.From(Chain, "T: a,b,c | 1,5,v | 1,x,v | 1,,v"));
    }

    [Fact]
    public void A_language_a_datatype_and_a_piece_are_left_out_like_any_value()
    {
        var result = Exported.From(
            F + """
            TABLE T (id INT PRIMARY KEY, s, lang, type)
            T AS t => { f(t.id) :l STRLANG(t.s, t.lang) ; :d STRDT(t.s, IRI(t.type)) }
            T AS t, SPLIT(t.s, ";") AS piece => { f(t.id) :n CAST(piece AS INT) }
            """,
            $"T: id,s,lang,type | 1,7;a,no tag,{Xsd.Integer} | 2,8,en,no iri");

        Assert.Equal([":1 :n 7", ":2 :l 8\"@en", ":2 :n 8"], result.Lines);
        Assert.Equal(["no tag", "7;a", "a", "no iri"], result.Rejects.Select(ValueIn));

        static string ValueIn(string line) =>
            Regex.Match(line, @"^T,\d,id = \d,(?:"".*?""|\w+),""?([^"",]*)").Groups[1].Value;
    }

    private static string SettingOf(string column, string shape, string rules) =>
        $"{F} TABLE T (id INT PRIMARY KEY, {column}) SHAPES {{ :S {{ {shape} }} }} {rules}";
}
