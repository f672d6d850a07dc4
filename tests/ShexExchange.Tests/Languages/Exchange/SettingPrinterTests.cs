using ShexExchange.Expressions;
using ShexExchange.Languages;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Settings;
using ShexExchange.Shex;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Databases;
using ShexExchange.Text;

namespace ShexExchange.Tests.Settings;

public class SettingPrinterTests
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(Repository.Case(""), "*.exchange", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Case(""), path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_reads_back_the_same(string path) => ReadsBack(Setting.Case(path));

    [Fact]
    public void Random_settings_read_back_the_same()
    {
        for (var seed = 0; seed < 80; seed++)
        {
            ReadsBack(new RandomCase(seed).Setting);
        }
    }

    [Theory]
    [
        InlineData(
            "TABLE [a b].[c]]d] ([true] INT, [_] TEXT, a DATE, [graph], [null], [iri]) "
            + "IRI [iri]([x y], [a}]) = \"urn:{x y}\" [a b].[c]]d](p, q, r, s, t, u) => { [iri](p, q) :p r, s, t, u }"),
    ]
    [
        InlineData(
            "TABLE T (a, A) LITERAL l(x) = \"{{{x}}} \\\" \\\\ \\n é\" BLANK b() BLANK c(x) = \"{x}{x}\" T(x, y) "
            + "=> { b() :p l(x)@en-GB, l(y)^^:d, c(y) }"),
    ]
    [
        InlineData(
            "TABLE T (i INT, d DECIMAL(9, 2), f FLOAT, b BIT, w DATE) T(-1, 1.50, 1e3, true, \"2031-01-02\") "
            + "=> { :s :p 1, 1.0, 1E0, false, \"1\", \"x\"@de, \"a\"^^:d, \"1\"^^xsd:decimal }"),
    ]
    [InlineData(
        "TABLE T (a, b) T AS a, T(x, a.b), T(x, x), a.a != x, 1 = 1, x IS NULL, a.b IS NOT NULL => { :s :p a.a }")]
    [
        InlineData(
            "BASE <http://ex.org/base/> TABLE T (g, s) T(g, s) => { IRI(s) a :C . "
            + "GRAPH IRI(g) { IRI(s) IRI(g) s } GRAPH :g { :s :p :o . :t :p :o } :s :q s }"),
    ]
    [
        InlineData(
            "TABLE Q (a INT, b, c, UNIQUE (b, a), DEPENDENCY (b) -> (c)) "
            + "AS \"SELECT \\\"\\\"\\\"x\\\\\\r\\n\\\"a\\\"\" "
            + "TABLE R (a INT, b, FOREIGN KEY (b, a) REFERENCES Q (b, a)) R(_, _) => { }"),
    ]
    [
        InlineData(
            "TABLE L (k INT, i) SHAPES { :S { } _:b { } } IRI f(k) = LOOKUP L(k, i) AS _:b "
            + "IRI g() = \"urn:g\" L(k, _) => { f(k) . :n@:S . g()@:S :p f(7), :o@:S }"),
    ]
    public void Awkward_names_values_and_statements_read_back_the_same(string text) => ReadsBack(Setting.Parse(text));

    [Fact]
    public void What_is_long_is_set_out_over_lines()
    {
        var setting = Setting.Parse("""
            TABLE Customer (Id INT PRIMARY KEY, FirstName NVARCHAR(40) NOT NULL, Email TEXT UNIQUE,
              Boss INT REFERENCES Customer)
            TABLE Tag (Id INT, Tag TEXT, PRIMARY KEY (Id, Tag))
            IRI customer(id) = "http://ex.org/customer/{id}"
            Tag(i, t) => { customer(i) :tag t }
            Customer AS c => { customer(c.Id) a :Customer ; :firstName c.FirstName ; :email c.Email ;
              :boss customer(c.Boss) }
            """);

        Assert.Equal("""
            PREFIX : <http://ex.org/>

            TABLE Customer (
              Id        INT          PRIMARY KEY,
              FirstName NVARCHAR(40) NOT NULL,
              Email     TEXT         UNIQUE,
              Boss      INT          REFERENCES Customer (Id)
            )

            TABLE Tag (Id INT NOT NULL, Tag TEXT NOT NULL, PRIMARY KEY (Id, Tag))

            IRI customer(id) = "http://ex.org/customer/{id}"

            Tag(Id, Tag) => { customer(Id) :tag Tag }

            Customer AS c => {
              customer(c.Id)
                a :Customer ;
                :firstName c.FirstName ;
                :email c.Email ;
                :boss customer(c.Boss)
            }

            """, SettingPrinter.Print(setting));
    }

    [Fact]
    public void A_type_that_a_setting_would_misread_is_written_by_its_kind()
    {
        var database =
            Schemas.Read("CREATE TABLE t (a bit(8), b integer[], c public.mood, d timestamp(3) with time zone);");
        var setting = Setting.Parse("TABLE t (a, b, c, d)").WithSchema(database);

        Assert.Contains("(a TEXT, b TEXT, c TEXT, d timestamp(3) with time zone)", SettingPrinter.Print(setting));
    }

    internal static ExchangeSetting ReadsBack(ExchangeSetting setting)
    {
        var text = SettingPrinter.Print(setting);
        var again = SettingReader.Read(SourceText.FromString(text), Schemas.Listening(null));
        Assert.Equal(Meaning(setting), Meaning(again));
        Assert.Equal(text, SettingPrinter.Print(again));
        return again;
    }

    /// <summary>All that the checks and the chase see of a setting, spelled without the printer.</summary>
    private static IEnumerable<string> Meaning(ExchangeSetting setting) =>
    [
        .. setting.RelationalSchema.Tables.Select(table =>
            $"{Schemas.Show(table, withKinds: true)} {table.Query} "
            + $"{string.Join(' ', table.Dependencies.Where(dependency => dependency.Key is null))}"),
        setting.ShexSchema is null ? "" : ShexWriter.WriteEmbedded(setting.ShexSchema, Prefixes.None),
        .. setting.Facts.All.Select(fact =>
            $"{Show(fact.Body)} => {string.Join(' ', fact.Terms.Select(Show))} {(fact as ShapeFact)?.Shape.Label}"),
    ];

    private static string Show(Body body)
    {
        var conditions = body.Conditions
            .Select(condition => $"{Show(condition.Left)} {condition.Comparison} {Show(condition.Right)}")
            .Order(StringComparer.Ordinal);
        return string.Join(", ", body.Atoms.Select(atom => atom.Table.Name).Concat(conditions));
    }

    private static string Show(Expression argument) =>
        argument is Variable cell ? $"{cell.Atom}.{cell.Column.Index}" : argument?.ToString();

    private static string Show(Term term) => string.Join(
        '|',
        term.Kind,
        term.Constructor.Spelling?.Fill(slot => $"<{slot}>"),
        term.Constructor.BaseIri,
        term.Datatype,
        term.Language,
        string.Join(',', term.Arguments.Select(Show)),
        term.Constructor.Lookup is { } lookup ? $"{lookup.Table} {string.Join(',', lookup.Keys)} {lookup.Result}" : "");
}
