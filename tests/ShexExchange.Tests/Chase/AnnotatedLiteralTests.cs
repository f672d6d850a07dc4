using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;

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

    private static string Shaped(string table, string constraint, string terms) =>
        $"SHAPES {{ :S {{ :p {constraint} }} }} {table}(id, v, n) => {{ s(id)@:S :p {terms} }}";

    // The objects in the graph, each after its subject's number.
    private static string[] Run(string rules, string table)
    {
        using var folder = new ScratchFolder();
        folder.Write("T.csv", table[3..].Replace(" | ", "\n"));
        var chased = new Chased(Parse(rules), Chased.Folder(folder.Path));
        return [.. chased.Triples.Select(triple => triple["<urn:s:".Length..].Replace("> :p", ""))];
    }

    private static ExchangeSetting Parse(string rules)
    {
        var text = System.Text.RegularExpressions.Regex.Replace(rules, @"STRDT\((\w+), (\w+)\(n\)\)", "dt$2($1, n)");
        var parts = Setting.Parse(Tables + """
             LITERAL STRLANG(a, b) = "" LITERAL dtx(a, b) = "" LITERAL dtIRI(a, b) = ""

            """ + text).Parts;
        return ExchangeSetting.Of(parts with
        {
            Constructors = [.. parts.Constructors.Take(2)],
            Rules = [.. parts.Rules.Select(rule =>
                new Rule(rule.Body, [.. rule.Triples.Select(each => each.Map(Annotate))], rule.Nodes, rule.Location))],
        });

        Term Annotate(Term term) => term.Constructor.Name switch
        {
            "STRLANG" => With(Constructor.Value, term),
            "dtx" => With(parts.Constructors[1], term),
            "dtIRI" => With(Constructor.VerbatimIri(null), term),
            _ => term,
        };

        static Term With(Constructor annotation, Term call) =>
            Term.Annotated(Term.OfValue(call.Arguments[0]), new Term(annotation, [call.Arguments[1]]));
    }
}
