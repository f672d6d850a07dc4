using ShexExchange.Analysis;
using ShexExchange.Runtime;
using ShexExchange.Tests.R2rml;

namespace ShexExchange.Tests.Analysis;

public sealed class KeyCoveredTests
{
    private const string One = "SHAPES { :S { :p LITERAL ? } } ";

    private static StaticCheck Check => StaticCheck.KeyCovered;

    [Theory]
    [InlineData("TABLE T (a UNIQUE, b) T(a, b) => { f(a)@:S :p b }")]
    [InlineData(
        "TABLE T (a, b, c, DEPENDENCY (a) -> (c), DEPENDENCY (c) -> (b)) "
        + "T(a, b, c), c IS NOT NULL => { f(a)@:S :p b }")]
    [InlineData("TABLE T (a, k, b, UNIQUE (a, k)) T(a, \"work\", b) => { f(a)@:S :p b }")]
    [
        InlineData(
            "TABLE T (a PRIMARY KEY, b) T(a, \"x\") => { f(a)@:S :p 1 } T(a, b), b != \"x\" => { f(a)@:S :p 2 } "
            + "T(a, b), b IS NULL => { f(a)@:S :p 3 }"),
    ]
    [InlineData("TABLE T (a, k BIT, b, UNIQUE (a, k)) T(a, k, b), k != true => { f(a)@:S :p b }")]
    [InlineData(
        "TABLE T (a INT PRIMARY KEY, b) "
        + "TABLE U (a DATE PRIMARY KEY, b) T(a, b) => { f(a)@:S :p b } U(a, b) => { f(a)@:S :p b }")]
    [InlineData(
        "TABLE T (a INT, b INT, c, PRIMARY KEY (a, b)) "
        + "IRI h(a, b) = \"urn:{a}-{b}\" T(a, b, c) => { h(a, b)@:S :p c }")]
    [InlineData("TABLE T (a, b, c, PRIMARY KEY (a, b)) BLANK h(a, b) T(a, b, c) => { h(a, b)@:S :p c }")]
    [InlineData("TABLE T (a INT PRIMARY KEY, b) T(a, b) => { f(a)@:S :p b . <http://ex.org/f/x>@:S :p 1 }")]
    [InlineData(
        "TABLE T (a INT PRIMARY KEY, b) T(a, b) => { f(a)@:S :p b } T(1, b) => { <http://ex.org/f/1>@:S :p b }")]
    [InlineData(
        "TABLE T (a PRIMARY KEY, b) IRI h(a) = \"http://ex.org/f/{a}\" T(a, b) => { f(a)@:S :p b . h(a)@:S :p b }")]
    public void Keys_constants_conditions_and_types_cover_a_pair(string text) => Checked.Passes(Check, One + text);

    [Theory]
    [InlineData("TABLE T (a, k, b, UNIQUE (a, k)) T(a, k, b), k IS NULL => { f(a)@:S :p b }", 2, "Make T (a) a key")]
    [InlineData(
        "TABLE T (a, b, c, DEPENDENCY (a) -> (c), DEPENDENCY (c) -> (b)) T(a, b, _) => { f(a)@:S :p b }", 2, "NULL")]
    [InlineData("TABLE T (a, k BIT, b, PRIMARY KEY (a, k)) T(a, _, b) => { f(a)@:S :p b }", 2, "false")]
    [InlineData(
        "TABLE T (a PRIMARY KEY, b INT) T(a, b) => { f(a)@:S :p b, b^^xsd:decimal }", 1, "this rule can give it two")]
    [InlineData(
        "TABLE T (a, b) TABLE U (b, c) T(a, b), U(b, c) => { f(a)@:S :p c }",
        3,
        "Make T (a) a key and make U (b) a key")]
    [InlineData(
        "TABLE T (a, b) AS \"\"\"SELECT 1\"\"\" T(a, b) => { f(a)@:S :p b }", 2, "No key is known for the query T")]
    public void An_uncovered_pair_has_a_small_witness(string text, int rows, string phrase) =>
        Assert.Equal(rows, Checked.Fails(Check, One + text, FindingKind.Cardinality, phrase).RowCount());

    [Theory]
    [InlineData(
        "TABLE T (a INT, b INT, c, PRIMARY KEY (a, b)) IRI h(a, b) = \"urn:{a}{b}\" T(a, b, c) => { h(a, b)@:S :p c }",
        "\"urn:{a}/{b}\"")]
    [InlineData(
        "TABLE T (a, b, c, PRIMARY KEY (a, b)) IRI h(a, b) = \"urn:{a}\" T(a, b, c) => { h(a, b)@:S :p c }",
        "\"urn:{a}/{b}\"")]
    [InlineData(
        "TABLE T (a, b, c, PRIMARY KEY (a, b)) BLANK h(a, b) = \"{a}/{b}\" T(a, b, c) => { h(a, b)@:S :p c }",
        "with no template")]
    [InlineData(
        "TABLE T (a PRIMARY KEY) IRI h(a) = \"http://ex.org/f/x{a}\" T(a) => { f(a)@:S :p 1 . h(a) :p 2 }",
        "the templates of f and h")]
    [InlineData(
        "TABLE T (a PRIMARY KEY) IRI h(a) = \"http://ex.org/f/{a}\" T(a) => { f(a)@:S :p 1 . h(a) :p 2 }",
        "the templates of f and h")]
    [InlineData("TABLE T (a INT PRIMARY KEY) T(a) => { f(a)@:S :p 1 . <http://ex.org/f/7> :p 2 }", "f('7')")]
    [InlineData("TABLE T (a INT PRIMARY KEY, b) T(a, b) => { f(a)@:S :p 1 . IRI(b) :p 2 }", "IRI('http://ex.org/f/1')")]
    [InlineData(
        "TABLE T (a PRIMARY KEY, b) IRI h(a) = LOOKUP T(a, b) T(a, _) => { h(a)@:S :p 1 . :c :p 2 }",
        "http://ex.org/c")]
    [InlineData(
        "BASE <http://ex.org/> TABLE T (a PRIMARY KEY, b) T(a, b) => { IRI(a)@:S :p b }", "Remove the base IRI")]
    public void A_collision_that_breaks_a_shape_is_an_error(string text, string phrase) =>
        Checked.Fails(Check, One + text, FindingKind.ConstructorCollision, phrase);

    [Theory]
    [InlineData(":S { :p @:S ? }", ":p a", FindingKind.NodeKind, "must be @:S, but this rule gives a literal")]
    [InlineData(":S { :p LITERAL ? }", ":p g(a)", FindingKind.NodeKind, "allow :p IRI ? in :S")]
    [InlineData(":S { :p @:U ? } :U BNODE { }", ":p g(a)", FindingKind.NodeKind, "which is BNODE")]
    [InlineData(":S BNODE { }", ":p 1", FindingKind.NodeKind, "remove BNODE from :S")]
    [InlineData(":S CLOSED { :name . * }", ":nmae 1", FindingKind.ClosedShape, "Write :name")]
    [InlineData(":S CLOSED { :p . * }", "g(a) 1", FindingKind.ClosedShape, "a predicate from the data")]
    [InlineData(":S { a [:C] }", "a :D", FindingKind.ValueConstraint, "gives :D")]
    [InlineData(":S { :p xsd:integer ? }", ":p a^^xsd:date", FindingKind.ValueConstraint, "of type xsd:date")]
    [InlineData(":S { :p [@en] ? }", ":p a@fr", FindingKind.ValueConstraint, "in @fr")]
    [InlineData(":S { :p [\"x\" \"y\"] ? }", ":p b", FindingKind.ValueConstraint, "gives \"z\"")]
    [InlineData(":S { :p [<urn:a>~] ? }", ":p g(a)", FindingKind.ValueConstraint, "gives an IRI")]
    [InlineData(":S { :p LITERAL MININCLUSIVE 1 ? }", ":p a", FindingKind.ValueConstraint, "xsd:string")]
    [InlineData(
        ":S { :p @:U AND @:V } :U { :q LITERAL } :V { :q IRI ? }",
        ":z 1",
        FindingKind.NodeKind,
        "below the invented node")]
    [InlineData(":S { :p @:U AND @:V } :U { :q LITERAL } :V CLOSED { }", ":z 1", FindingKind.ClosedShape, "Allow :p")]
    [InlineData(":S { :p [:c] AND @:U } :U CLOSED { }", ":z 1 . :c :q 1", FindingKind.ClosedShape, ":U is CLOSED")]
    [InlineData(
        ":S EXTRA :p { :p xsd:integer MININCLUSIVE 100 }", ":p a^^xsd:integer, 200", FindingKind.Cardinality, "100")]
    public void Kinds_closed_shapes_and_fixed_values_have_witnesses(
        string shapes, string head, FindingKind kind, string phrase) =>
        Checked.Fails(
            Check,
            $$"""SHAPES { {{shapes}} } TABLE T (a PRIMARY KEY, b) T(a, b), b = "z" => { f(a)@:S {{head}} }""",
            kind,
            phrase);

    [Theory]
    [InlineData(":S { :p @:U AND @:V } :U { :q LITERAL ? } :V { :q IRI ? }", ":z 1")]
    [InlineData(":S EXTRA a { a [:C] }", "a :C, :D, g(a)")]
    [InlineData(":S { :p [<http://ex.org/g/>~] ? }", ":p g(a)")]
    public void What_the_chase_never_adds_or_never_counts_is_no_fault(string shapes, string head) =>
        Checked.Passes(Check, $$"""SHAPES { {{shapes}} } TABLE T (a PRIMARY KEY) T(a) => { f(a)@:S {{head}} }""");

    [Fact]
    public void The_paper_with_many_emails_reads_as_designed()
    {
        var finding = Check.Report(Setting.Case("bugs/many-emails.exchange"), Operation.Unattended).Findings[0];

        Assert.Equal((":TUser", ":email", 18), (finding.Shape, finding.Predicate, finding.Rules.Single().Line));
        Assert.Equal(
            """
            many-emails.exchange:18  A :TUser may have one :email, but this rule can give it two.
              User   uid  name         Email   uid  email
                     1    name1                1    email1
                                               1    email2
              Make Email (uid) a key, or allow :email LITERAL + in :TUser.
            """,
            finding.ToString());
    }

    [Fact]
    public void Columns_of_unknown_type_are_not_taken_to_agree()
    {
        var setting = Mapping.Parse(
            """
            <#A> rr:logicalTable [ rr:tableName "A" ] ; rr:subjectMap [ rr:template "urn:{id}" ; rr:class :C ] ;
                rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "id" ] ] .
            <#B> rr:logicalTable [ rr:tableName "B" ] ; rr:subjectMap [ rr:template "urn:{id}" ; rr:class :C ] ;
                rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "id" ] ] .
            """,
            shapes: ":S { a [:C] ; :p LITERAL }");

        Assert.Equal(
            FindingKind.Undecided,
            Assert.Single(Check.Report(setting, Operation.Unattended).Of(FindingSeverity.Error)).Kind);
    }
}
