using System.Globalization;
using System.Text;
using ShexExchange.Algebra;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Chase;

/// <summary>What each function of a rule gives, and that the embedded engine gives the same on hard values.</summary>
public class RuleFunctionTests
{
    private const string Table =
        "TABLE T (s TEXT, t TEXT, i BIGINT, d DECIMAL, f DOUBLE, b BOOLEAN, day DATE, m DATETIME, "
        + "z DATETIMEOFFSET, h TIME)";

    private static readonly string[] Texts =
    [
        "", " ", " a b  ", "\ta\u00A0", "ß", "İ", "ı", "ǅ", "😀", "a😀b", "\uFFFD", "e\u0301", "a\0b", "%", "_", "a%",
        "%a_%", "\\",
        "'", "aaa", "aa", "12", " 007 ", "1.50", "1e3", "true", "2020-02-29", "2021-02-29", "2020-01-01 23:59:59+02",
        null,
    ];

    /// <summary>For each column, canonical values. All but the texts are in order.</summary>
    private static readonly string[][] Values =
    [
        Texts,
        Texts,
        [$"{long.MinValue}", "-10", "-9", "0", "1", "2", "10", $"{long.MaxValue}", null],
        [
            "-" + new string('9', 38), "-10", "-1.55", "-1.5", "-1", "-0.005", "0", "0.05", "1", "1.5", "10",
            new('9', 38), null,
        ],
        ["-INF", "-1.0E308", "-1.5E0", "0.0E0", "1.0E-300", "1.0E0", "1.0E1", "1.0E308", "INF", "NaN", null],
        ["false", "true", null],
        ["0001-01-01", "2020-02-29", "9999-12-31", null],
        ["0001-01-01T00:00:00", "2020-02-29T00:00:00", "2020-02-29T00:00:00.5", "9999-12-31T23:59:59.9999999", null],
        [
            "0001-01-01T00:00:00+14:00", "2020-03-01T01:00:00+05:30", "2020-02-29T20:00:00Z", "2020-02-29T20:00:00.01Z",
            "2020-02-29T19:00:00-02:00", null,
        ],
        ["00:30:00+02:00", "00:00:00", "09:00:00.25", "09:00:00.3Z", "23:00:00-03:00", null],
    ];

    private static readonly string[] Tried =
    [
        "UPPER(s)",
        "LOWER(s)",
        "TRIM(s)",
        "LENGTH(s)",
        "SHA256(s)",
        "CONCAT(s, i, t)",
        "REPLACE(s, t, \"😀\")",
        "SUBSTRING(s, i)",
        "SUBSTRING(s, 2, i)",
        "SUBSTRING(s, i - 2, 3)",
        "s LIKE t",
        "s LIKE t ESCAPE \"a\"",
        "COALESCE(i, d, 1)",
        "COALESCE(s, day)",
        "NULLIF(s, t)",
        "CASE WHEN b THEN i WHEN s < t THEN 1 END",
        "CASE s WHEN \"ß\" THEN b ELSE i > 0 END",
        "i + i",
        "i * i * i",
        "d - i",
        "d * d",
        "f * f",
        "f + d",
        "YEAR(day)",
        "MONTH(z)",
        "DAY(m)",
        "YEAR(s)",
        "CAST(s AS INT)",
        "CAST(s AS DECIMAL)",
        "CAST(s AS DOUBLE)", "CAST(s AS BOOLEAN)", "CAST(s AS DATETIMEOFFSET)", "CAST(d AS INT)", "CAST(f AS DECIMAL)",
        "CAST(i AS DECIMAL)", "CAST(d AS DECIMAL(4,2))", "CAST(b AS INT)", "CAST(z AS DATETIME)", "CAST(m AS TIME)",
        "CAST(i AS VARCHAR(2))",
        "s <= t",
        "i > 1",
        "i < d",
        "d >= -1.5",
        "f < i",
        "day < m",
        "z > \"2020-02-29 20:00Z\"",
        "h <= \"09:00:00.3\"",
        "b > false",
        "(b OR i = 1)",
        "(b AND NOT s = t)",
        "i IN (1, d, 2)",
        "i NOT IN (1, i + 0)",
        "s IN (t, \"ß\")",
        "i NOT BETWEEN d AND 2",
        "i = s",
    ];

    public static IEnumerable<Type> FunctionsTried =>
        Tried.Select(Parse).SelectMany(CallsIn).Select(call => call.Function.GetType());

    [Fact]
    public void The_engine_agrees_with_the_evaluators_on_hard_values()
    {
        var (random, table) = (new Random(1), Setting.Parse(Table).RelationalSchema.Tables[0]);
        List<string[]> rows =
            [
                .. Enumerable.Range(0, 1500)
                    .Select(_ => Array.ConvertAll(Values, values => values[random.Next(values.Length)])),
            ];
        var source = new Source(
            table, [.. table.Columns], [.. table.Columns.Select(column => new Field(column.Name, column.Kind))]);
        var results = Tried.Select(
            text => new Output(text, Parse(text).Substitute(cell => source.Fields[((Variable)cell).Column.Index])));
        using var backEnd = Adapter.Load<ILocalEngine>().Open(new EngineOptions(), Operation.Unattended);
        backEnd.Load([source], [new TableRowsFeed(new TableRows(table, rows))]);
        var select = source.Project([.. source.Fields, .. results]);

        var actual = backEnd.Read(select).ToList();

        Assert.Equal(rows.Count, actual.Count);
        Assert.All(select.Outputs.Skip(Values.Length), result => Assert.Equal(
            actual.Select(row => $"{result.Name}: {result.Value.Evaluate(column => row[(Field)column]) ?? "NULL"}"),
            actual.Select(row => $"{result.Name}: {row[result.Field] ?? "NULL"}")));
    }

    [Theory]
    [InlineData("UPPER(\"aßıſǅ😀é\")", "AßISǄ😀É")]
    [InlineData("LOWER(\"İIẞΣ\")", "iißσ")]
    [InlineData("TRIM(\"  \\ta b\u00A0 \")", "\ta b\u00A0")]
    [InlineData("LENGTH(\"a😀e\u0301\")", "4")]
    [InlineData("SUBSTRING(\"a😀bc\", 2, 2)", "😀b")]
    [InlineData("SUBSTRING(\"abc\", 0, 2)", "a")]
    [InlineData("SUBSTRING(\"abc\", 2, -1)", "")]
    [InlineData("SUBSTRING(\"abc\", LENGTH(\"abc\") - 1)", "bc")]
    [InlineData("REPLACE(\"aaa\", \"aa\", \"b\")", "ba")]
    [InlineData("REPLACE(\"abc\", \"\", \"b\")", "abc")]
    [InlineData("SHA256(\"abc\")", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")]
    [InlineData("CONCAT(\"a\", 1.50, true)", "a1.5true")]
    [InlineData("CONCAT(\"a\", s)", "NULL")]
    [InlineData("COALESCE(s, t, \"c\")", "c")]
    [InlineData("COALESCE(b, 0)", "false")]
    [InlineData("COALESCE(b, 0) = 0", "true")]
    [InlineData("COALESCE(i, 0.5)", "0.5")]
    [InlineData("COALESCE(day, \"n/a\")", "n/a")]
    [InlineData("NULLIF(\"a\", s)", "a")]
    [InlineData("NULLIF(\"a\", \"a\")", "NULL")]
    [InlineData("CASE s WHEN \"a\" THEN 1 ELSE 2 END", "2")]
    [InlineData("CASE WHEN s IS NULL THEN NULL ELSE 2 END", "NULL")]
    [InlineData("1 + 2 * 3 - 4", "3")]
    [InlineData("10-2-3", "5")]
    [InlineData("-(1 + 2)*2", "-6")]
    [InlineData("0.1 + 0.2", "0.3")]
    [InlineData("0.1e0 + 0.2", "3.0000000000000004E-1")]
    [InlineData("9223372036854775807 + 1", "9223372036854775808")]
    [InlineData("99999999999999999999999999999999999999 + 1", "NULL")]
    [InlineData("1e308 * 10", "NULL")]
    [InlineData("CAST(-2.345 AS DECIMAL(4,2))", "-2.35")]
    [InlineData("CAST(TRIM(\"99.995\") AS DECIMAL(4,2))", "NULL")]
    [InlineData("CAST(TRIM(\"2.5\") AS INT)", "NULL")]
    [InlineData("CAST(\"2020-01-02 23:00-05:00\" AS DATE)", "2020-01-02")]
    [InlineData("CAST(\"2020-01-02 23:00:01.50\" AS TIME)", "23:00:01.5")]
    [InlineData("MONTH(\"2020-01-02\")", "1")]
    [InlineData("\"😀\" > \"\uFFFD\"", "true")]
    [InlineData("\"9\" < 10", "true")]
    [InlineData("\"9\" < \"10\"", "false")]
    [InlineData("\"a😀c\" LIKE \"a_c\"", "true")]
    [InlineData("\"abc \" LIKE \"%c\"", "false")]
    [InlineData("\"Abc\" LIKE \"a%\"", "false")]
    [InlineData("\"abab\" LIKE \"%ab\"", "true")]
    [InlineData("\"5x\" LIKE \"5!%\" ESCAPE \"!\"", "false")]
    [InlineData("\"5%\" LIKE \"5!%\" ESCAPE \"!\"", "true")]
    [InlineData("1 IN (1, i)", "true")]
    [InlineData("1 NOT IN (2, i)", "NULL")]
    [InlineData("(b AND 1 = 2)", "false")]
    [InlineData("(b OR 1 = 2)", "NULL")]
    [InlineData("NOT (1 + 1) > 2", "true")]
    public void It_gives_the_value_that_sql_does_where_every_column_is_null(string expression, string expected) =>
        Assert.Equal(expected, Parse(expression).Evaluate(_ => null) ?? "NULL");

    [Fact]
    public void Values_are_ordered_as_numbers_and_moments()
    {
        foreach (var column in Setting.Parse(Table).RelationalSchema.Tables[0].Columns.Skip(2))
        {
            var ascending = Values[column.Index][..^1];
            Assert.All(
                ascending.SelectMany((_, i) => ascending[..i], (high, low) => (low, high)),
                pair => Assert.True(Comparison.Less.Holds(pair.low, pair.high, column.Kind), $"{pair}"));
        }
    }

    /// <summary>The checks take it that a text which these would change is none of their results.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Changing_case_twice_changes_nothing_more(bool toUpper)
    {
        var all = string.Concat(Enumerable.Range(0, 0x20000).Where(Rune.IsValid).Select(char.ConvertFromUtf32));
        var once = new ChangeCase(toUpper).Of(Constant.Of(all)).Evaluate(_ => null);

        Assert.NotEqual(all, once);
        Assert.True(new ChangeCase(toUpper).CanGive(once));
    }

    [Fact]
    public void Exact_arithmetic_agrees_with_the_frameworks()
    {
        var random = new Random(2);
        foreach (var _ in Enumerable.Range(0, 500))
        {
            var (a, b) = (Next(), Next());
            Assert.Equal(
                new[] { a + b, a - b, a * b }.Select(Text),
                Enum.GetValues<Operator>()
                    .Select(sign => new Arithmetic(sign).Of(Constant.Of(0), Constant.Of(0)).Apply([Text(a), Text(b)])));
        }

        decimal Next() => new(random.Next(2000), 0, 0, random.Next(2) == 0, (byte)random.Next(5));

        static string Text(decimal number) =>
            CanonicalValue.Of(number.ToString(CultureInfo.InvariantCulture), ValueKind.Decimal);
    }

    private static Expression Parse(string expression) =>
        Setting.Parse($"{Table} T(s, t, i, d, f, b, day, m, z, h) => {{ :s :p ({expression}) }}").Facts.Triples[
            0].Object.Arguments[0];

    private static IEnumerable<FunctionCall> CallsIn(Expression expression) =>
        ((expression as Compound)?.Operands ?? [])
            .SelectMany(CallsIn)
            .Concat(new[] { expression }.OfType<FunctionCall>());
}
