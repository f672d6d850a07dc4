using ShexExchange.Analysis;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Analysis;

public sealed class WitnessTests
{
    private const string Uncovered = "SHAPES { :S { :p LITERAL ? } } T AS t => { f(t.a)@:S :p t.b } ";

    [Theory]
    [InlineData("CHAR(1)", "a")]
    [InlineData("DECIMAL(2, 2)", "0")]
    [InlineData("FLOAT", "1.0E0")]
    [InlineData("DATE", "2001-01-01")]
    [InlineData("TIME", "00:01:00")]
    [InlineData("DATETIME2", "2001-01-01T00:00:00")]
    [InlineData("DATETIMEOFFSET", "2001-01-01T00:00:00Z")]
    [InlineData("VARBINARY(1)", "01")]
    [InlineData("UUID", "00000000-0000-0000-0000-000000000001")]
    [InlineData("JSONB", "1")]
    public void Values_are_of_the_declared_type_and_size(string type, string first) =>
        Assert.Equal(
            first,
            Checked.Fails(
                StaticCheck.KeyCovered,
                $"{Uncovered} TABLE T (a, b {type})",
                FindingKind.Cardinality).Witness.Tables[0].Rows[0]["b"]);

    [Fact]
    public void Parents_come_first_and_a_cycle_of_them_closes()
    {
        var finding = Checked.Fails(
            StaticCheck.KeyCovered,
            Uncovered + """
            TABLE T (a INT REFERENCES P (id), b, c INT REFERENCES Q (id))
            TABLE P (id INT PRIMARY KEY, up INT NOT NULL REFERENCES P (id), r INT NOT NULL REFERENCES R (id))
            TABLE Q (id INT PRIMARY KEY) TABLE R (id INT PRIMARY KEY)
            """,
            FindingKind.Cardinality);

        Assert.Equal(["R 1", "P 1", "T 2"], finding.Witness.Tables.Select(table => $"{table.Name} {table.Rows.Count}"));
    }

    [Fact]
    public void A_note_says_where_no_parent_rows_can_exist()
    {
        var report =
            StaticCheck.KeyCovered.On(
                Uncovered
                + "TABLE T (a, b, FOREIGN KEY (a, b) REFERENCES P (a, b)) TABLE P (a PRIMARY KEY, b, UNIQUE (a, b))");

        Assert.False(report.Passed);
        Assert.Contains(
            "from T (a, b) to P (a, b)",
            Assert.Single(report.Of(FindingSeverity.Note)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Values_get_past_the_other_rules() =>
        Checked.Fails(
            StaticCheck.Complete,
            """
            SHAPES { :S { :p LITERAL ; :state ["open" "shut"] ; :mail LITERAL /@/ ;
                :zip LITERAL /^[0-9]{5}$/ ; :age xsd:integer MININCLUSIVE 18 ; :kind [<http://ex.org/g/x>] } }
            TABLE T (a PRIMARY KEY, page NOT NULL, born NOT NULL, s NOT NULL, m NOT NULL, z NOT NULL,
                age INT NOT NULL, k NOT NULL)
            TABLE L (k PRIMARY KEY, iri)
            IRI h(a) = LOOKUP L(k, iri)
            T(a, page, born, s, m, z, age, k) => { h(a)@:S :page IRI(page) ; :born born^^xsd:date ;
                :state s ; :mail m ; :zip z ; :age age ; :kind g(k) }
            """,
            FindingKind.MissingValue);

    [Fact]
    public void A_wide_table_shows_only_the_columns_that_tell()
    {
        var columns = string.Concat(Enumerable.Range(0, 12).Select(i => $", filler{i} NOT NULL"));
        var finding =
            Checked.Fails(
                StaticCheck.KeyCovered,
                $"{Uncovered} TABLE T (a, b{columns})",
                FindingKind.Cardinality,
                "T   a   b\n",
                "has every column.");

        Assert.Equal(14, finding.Witness.Tables[0].Rows[0].Count);
    }

    [Fact]
    public void Columns_that_are_still_too_wide_stand_under_each_other()
    {
        var name = new string('x', 40);
        var text = $"{Uncovered} TABLE T (a, b, {name}1 INT, {name}2 INT, PRIMARY KEY ({name}1, {name}2))";

        Checked.Fails(StaticCheck.KeyCovered, text, FindingKind.Cardinality, $"\n    {name}2  2  4\n");
    }

    /// <summary>A proof that two templates differ rests on this.</summary>
    [Fact]
    public void Every_canonical_text_is_in_the_language_of_its_kind()
    {
        string[] texts =
        [
            "0",
            "-0",
            "-12",
            "9223372036854775807",
            "0.50",
            "-.5",
            "1e300",
            "-1.25e-7",
            "5e-324",
            "NaN",
            "-Infinity",
            "INF",
            "yes",
            "0001-01-01",
            "9999-12-31",
            "23:59:59.1234567",
            "07:08",
            "24:00:00",
            "07:08:09+14:00",
            "07:08:09Z",
            "2031-05-06 07:08:09.500",
            "2031-05-06 07:00:00 -05:30",
            "2031-05-06 07:00:00+00",
            "0x00ff",
            "",
            "é /%\u007f\u0000\U0001F600",
            "{ABCDEF01-0000-0000-0000-00000000000A}",
        ];
        foreach (var (kind, encoding) in Enum.GetValues<ValueKind>()
            .SelectMany(_ => Enum.GetValues<ArgumentEncoding>(), ValueTuple.Create))
        {
            var slot = new Word([new Symbol('\0', 0, encoding)]);
            var tableau = new Tableau(new SourceConstraints(new RelationalSchema([]), [])).With(
                copy => copy.AddCell(Domain.Of(kind, isNull: false)));
            var values = texts.Select(text => CanonicalValue.Of(text, kind)).OfType<string>().ToArray();

            Assert.NotEmpty(values);
            Assert.All(values, value =>
                Assert.True(
                    Alignment.Of(
                        new WordEquation(slot, Word.Of(Template.Fixed(encoding.Encode(value)), [])),
                        tableau).IsPossible,
                    $"{kind} {value}"));
        }
    }

    [Fact]
    public void A_check_stops_when_it_is_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            StaticCheck.KeyCovered.Passes(Setting.Case("bugs/bugs.exchange"), new Operation(_ =>
                { }, _ => { }, new CancellationToken(canceled: true))));
}
