using System.Text;
using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Tests.Settings;

public class SettingReaderTests
{
    private const string Bugs =
        "TABLE Bug (bid INT PRIMARY KEY, descr TEXT, due DATE) IRI bug(b) = \"http://ex.org/bug/{b}\"\n";

    public static string ManualExample =>
        File.ReadAllText(Path.Combine(Repository.Root, "docs/language.md")).Split("```exchange")[1].Split("```")[0];

    [Fact]
    public void The_manuals_example_has_the_tables_and_facts_that_it_shows()
    {
        var setting = Setting.Parse(ManualExample);
        var (customer, order) = (setting.RelationalSchema.Tables[0], setting.RelationalSchema.Tables[1]);

        Assert.Equal(
            ["PRIMARY KEY (Id)", "UNIQUE (Email)", "DEPENDENCY (Zip) -> (City)"],
            customer.Dependencies.Select(each => each.ToString()));
        Assert.Equal(
            ("Sales.Order", "FOREIGN KEY (CustomerId) REFERENCES Customer (Id)"),
            (order.Name, order.ForeignKeys[0].ToString()));
        Assert.Equal([false, false, true, true], order.Columns.Select(column => column.IsNullable));
        Assert.Equal(
            [Xsd.String, Xsd.String, null, Xsd.Date], setting.Facts.Triples.Select(fact => fact.Object.Datatype));
        Assert.Equal([":Customer", ":Order", ":Customer"], setting.Facts.Shapes.Select(fact => fact.Shape.Name));
    }

    [Fact]
    public void Keywords_are_not_reserved()
    {
        var setting = Setting.Parse("""
            Table(key, unique) => { graph(key) a(key) unique }
            table Table (key primary key, unique)
            TABLE As (dependency, [a ]] b] TIMESTAMP(3) WITH TIME ZONE NOT NULL)
            IRI graph(x) = "urn:{x}"
            iri a(x) = "urn:p{x}"
            As AS base, base.dependency = "x" => { graph(base.[a ]] b]) a :C.}
            """);

        Assert.Equal(2, setting.RuleCount);
        Assert.Equal(ValueKind.DateTimeOffset, setting.RelationalSchema.Tables[1].FindColumn("a ] b").Kind);
        Assert.Equal([null, RdfVocabulary.Type], setting.Facts.Triples.Select(fact => fact.PredicateIri));
    }

    [Theory]
    [InlineData(
        "Bug AS b => { bug(b.bid) :p b.desc }",
        "InvalidSetting",
        ":2:31  Table Bug has no column `desc`. Did you mean `descr`?")]
    [InlineData("Bugs(b, _, _) => { bug(b) a :C }", "InvalidSetting", "There is no table `Bugs`. Did you mean `Bug`?")]
    [InlineData(
        "Bug(b, d) => { bug(b) :p d }", "InvalidSetting", "has 3 columns (bid, descr, due), but this row has 2")]
    [InlineData("Bug(b, d, _) => { bug(b, d) :p d }", "InvalidSetting", "bug(b) takes 1 argument, but is given 2")]
    [InlineData("Bug(b, d, _) => { bug(b) :p e }", "InvalidSetting", "There is no variable `e`")]
    [InlineData("Bug(b, d, _) => { d :p bug(b) }", "InvalidSetting", "A subject cannot be a literal")]
    [InlineData("Bug(b, d, _) => { bug(b) d 1 }", "InvalidSetting", "A predicate must be an IRI")]
    [InlineData("Bug(b, _, _) => { bug(b) }", "InvalidSetting", "says nothing by itself")]
    [InlineData("Bug(b, _, _) => { bug(b)@:S }", "InvalidSetting", "There is no shape :S. Name the partner's schema")]
    [InlineData(
        "Bug(b, _, \"soon\") => { bug(b) a :C }",
        "InvalidSetting",
        "Bug.due is DATE, so it cannot be compared with 'soon'")]
    [InlineData("Bug(b, d, _), d = NULL => { bug(b) a :C }", "InvalidSetting", "write IS NULL")]
    [InlineData("Bug(b, _, _) => { bug(b) :p \"x\"^^xsd:date }", "InvalidSetting", "'x' is not a valid xsd:date")]
    [InlineData("TABLE Bug (x)", "InvalidSetting", "The table Bug is declared twice")]
    [InlineData("TABLE T (a PRIMARY KEY, b PRIMARY KEY)", "InvalidSetting", "write PRIMARY KEY (a, b)")]
    [InlineData(
        "TABLE a.T (x) TABLE b.T (x) T(x) => { bug(x) a :C }", "InvalidSetting", "could be the table a.T or b.T")]
    [InlineData("IRI f(x) = \"item/{x}\"", "InvalidSetting", "makes relative IRIs")]
    [InlineData("IRI f(x) = \"urn:a b{x}\"", "InvalidSetting", "Write it as %20")]
    [InlineData("IRI f(id) = \"urn:{ids}\"", "InvalidSetting", "no parameter `ids`. Did you mean `id`?")]
    [InlineData("IRI f(x) = LOOKUP Bug(descr)", "InvalidSetting", "names 1 column for 1 parameter")]
    [InlineData("SHAPES \"absent.shex\"", "InvalidSetting", "There is no file")]
    [InlineData("TABLE T (a INT b TEXT)", "SyntaxError", "Expected ',' or ')', but found 'b'")]
    [InlineData("TABEL T (a)", "SyntaxError", "Did you mean `TABLE`?")]
    [InlineData("Bug(b, d, _) => { bug(b) ex:p d }", "SyntaxError", "The prefix 'ex:' is not declared")]
    [InlineData("Bug(b, d, _) -> { bug(b) :p d }", "SyntaxError", "Expected ',' or '=>'")]
    [InlineData(
        "SHAPES { :S { :p . | :q . } } Bug(b, _, _) => { bug(b)@:S }", "UnsupportedShape", ":S has a choice (|)")]
    [InlineData("SHAPES { :S { :p . {2} } } Bug(b, _, _) => { bug(b)@:S }", "UnsupportedShape", "the cardinality {2}")]
    [InlineData(
        "SHAPES { :S { :p @:T } :T { :q . ; :q IRI } } Bug(b, _, _) => { bug(b)@:S }",
        "UnsupportedShape",
        ":T has two constraints on :q")]
    [
        InlineData(
            "SHAPES { :S EXTRA :p { :p @:T ? } :T { } } Bug(b, _, _) => { bug(b)@:S }",
            "UnsupportedShape",
            "EXTRA on a predicate whose value is a shape"),
    ]
    public void A_mistake_says_where_and_why(string text, string id, string message) =>
        Failure.Of(Enum.Parse<ErrorId>(id), () => Setting.Parse(Bugs + text), "<text>:2:", message, text);

    [Fact]
    public void One_run_reports_every_mistake_and_none_that_follows_from_another()
    {
        var error = Failure.Of(ErrorId.SyntaxError, () => Setting.Parse(Bugs + """
            TABLE Broken (a INT,,
                          b)
            Broken(a, b) => { bug(a) :p b }
            Bug(b, d, _) => { bug(b) :p d
            Bug AS b => { bug(b.bid) :p b.text ; :q b.when }
            """));

        Assert.Equal([2, 6, 6, 6], ((Diagnostic[])error.Details).Select(mistake => mistake.Line));
    }

    [Fact]
    public void A_shape_that_no_rule_reaches_may_be_outside_the_fragment()
    {
        var setting =
            Setting.Parse(Bugs + "SHAPES { :S { :other @:T ? } :T NOT { ^:q . } } Bug(b, d, _) => { bug(b)@:S :p d }");
        Assert.Equal(":S", Assert.Single(setting.Facts.ReachedShapes).Name);
    }

    [Theory]
    [InlineData(":S { :p . }", "b", "integer")]
    [InlineData(":S { :p xsd:decimal }", "b", "decimal")]
    [InlineData(":S { :p xsd:decimal }", "b^^xsd:token", "token")]
    [InlineData(":S { :p @:Year } :Year xsd:gYear", "d", "gYear")]
    [InlineData(":S { :self @:T } :T { :p xsd:date }", "d", "date")]
    [InlineData(":S { :p xsd:decimal ; :self @:T } :T { :p xsd:date }", "b", "integer")]
    public void A_datatype_comes_from_the_rule_then_the_shapes_then_the_column(
        string shapes, string value, string datatype)
    {
        var setting =
            Setting.Parse(Bugs + $"SHAPES {{ {shapes} }} Bug(b, d, _) => {{ bug(b)@:S :p {value} ; :self bug(b) }}");
        Assert.Equal(Xsd.Namespace + datatype, setting.Facts.Triples[0].Object.Datatype);
    }

    [Fact]
    public void An_empty_setting_is_refused() =>
        Failure.Of(ErrorId.InvalidSetting, () => Setting.Parse("# nothing"), "This setting is empty");

    [Fact]
    public void An_unknown_type_is_text_with_a_warning()
    {
        var warnings = new List<string>();
        var setting = SettingReader.Read(
            SourceText.FromString("TABLE T (a INTEGRE)"), new Operation(warnings.Add, _ => { }, default));

        Assert.Equal(ValueKind.Text, setting.RelationalSchema.Tables[0].Columns[0].Kind);
        Assert.Contains("Did you mean `INTEGER`?", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_schema_replaces_types_and_keys_but_not_order_or_dependencies()
    {
        var setting = Setting.Parse("TABLE T (a PRIMARY KEY, b, DEPENDENCY (b) -> (a)) T(a, b) => { IRI(a) :p b }");
        var actual = Setting.Parse("TABLE dbo.t (c, B INT NOT NULL UNIQUE, A, UNIQUE (A, c))").RelationalSchema;

        var replaced = setting.WithSchema(actual);

        Assert.Equal(
            ["UNIQUE (b)", "DEPENDENCY (b) -> (a)"],
            replaced.RelationalSchema.Tables[0].Dependencies.Select(each => each.ToString()));
        Assert.Equal([true, false], replaced.RelationalSchema.Tables[0].Columns.Select(column => column.IsNullable));
        Assert.Equal(Xsd.Integer, replaced.Facts.Triples[0].Object.Datatype);
        Failure.Of(
            ErrorId.MissingColumn,
            () => setting.WithSchema(Setting.Parse("TABLE T (a)").RelationalSchema),
            "The rules read T.b");
        Failure.Of(
            ErrorId.MissingTable,
            () => setting.WithSchema(Setting.Parse("TABLE U (a)").RelationalSchema),
            "no table T");
    }

    [Fact]
    public void Damaged_settings_are_read_or_refused()
    {
        string[] samples =
        [
            ManualExample,
            .. Enumerable.Range(0, 20).Select(seed => $"PREFIX : <{Setting.Ns}>\n{new Chase.RandomCase(seed).Text}"),
        ];
        Mutations.AreReadOrRefused(samples, bytes =>
            SettingReader.Read(SourceText.FromString(Encoding.UTF8.GetString(bytes)), Operation.Unattended));
    }
}
