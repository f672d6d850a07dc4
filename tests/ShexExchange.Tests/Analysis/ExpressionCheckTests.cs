using ShexExchange.Analysis;

namespace ShexExchange.Tests.Analysis;

/// <summary>
/// The checks on expressions, views and <c>NOT EXISTS</c>. Each witness is run through the naive chase.
/// </summary>
public class ExpressionCheckTests
{
    private const string Shop = """
        TABLE Item (id INT PRIMARY KEY, code TEXT NOT NULL UNIQUE, name TEXT, n INT NOT NULL,
                    price DECIMAL(9,2) NOT NULL, w DOUBLE NOT NULL UNIQUE, made DATETIME NOT NULL UNIQUE)
        TABLE Stock (item INT PRIMARY KEY, n INT NOT NULL)
        VIEW Stocked = Item AS i, Stock AS s, s.item = i.id
        SHAPES { :S { :p . } }

        """;

    [Theory]
    [InlineData("Item AS i => { f(i.id)@:S :p UPPER(TRIM(i.name)) }")]
    [InlineData("Item AS i => { f(i.id + 1)@:S :p i.name }")]
    [InlineData("Item AS i => { f(2 * i.id - 1)@:S :p i.name }")]
    [InlineData("Item AS i => { f(CONCAT(\"x\", i.code))@:S :p i.name }")]
    [InlineData("Item AS i => { f(CONCAT(i.id, \":\", i.name))@:S :p i.price }")]
    [InlineData("Item AS i => { f(UPPER(i.code))@:S :p LENGTH(UPPER(i.code)) }")]
    [InlineData("Item AS i => { f(CAST(i.id AS TEXT))@:S :p i.name }")]
    [InlineData("Item AS i => { f(i.id)@:S :p CASE i.name WHEN \"A\" THEN :a WHEN \"B\" THEN :b ELSE :c END }")]
    [InlineData(
        "Item AS i => { f(CASE WHEN i.n > 0 THEN CONCAT(\"a\", i.id) ELSE CONCAT(\"b\", i.id) END)@:S :p i.name }")]
    [InlineData("Item AS i => { f(CONCAT(\"a\", i.id))@:S :p 1 } Stock AS s => { f(CONCAT(\"b\", s.item))@:S :p 2 }")]
    [InlineData("Item AS i => { f(UPPER(i.code))@:S :p 1 . f(\"none\")@:S :p 2 }")]
    [InlineData("Item AS i, i.price < 10 => { f(i.id)@:S :p 1 } Item AS i, i.price >= 10 => { f(i.id)@:S :p 2 }")]
    [InlineData("Item AS i, i.id < 10 => { f(i.id)@:S :p 1 } Stock AS s, s.item > 9 => { f(s.item)@:S :p 2 }")]
    [InlineData(
        "Item AS i, i.name IN (\"a\", \"b\") => { f(i.id)@:S :p 1 } Item AS i, i.name IN (\"c\", \"d\") "
        + "=> { f(i.id)@:S :p 2 }")]
    [InlineData(
        "Item AS i, i.name LIKE \"a%\" => { f(i.id)@:S :p 1 } "
        + "Item AS i, i.name NOT LIKE \"a%\" => { f(i.id)@:S :p 2 }")]
    [InlineData(
        "Stocked AS i => { f(i.id)@:S :p i.name } Item AS i, NOT EXISTS (Stock(i.id, _)) => { f(i.id)@:S :p 0 }")]
    [InlineData("Item AS i, NOT EXISTS (Item AS o, o.name = i.name, o.made > i.made) => { f(i.name)@:S :p i.price }")]
    public void One_value_is_proved(string rules) => Checked.Passes(StaticCheck.Consistent, Shop + rules);

    [Theory]
    [InlineData("Item AS i => { f(UPPER(i.code))@:S :p i.id }")]
    [InlineData("Item AS i => { f(TRIM(i.code))@:S :p i.id }")]
    [InlineData("Item AS i => { f(SUBSTRING(i.code, 2, 3))@:S :p i.id }")]
    [InlineData("Item AS i => { f(LENGTH(i.code))@:S :p i.id }")]
    [InlineData("Item AS i => { f(CAST(i.code AS INT))@:S :p i.id }")]
    [InlineData("Item AS i => { f(CAST(i.made AS DATE))@:S :p i.id }")]
    [InlineData("Item AS i => { f(YEAR(i.made))@:S :p MONTH(i.made) }")]
    [InlineData("Item AS i => { f(i.id * 0)@:S :p i.id }")]
    [InlineData("Item AS i => { f(i.id + i.n)@:S :p i.id }")]
    [InlineData("Item AS i => { f(CONCAT(i.id, i.n))@:S :p i.id }")]
    [InlineData("Item AS i => { f(COALESCE(i.name, i.code))@:S :p i.id }")]
    [InlineData("Item AS i, SPLIT(i.name, \";\") AS t => { f(i.id)@:S :p TRIM(t) }")]
    [InlineData("Item AS i, i.price <= 10 => { f(i.id)@:S :p 1 } Item AS i, i.price >= 10 => { f(i.id)@:S :p 2 }")]
    [InlineData("Item AS i, i.price < 10 => { f(i.id)@:S :p 1 } Item AS i, i.price > 9 => { f(i.id)@:S :p 2 }")]
    [InlineData(
        "Item AS i, i.name LIKE \"x_%\" => { f(i.id)@:S :p 1 } Item AS i, YEAR(i.made) = 1999 => { f(i.id)@:S :p 2 }")]
    [InlineData(
        "Stocked AS i => { f(i.id)@:S :p 1 } Item AS i, NOT EXISTS (Stock(i.id, n), n > 0) => { f(i.id)@:S :p 0 }")]
    public void Two_values_have_a_witness(string rules) =>
        Checked.Fails(StaticCheck.Consistent, Shop + rules, FindingKind.Cardinality);

    [Theory]
    [InlineData("f(i.w + 1)")]
    [InlineData("f(SHA256(i.code))")]
    public void What_may_not_be_injective_is_not_proved(string subject) =>
        Assert.False(StaticCheck.Consistent.On($"{Shop} Item AS i => {{ {subject}@:S :p i.id }}").Passed);

    [Theory]
    [InlineData("Item AS i => { f(i.id) :p COALESCE(i.name, \"?\") }")]
    [InlineData("Item AS i => { f(i.id) :p i.price * 2 }")]
    [InlineData("Item AS i => { f(i.id) :p CASE i.name WHEN \"A\" THEN :a ELSE :b END }")]
    [InlineData("Item AS i => { f(i.id) :p CASE WHEN i.n < 0 THEN :a WHEN i.n = 0 THEN :b WHEN i.n > 0 THEN :c END }")]
    [InlineData("Item AS i => { f(i.id) :p CASE WHEN MONTH(i.made) BETWEEN 1 AND 12 THEN :a END }")]
    [InlineData("Item AS i, i.n <= 9 => { f(i.id) :p 1 } Item AS i, i.n >= 10 => { f(i.id) :p 2 }")]
    [InlineData(
        "Stocked AS i => { f(i.id) :p 1 } Item AS i, NOT EXISTS (Stock AS s, s.item = i.id) => { f(i.id) :p 0 }")]
    [InlineData(
        "Stocked AS i => { f(i.id) :p 1 } Item AS i, NOT EXISTS (Stocked AS s, s.id = i.id) => { f(i.id) :p 0 }")]
    public void A_value_for_each_is_proved(string rules) =>
        Checked.Passes(StaticCheck.Complete, Shop + "Item AS i => { f(i.id)@:S } " + rules);

    [Theory]
    [InlineData("Item AS i => { f(i.id) :p TRIM(i.name) }")]
    [InlineData("Item AS i => { f(i.id) :p NULLIF(i.code, \"\") }")]
    [InlineData("Item AS i => { f(i.id) :p CASE i.code WHEN \"A\" THEN :a WHEN \"R\" THEN :b END }")]
    [InlineData("Item AS i, i.price <= 9 => { f(i.id) :p 1 } Item AS i, i.price >= 10 => { f(i.id) :p 2 }")]
    [InlineData("Item AS i, SPLIT(i.code, \";\") AS t => { f(i.id) :p t }")]
    [InlineData("Item AS i, NOT EXISTS (Stock AS s, s.item = i.id) => { f(i.id) :p 0 }")]
    [InlineData(
        "Item AS i, Stock(i.id, n), n > 0 => { f(i.id) :p 1 } Item AS i, NOT EXISTS (Stock(i.id, _)) "
        + "=> { f(i.id) :p 0 }")]
    public void A_missing_value_has_a_witness(string rules) =>
        Checked.Fails(StaticCheck.Complete, Shop + "Item AS i => { f(i.id)@:S } " + rules, FindingKind.MissingValue);

    [Theory]
    [InlineData("i.code LIKE \"a#%\"")]
    [InlineData("YEAR(i.code) < 20#")]
    [InlineData("i.code = \"#\" AND i.n = #")]
    [InlineData("i.name IN (\"a#\", \"b#\")")]
    [InlineData("i.n < #0")]
    [InlineData("SHA256(i.code) < \"#\"")]
    public void A_long_case_with_an_else_always_gives_one_value(string condition)
    {
        var branches = Enumerable.Range(1, 20)
            .Select(i => $"WHEN {condition.Replace("#", $"{i}", StringComparison.Ordinal)} THEN :v{i} ");
        var text = $"{Shop} Item AS i => {{ f(i.id)@:S :p CASE {string.Concat(branches)} ELSE :other END }}";

        Checked.Passes(StaticCheck.Complete, text);
        Checked.Passes(StaticCheck.KeyCovered, text);
    }

    [Fact]
    public void The_order_of_an_unknown_type_proves_nothing() => Assert.False(StaticCheck.KeyCovered.On(
        Shop + """
            TABLE A (id INT PRIMARY KEY, n AUTO)
            A AS a, a.n < "10" => { f(a.id)@:S :p 1 } A AS a, a.n >= "9" => { f(a.id)@:S :p 2 }
            """).Passed);

    [Fact]
    public void A_case_that_may_take_no_branch_is_named() => Checked.Fails(
        StaticCheck.Complete,
        Shop + "Item AS i => { f(i.id)@:S :p CASE WHEN MONTH(i.made) < 12 THEN :a END }",
        FindingKind.MissingValue,
        "Add a branch to its CASE");

    [Theory]
    [InlineData("g(i.id)@:S . g(i.id) :q CASE WHEN i.n > 0 THEN g(i.id) END", true)]
    [InlineData("g(i.id) :q CASE WHEN i.n > 0 THEN g(i.id)@:S END", false)]
    public void A_shape_in_a_branch_holds_only_there(string head, bool isAlwaysShaped) => Assert.Equal(
        isAlwaysShaped,
        !StaticCheck.Consistent.On(
            $"{Shop} Item AS i => {{ {head} }} Item AS i, i.n <= 0 => {{ g(i.id) :p 1, 2 }}").Passed);

    [Fact]
    public void A_call_that_can_fail_is_noted()
    {
        var report =
            StaticCheck.Consistent.On(Shop + "Item AS i => { f(i.id)@:S :p CAST(i.code AS DATE), i.id * i.n }");

        Assert.StartsWith(
            "Item.code must be a valid DATE.",
            Assert.Single(report.Of(FindingSeverity.Note)).Message,
            StringComparison.Ordinal);
    }
}
