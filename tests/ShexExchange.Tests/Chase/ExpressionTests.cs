using ShexExchange.Errors;
using ShexExchange.Languages;

namespace ShexExchange.Tests.Chase;

/// <summary>Expressions, views, <c>SPLIT</c> and <c>NOT EXISTS</c>, from a setting's text to its triples.</summary>
public class ExpressionTests
{
    private const string Shop = """
        TABLE Item (id INT PRIMARY KEY, state TEXT NOT NULL, name TEXT, tags TEXT, made DATETIME, price DECIMAL(9,2))
        TABLE Stock (item INT, n INT)
        IRI item(id) = "http://ex.org/i{id}"
        VIEW Active = Item AS i, i.state = "A"
        VIEW Stocked = Active AS a, Stock AS s, s.item = a.id

        """;

    private static readonly string[] Rows =
    [
        "Item: id,state,name,tags,made,price | 1,A, x ,a; b;;a,2020-01-02 03:04,9.5 | 2,R,12,,,10 | 3,A,,;,,",
        "Stock: item,n | 1,5 | 1,0 | ,7",
    ];

    [Theory]
    [InlineData("Item AS i, i.price<10=>{ item(i.id) :p i.id-1 }", ":i1 :p \"0\"^^xsd:integer")]
    [InlineData("Item AS i, 1<i.id,3>i.id => { item(i.id) :p i.price * 2 }", ":i2 :p \"20\"^^xsd:decimal")]
    [InlineData(
        "Item AS i, (i.state = \"R\" OR i.name LIKE \"_x%\") => { item(i.id) :p TRIM(i.name)@en }",
        ":i1 :p \"x\"@en|:i2 :p \"12\"@en")]
    [InlineData("Item AS i => { item(i.id) :p CAST(i.made AS DATE) }", ":i1 :p \"2020-01-02\"^^xsd:date")]
    [InlineData(
        "Item AS i => { item(i.id) :p CASE i.state WHEN \"A\" THEN :Active WHEN \"X\" THEN :Gone END }",
        ":i1 :p :Active|:i3 :p :Active")]
    [InlineData(
        "Item AS i => { item(i.id) :p CASE WHEN i.price < 10 THEN :low WHEN i.price < 20 THEN item(i.id + 1) "
            + "ELSE \"?\" END }",
        ":i1 :p :low|:i2 :p :i3|:i3 :p \"?\"")]
    [InlineData(
        "Item AS i, i.id < 3 => { CASE i.id WHEN 1 THEN :a ELSE :b END CASE WHEN i.id <> 1 THEN :q ELSE :p END 1 }",
        ":a :p \"1\"^^xsd:integer|:b :q \"1\"^^xsd:integer")]
    [InlineData("Active AS i, SPLIT(i.tags, \";\") AS tag => { item(i.id) :p TRIM(tag) }", ":i1 :p \"a\"|:i1 :p \"b\"")]
    [InlineData("Stocked(id, _, _, _, _, _) => { item(id) a :T }", ":i1 rdf:type :T")]
    [InlineData("Active AS i, NOT EXISTS (Stock AS s, s.item = i.id) => { item(i.id) a :T }", ":i3 rdf:type :T")]
    [InlineData(
        "Item AS i, NOT EXISTS (Stocked AS s, s.id >= i.id) => { item(i.id) a :T }", ":i2 rdf:type :T|:i3 rdf:type :T")]
    [InlineData("Item(id, _, _, _, _, _), EXISTS (Stock(id, n), n > 1) => { item(id) a :T }", ":i1 rdf:type :T")]
    [InlineData("Stock(i, n), NOT EXISTS (Item(i, _, _, _, _, _)) => { item(n) a :T }", ":i7 rdf:type :T")]
    [InlineData("Stock(id - 1, 5), Item(id, _, _, _, _, _) => { item(id) a :T }", ":i2 rdf:type :T")]
    [InlineData("Item AS i, CAST(i.name AS INT) > 1, i.state = \"R\" => { item(i.id) a :T }", ":i2 rdf:type :T")]
    [InlineData(
        "Item AS i => { item(i.id) :p CASE i.state WHEN \"R\" THEN CAST(i.name AS INT) END }",
        ":i2 :p \"12\"^^xsd:integer")]
    [InlineData(
        "Item AS a, Item AS b, a.id = b.id, NOT EXISTS (Stock AS s, s.item = a.id, s.n > b.id) => { item(a.id) a :T }",
        ":i2 rdf:type :T|:i3 rdf:type :T")]
    [InlineData(
        "Active AS i, NOT EXISTS (SPLIT(i.tags, \";\") AS t, t = \"a\") => { item(i.id) a :T }", ":i3 rdf:type :T")]
    [InlineData("Item AS i, i.id = 1 => { :a :p LOWER(i.state) = true }", ":a :p \"false\"^^xsd:boolean")]
    [InlineData(
        "Item AS i => { :a :p CASE i.id WHEN 1 THEN :b ELSE 1.50 END }", ":a :p \"1.50\"^^xsd:decimal|:a :p :b")]
    public void A_rule_gives_these_triples_and_so_does_its_printed_form(string rule, string triples)
    {
        var printed = SettingPrinter.Print(Setting.Parse(Shop + rule));

        Assert.Equal(triples.Split('|'), Chased.From(Shop + rule, Rows).Triples);
        Assert.Equal(triples.Split('|'), Chased.From(printed, Rows).Triples);
    }

    [Theory]
    [InlineData("Item AS i => { item(i.id) :p CAST(i.name AS INT) }", "Item.csv", "is not a valid INTEGER")]
    [InlineData("Item AS i, i.name > 1 => { item(i.id) a :T }", "name", "is not a valid DECIMAL")]
    [InlineData("Item AS i, SPLIT(i.tags, \";\") AS t => { item(YEAR(t)) a :T }", "tags", "is not a valid DATE")]
    [InlineData(
        "Stock AS s, NOT EXISTS (Item AS i, i.name + 1 = s.n) => { :a a :T }", "name", "is not a valid DECIMAL")]
    [InlineData(
        "Item AS i => { item(i.id) :p i.price * 99999999999999999999999999999999999999 }",
        "10 * 999",
        "more than 38 digits")]
    public void A_call_that_fails_stops_the_export(string rule, string place, string reason) =>
        Failure.Of(ErrorId.InvalidValue, () => Chased.From(Shop + rule, Rows), place, reason);

    [Theory]
    [InlineData("Item AS i => { :a :p TRIMM(i.name) }", "TRIM")]
    [InlineData("Item AS i => { item(FOO(i.id)) a :T }", "There is no function `FOO`")]
    [InlineData("Item AS i => { :a :p TRIM(i.name, 1) }", "TRIM(text) cannot take 2 arguments")]
    [InlineData("Item AS i => { :a :p i.made + 1 }", "Item.made is DATETIME, so it cannot be taken as DECIMAL")]
    [InlineData("Item AS i, i.made < i.price => { :a a :T }", "cannot be compared with DECIMAL")]
    [InlineData("Item AS i, i.price IN (1, \"x\") => { :a a :T }", "cannot be compared with")]
    [InlineData("Item AS i, i.price => { :a a :T }", "cannot be taken as BOOLEAN")]
    [InlineData("Item AS i => { :a :p COALESCE(i.name, :b) }", "An IRI cannot stand here")]
    [InlineData("Item AS i => { :a :p CAST(i.name AS NUMBR) }", "is not known")]
    [InlineData("Item AS i, NOT EXISTS (Stock AS s, s.item = i.id) => { :a :p s.n }", "There is no row `s`")]
    [InlineData("Item AS i => { :a :p i.name + \" \" + i.state }", "use CONCAT")]
    [InlineData("Item AS i => { :a :p ISNULL(i.name, \"a\") }", "COALESCE")]
    [InlineData("Item AS i => { :a :p COALESCE(i.name, \"a\"@en) }", "after the whole term")]
    [InlineData("Item AS i, COALESCE(i.price, \"n/a\") > \"9\" => { :a a :T }", "ordered as text")]
    [InlineData("Activ AS i => { :a a :T }", "Active")]
    [InlineData("VIEW A = B AS b VIEW B = A AS a", "is defined by itself")]
    [InlineData("VIEW Stock = Item AS i", "A table is called `Stock` already")]
    public void A_mistake_in_meaning_is_named(string text, string phrase) =>
        Failure.Of(ErrorId.InvalidSetting, () => Setting.Parse(Shop + text), phrase);

    [Theory]
    [InlineData("Item AS i, i.id = 1 OR i.id = 2 => { :a a :T }", "in parentheses")]
    [InlineData("Item AS i => { :a :p i.name || \"x\" }", "CONCAT")]
    [InlineData("Item AS i => { :a :p CASE WHEN i.id = 1 THEN 2 }", "WHEN, ELSE or END")]
    [InlineData("Item AS i, SPLIT(i.tags, \"\") AS t => { :a a :T }", "not empty")]
    [InlineData("Item AS i, NOT EXISTS (SELECT 1 FROM Stock) => { :a a :T }", "as a rule's body")]
    [InlineData("Item AS i, (i.id = 1 OR EXISTS (Stock AS s)) => { :a a :T }", "by itself in a body")]
    public void A_mistake_in_syntax_is_named(string text, string phrase) =>
        Failure.Of(ErrorId.SyntaxError, () => Setting.Parse(Shop + text), phrase);

    [Theory]
    [InlineData("(", "i.id", ")")]
    [InlineData("NOT ", "i.id = 1", "")]
    [InlineData("", "i.id", " + 1")]
    [InlineData("- ", "i.id", "")]
    public void An_endless_expression_meets_a_limit(string before, string core, string after) =>
        Failure.Of(ErrorId.LimitExceeded, () =>
            Setting.Parse($"{Shop} Item AS i => {{ :a :p {Nested(before, core, after, 5000)} }}"));

    [Fact]
    public void So_does_one_that_doubles_at_each_level() =>
        Failure.Of(ErrorId.LimitExceeded, () =>
            Setting.Parse($"{Shop} Item AS i => {{ :a :p {Nested("NULLIF(", "i.id", ", 1)", 60)} }}"));

    [Fact]
    public void No_word_is_reserved()
    {
        const string Text = """
            TABLE Not (case INT, not INT) TABLE Exists (in INT, end INT)
            TABLE View (like INT, when INT) TABLE Trim (a INT)
            IRI upper(x) = "http://ex.org/{x}" IRI case(x) = "http://ex.org/c{x}" IRI not(x) = "http://ex.org/n{x}"
            View(like, when), Not(case, not), Exists(in, end), Trim(_), case = in, not != like, case IS NOT NULL
              => { upper(case) :p case, not, when, case(end), not(end) ; case(end) -1 }
            View(select, null), select REFERENCES null => { :a :r CASE WHEN select = 1 THEN null END }
            View AS v => { upper(UPPER("a")) :q (upper("b")) }
            """;
        string[] rows = ["Not: case,not | 1,2", "Exists: in,end | 1,3", "View: like,when | 4,5", "Trim: a | 1"];
        string[] expected =
        [
            ":1 :c3 \"-1\"^^xsd:integer", ":1 :p \"1\"^^xsd:integer", ":1 :p \"2\"^^xsd:integer",
            ":1 :p \"5\"^^xsd:integer",
            ":1 :p :c3", ":1 :p :n3", ":A :q \"B\"",
        ];

        Assert.Equal(expected, Chased.From(Text, rows).Triples);
        Assert.Equal(expected, Chased.From(SettingPrinter.Print(Setting.Parse(Text)), rows).Triples);
    }

    [Fact]
    public void A_printed_setting_means_the_same()
    {
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var random = new RandomCase(seed, withExpressions: true);
            var printed = SettingPrinter.Print(random.Setting);
            var again = Setting.Parse(printed);
            var rows = again.RelationalSchema.Tables.Zip(random.Rows.Values).ToDictionary();
            var (before, after) = (NaiveChase.Run(random.Setting, random.Rows), NaiveChase.Run(again, rows));

            Assert.True(before.Failure == after.Failure, $"{random}\n{printed}");
            Assert.True(
                before.Failure is not null || before.Lines.Order().SequenceEqual(after.Lines.Order()),
                $"{random}\n{printed}");
        }
    }

    private static string Nested(string before, string core, string after, int depth) =>
        string.Concat(Enumerable.Repeat(before, depth)) + core + string.Concat(Enumerable.Repeat(after, depth));
}
