using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.R2rml;

namespace ShexExchange.Tests.Chase;

/// <summary><c>STRLANG</c> and <c>STRDT</c>, in the chase and in the checks.</summary>
public sealed class AnnotatedLiteralTests
{
    private const string Tables = $$"""
        TABLE T (id INT NOT NULL, v TEXT, n TEXT, UNIQUE (id, n)) TABLE One (id INT PRIMARY KEY, v TEXT, n TEXT)
        IRI s(id) = "urn:s:{id}" IRI x(name) = "{{Xsd.Namespace}}{name}"
        """;

    [Fact]
    public void A_language_keeps_its_case_and_no_triple_comes_twice()
    {
        var chased = Run(
            """T(id, v, n) => { s(id) :p STRLANG(v, n), "a"@en, v }""",
            "T: id,v,n | 1,a,en | 1,a,EN | 1,a,de-CH | 2,b, | 3,,fr");

        Assert.Equal(
            [
                "1 \"a\"", "1 \"a\"@EN", "1 \"a\"@de-CH", "1 \"a\"@en", "2 \"a\"@en", "2 \"b\"", "3 \"a\"@en",
            ],
            chased);
    }

    [Fact]
    public void A_datatype_from_the_data_may_be_one_that_another_rule_fixes()
    {
        var chased = Run(
            "T(id, v, n) => { s(id) :p STRDT(v, x(n)), v, id }",
            "T: id,v,n | 1,1,integer | 1,1,string | 1,1,int | 2,a\\b,other");

        Assert.Equal(
            [
                "1 \"1\"", "1 \"1\"^^xsd:int", "1 \"1\"^^xsd:integer",
                "2 \"2\"^^xsd:integer", "2 \"a\\\\b\"", "2 \"a\\\\b\"^^xsd:other",
            ],
            chased);
    }

    [Theory]
    [InlineData("STRLANG(v, n)", "a,en GB", "'en GB' is not a language tag")]
    [InlineData("STRLANG(v, n)", "a,en_GB", "'en_GB' is not a language tag")]
    [InlineData("STRDT(v, IRI(n))", "a,integer", "'integer' is not an absolute IRI")]
    [InlineData("STRDT(v, IRI(n))", "a,urn:a>b", "'urn:a>b' is not an IRI")]
    [InlineData("STRDT(v, IRI(n))", $"a,{RdfVocabulary.LangString}", "but has no language")]
    [InlineData("STRDT(v, x(n))", "a,date", "'a' is not a valid xsd:date")]
    public void What_makes_no_literal_is_an_invalid_value(string term, string row, string phrase) => Failure.Of(
        ErrorId.InvalidValue,
        () => Run($"T(id, v, n) => {{ s(id) :p {term} }}", $"T: id,v,n | 1,{row}"),
        phrase,
        "T.csv:2");

    [Theory]
    [InlineData("[@en @de] *", "STRLANG(v, n)", "1,a,EN | 1,a,de", null)]
    [InlineData("[@en @de] *", "STRLANG(v, n)", "1,a,en | 1,a,fr", "\"a\"@fr")]
    [InlineData("[@en~] MAXLENGTH 1 *", "STRLANG(v, n)", "1,a,en-GB | 1,bc,en", "\"bc\"@en")]
    [InlineData("xsd:string *", "STRLANG(v, n)", "1,a,en", "\"a\"@en")]
    [InlineData("LITERAL", "STRLANG(v, n)", "1,a,en | 1,a,de", "\"a\"@de")]
    [InlineData("LITERAL", "STRLANG(v, n), v@en", "1,a,en", null)]
    [InlineData(".", "STRLANG(v, n), :o", "1,a,en", "\"a\"@en")]
    [InlineData("xsd:integer MININCLUSIVE 2 *", "STRDT(v, x(n))", "1,2,integer", null)]
    [InlineData("xsd:integer *", "STRDT(v, x(n))", "1,2,int", "\"2\"^^xsd:int")]
    [InlineData("MININCLUSIVE 2 *", "STRDT(v, x(n))", "1,2,int | 1,2,string", "\"2\" from")]
    [InlineData("LITERAL", "STRDT(v, x(n)), v", "1,a,string", null)]
    [InlineData("LITERAL", "STRDT(v, x(n)), v", "1,a,token", "\"a\"^^xsd:token")]
    public void Shapes_are_tested_on_the_data(string constraint, string terms, string rows, string? culprit)
    {
        var error = Record.Exception(() => Run(Shaped("T", constraint, terms), $"T: id,v,n | {rows}"));

        Assert.Equal(culprit is null ? null : ErrorId.NoSolution, (error as ExchangeException)?.Id);
        Assert.Contains(culprit ?? "none", error?.Message ?? "none");
    }

    [Theory]
    [InlineData("One", "LITERAL ?", "STRLANG(v, n)", true)]
    [InlineData("One", "LITERAL ?", "STRDT(v, IRI(n))", true)]
    [InlineData("One", "[@en] ?", "STRLANG(v, n)", true)]
    [InlineData("T", "LITERAL ?", "STRLANG(\"a\", n)", false)]
    [InlineData("T", "[@de @fr] ?", "STRLANG(v, n)", false)]
    [InlineData("T", "LITERAL ?", "STRDT(id, IRI(n))", false)]
    [InlineData("T", "LITERAL ?", "STRDT(v, x(n))", false)]
    [InlineData("One", "LITERAL ?", "STRLANG(v, n), v@en", false)]
    [InlineData("One", "xsd:string ?", "STRLANG(v, n)", false)]
    [InlineData("One", "[@en] ?", "STRDT(v, x(n))", false)]
    public void A_check_gives_a_proof_or_rows_on_which_the_chase_finds_a_conflict(
        string table, string constraint, string terms, bool isConsistent)
    {
        var setting = Parse(Shaped(table, constraint, terms));

        var errors = StaticCheck.Consistent.Report(setting, Operation.Unattended).Findings
            .Where(finding => finding.Severity == FindingSeverity.Error).ToList();

        Assert.Equal(isConsistent, errors is []);
        Assert.All(errors, error => Failure.Of(ErrorId.NoSolution, () => _ = new Chased(setting, error.Witness)));
    }

    [Fact]
    public void A_condition_that_fixes_the_language_is_seen()
    {
        const string Rules = """
            SHAPES { :S { :p [@en] ? } }
            One(id, v, n), n = "en" => { s(id)@:S :p STRLANG(v, n), v@en }
            """;

        Assert.DoesNotContain(
            StaticCheck.Consistent.Report(Parse(Rules), Operation.Unattended).Findings,
            finding => finding.Severity == FindingSeverity.Error || finding.Message.Contains("[@en]"));
        Assert.False(StaticCheck.Consistent.Passes(Parse(Rules.Replace("\"en\"", "\"de\"")), Operation.Unattended));
    }

    [Fact]
    public void A_witness_has_texts_that_suit_the_datatype_that_a_condition_fixes()
    {
        var setting =
            Parse("""SHAPES { :S { :p . ? } } T(id, v, n), n = "date" => { s(id)@:S :p STRDT(v, x(n)), 1 }""");

        var report = StaticCheck.Consistent.Report(setting, Operation.Unattended);

        var witness = Assert.Single(report.Findings, finding => finding.Witness is not null).Witness;
        Failure.Of(ErrorId.NoSolution, () => _ = new Chased(setting, witness));
    }

    [Fact]
    public void Under_EXTRA_two_spellings_of_a_language_are_two_values() => Assert.False(StaticCheck.Consistent.Passes(
        Parse("""SHAPES { :S EXTRA :p { :p ["a"@en] ? } } T(id, v, n) => { s(id)@:S :p STRLANG(v, n) }"""),
        Operation.Unattended));

    [Fact]
    public void A_number_is_never_a_language()
    {
        var setting = Parse(Shaped("One", "LITERAL ?", "STRLANG(v, id)"));

        var report = StaticCheck.Consistent.Report(setting, Operation.Unattended);

        Assert.Contains(report.Findings, finding => finding.Message.Contains("cannot be a valid language tag"));
    }

    [Fact]
    public void The_arguments_may_be_expressions_templates_and_choices()
    {
        const string Rules = """
            LITERAL region(a) = "{a}-CH"
            T(id, v, n) => { s(id) :p STRLANG(TRIM(v), LOWER(n)), STRLANG(id + 1, region(n)),
              STRDT(id, CASE n WHEN "DE" THEN xsd:byte WHEN "fr" THEN x(CONCAT("in", "t")) ELSE x(n) END) }
            """;
        string[] expected =
        [
            "1 \"1\"^^xsd:byte", "1 \"2\"@DE-CH", "1 \"a\"@de", "2 \"2\"^^xsd:it", "2 \"3\"@it-CH", "2 \"b\"@it",
        ];
        var printed = Mapping.Write(Parse(Rules), SettingFormat.Exchange);

        Assert.Equal(expected, Run(Rules, "T: id,v,n | 1,a ,DE | 2,b,it"));
        Assert.Contains("STRLANG(TRIM(v), LOWER(n)), STRLANG(id + 1, region(n))", printed);
        Assert.Equal(Parse(Rules).Facts.Triples.Count, Setting.Parse(printed).Facts.Triples.Count);
        Assert.Equal(printed, Mapping.Write(Setting.Parse(printed), SettingFormat.Exchange));
    }

    [Theory]
    [InlineData("STRLANG(v, \"en\")", "v@en")]
    [InlineData("strdt(v, xsd:date)", "v^^xsd:date")]
    [InlineData("STRDT(v, x(\"date\"))", "v^^xsd:date")]
    public void A_constant_annotation_is_the_ordinary_suffix(string call, string plain)
    {
        var objects = Parse($"T(id, v, n) => {{ s(id) :p {call} ; :q {plain} }}").Facts.Triples;

        Assert.Equal(objects[1].Object, objects[0].Object);
    }

    [Fact]
    public void A_declared_constructor_keeps_its_name() => Assert.Equal(
        ["1 \"a/en\""],
        Run("""LITERAL strLang(a, b) = "{a}/{b}" T(id, v, n) => { s(id) :p STRLANG(v, n) }""", "T: id,v,n | 1,a,en"));

    [Theory]
    [InlineData("STRLANG(v)", "takes 2 arguments")]
    [InlineData("STRLANG(v, \"en GB\")", "not a language tag")]
    [InlineData("STRLANG(v, :en)", "and not a node")]
    [InlineData("STRLANG(s(id), n)", "takes a text first")]
    [InlineData("STRLANG(v, n)@en", "no @ or ^^")]
    [InlineData("TRIM(STRLANG(v, n))", "cannot stand within an expression")]
    [InlineData("STRDT(v, n)", "must be an IRI")]
    [InlineData($"STRDT(v, <{RdfVocabulary.LangString}>)", "needs a language")]
    [InlineData("STRDT(v, type(n))", "Join One in the rule's body")]
    public void A_wrong_call_is_a_mistake(string call, string phrase) => Failure.Of(
        ErrorId.InvalidSetting,
        () => Parse($"IRI type(n) = LOOKUP One(n, v) T(id, v, n) => {{ s(id) :p {call} }}"),
        phrase);

    private static string Shaped(string table, string constraint, string terms) =>
        $"SHAPES {{ :S {{ :p {constraint} }} }} {table}(id, v, n) => {{ s(id)@:S :p {terms} }}";

    // The objects in the graph, each after its subject's number.
    private static string[] Run(string rules, string table) =>
    [
        .. Chased.From($"{Tables}\n{rules}", table).Triples
            .Select(each => each["<urn:s:".Length..].Replace("> :p", "")),
    ];

    private static ExchangeSetting Parse(string rules) => Setting.Parse($"{Tables}\n{rules}");
}
