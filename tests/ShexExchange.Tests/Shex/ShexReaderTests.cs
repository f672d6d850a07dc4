using System.Text;
using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shex;
using ShexExchange.Text;
using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Shex;

public class ShexReaderTests
{
    private const string Sample = """
        PREFIX : <http://ex.org/> BASE <http://ex.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        %:start{ a \% b %} START = @:S
        ABSTRACT :A IRI /^h[a-z-[x]]+\d*(b|\/){0,2}/i AND { :p . * } // :note "n"@en
        :S EXTENDS @:A CLOSED EXTRA a { $:e (a [:T :U~ - :U1 @en~ "a"~ - "ab"~ . - @fr] ;
          ^:p @:S ? | :q xsd:decimal MININCLUSIVE -01.50 {1,3})+ %:act% }
        _:T NOT (LITERAL LENGTH 2 OR { &:e ; (:r BNODE @<S> +)? }) <U> [1 2.0 3e0 true 'x'^^:d "a" @en]
        """;

    [Fact]
    public void One_run_reports_every_declaration_s_mistake()
    {
        const string Text = """
            PREFIX : <http://ex.org/>
            :A { :p LITERL ;
                 :q . }
            :B { :p . :q . }
            :C { :p .
            :D { ex:p . }
            :E { :p "unclosed }
            :F { :p IRI }
            G { }
            """;

        var error = Failure.Of(
            ErrorId.SyntaxError,
            () => ShexReader.Read(SourceText.FromString(Text)),
            "Did you mean `LITERAL`?",
            "Put ';' between",
            "such as :G");

        Assert.Equal([2, 4, 6, 6, 7, 9], ((Diagnostic[])error.Details!).Select(mistake => mistake.Line));
    }

    [Fact]
    public void A_large_graph_given_as_a_schema_is_not_read_to_its_end() =>
        Failure.Of(
            ErrorId.SyntaxError,
            () => Schema(Repeat(5000, i => $"\n:s :p '{i}' .")),
            "There are 1,002 mistakes",
            "does not look like a ShEx schema");

    [Theory]
    [InlineData(":User { } :S { :p @:Usre }", "There is no shape :Usre. Did you mean `:User`?")]
    [InlineData(":S { }\n:S { }", "<text>:2:1  The shape :S is declared already, at <text>:1.")]
    [InlineData(":S { &:T } :T { }", "write EXTENDS @:T")]
    [InlineData(":S { $:e (:p . ; &:e) }", "$:e is defined in terms of itself.")]
    [InlineData(":S EXTENDS @:T { } :T EXTENDS @:S { }", "is defined in terms of itself.")]
    [InlineData(":S { } AND EXTENDS @:S { }", ":S is defined in terms of itself.")]
    [InlineData(":S { :p NOT @:S }", ":S depends on itself through NOT or EXTRA")]
    [InlineData(":S /(a/", "a '(' is never closed")]
    public void A_schema_that_is_not_well_formed_is_refused(string shapes, string phrase) =>
        Failure.Of(ErrorId.InvalidSchema, () => Schema(shapes), phrase);

    [Theory]
    [InlineData("{ :S { :p . } } rest", 0)]
    [InlineData("{ :S { :p { :q oops } } :T { } } rest", 1)]
    [InlineData("{ :S IRI } rest", 0)]
    [InlineData("{ :S } rest", 1)]
    public void Embedded_shapes_end_at_their_brace(string text, int mistakes)
    {
        var source = SourceText.FromString(text.Replace("rest", "[a b]", StringComparison.Ordinal));
        using var characters = CharacterWindow.Open(source);
        var tokens = new TokenCursor(new SettingScanner(characters));
        var diagnostics = new Diagnostics();
        tokens.Take();

        ShexReader.ReadEmbedded(new TermReader(tokens, null, Prefixes.None.With("", Namespace)), "", diagnostics);

        Assert.Equal((mistakes, TokenKind.BracketedName), (diagnostics.Count, tokens.Current.Kind));
    }

    [Fact]
    public void Brackets_keep_both_cardinalities()
    {
        Assert.True(Report(":S { (:p . {2})? }", "").Passed);
        Assert.False(Report(":S { (:p . {2})? }", ":n :p 1 .").Passed);
    }

    [Fact]
    public void Imports_are_local_files_in_either_syntax_and_may_be_circular()
    {
        using var folder = new ScratchFolder();
        folder.Write(
            "lib [1]/b c.json",
            """{"type": "Schema", "imports": ["../a"], "shapes": [{"type": "Shape", "id": "http://ex.org/B"}]}""");
        var path =
            folder.Write("a.shex", "BASE <http://ex.org/> IMPORT <lib%20[1]/b%20c> <A> { <p> @<B> } <B> EXTERNAL");

        var schema = ShexReader.Read(SourceText.FromFile(path));

        Assert.Equal(["<http://ex.org/A>", "<http://ex.org/B>"], schema.Shapes);
        Assert.True(Of(schema, Graph(":n :p :o ."), ":n@:A").Passes());
    }

    [Theory]
    [InlineData("https://example.invalid/a.shex", "nothing is fetched")]
    [InlineData("file://example.invalid/a.shex", "nothing is fetched")]
    [InlineData("//example.invalid/a.shex", "nothing is fetched")]
    [InlineData("%5C%5Cexample.invalid/a.shex", "nothing is fetched")]
    [InlineData("absent", "there is no file")]
    public void Any_other_import_is_refused(string reference, string phrase) =>
        Failure.Of(ErrorId.InvalidSchema, () => Schema($"IMPORT <{reference}>"), phrase);

    [Fact]
    public void Imports_are_limited()
    {
        using var folder = new ScratchFolder();
        var paths = Enumerable.Range(0, 2002).Select(i => folder.Write($"{i}.shex", $"IMPORT <{i + 1}>")).ToList();

        Failure.Of(ErrorId.LimitExceeded, () => ShexReader.Read(SourceText.FromFile(paths[0])), "files imported");
    }

    [Fact]
    public void An_external_shape_has_no_verdict() =>
        Failure.Of(ErrorId.InvalidSchema, () => Report(":S NOT @:T :T EXTERNAL", ""), ":T is EXTERNAL");

    [Theory]
    [InlineData("{\"type\": \"Schema\",\n \"shapes\": [}", "<text>:2:13  This is not valid JSON.")]
    [InlineData("""{"type": "Schema", "start": {"type": "Shape", "closd": true}}""", "Did you mean `closed`?")]
    [InlineData(
        """{"type": "Schema", "start": {"type": "NodeConstraint", "length": 1.5}}""", "Expected a whole number")]
    [InlineData("""{"type": "Schema", "start": "http://ex.org/a> } <b"}""", "Expected an IRI")]
    [InlineData("""{"type": "Schema", "start": "\ud800"}""", "This is not valid JSON.")]
    [InlineData("""{"type": "Schema", "type": "Schema"}""", "has 'type' already")]
    public void A_mistake_in_ShExJ_is_located(string json, string phrase) =>
        Failure.Of(ErrorId.SyntaxError, () => ShexReader.Read(SourceText.FromString(json)), phrase);

    [Fact]
    public void Deep_ShExJ_is_refused() => Failure.Of(
        ErrorId.LimitExceeded,
        () => ShexReader.Read(SourceText.FromString(Repeat(100_000, _ => """{"type": "ShapeNot", "shapeExpr":"""))),
        "levels of nesting");

    [Fact]
    public void What_only_ShExJ_can_say_in_one_constraint_is_written_with_AND()
    {
        const string Json = """
            {"type": "Schema", "start": {"type": "ShapeNot", "shapeExpr":
              {"type": "NodeConstraint", "nodeKind": "literal", "datatype": "http://ex.org/d",
               "pattern": "(/)\\1", "maxinclusive": 5}}}
            """;

        Assert.Equal(
            "START = NOT (LITERAL AND <http://ex.org/d> /(\\/)\\u005C1/ AND MAXINCLUSIVE 5)\n",
            ShexWriter.Write(ShexReader.Read(SourceText.FromString(Json))));
    }

    [Fact]
    public void Damaged_ShExC_is_read_or_refused() => Mutations.AreReadOrRefused([Sample], UseSchema);

    [Fact]
    public void Damaged_ShExJ_is_read_or_refused() =>
        Mutations.AreReadOrRefused(
            [
                string.Concat(ShexjWriter.Write(ShexReader.Read(SourceText.FromString(Sample)))
                    .Split('\n', StringSplitOptions.TrimEntries)),
            ],
            UseSchema);

    /// <summary>Whatever is read must also validate, and be written so that it reads back.</summary>
    private static void UseSchema(byte[] bytes)
    {
        var schema = ShexReader.Read(SourceText.FromString(Encoding.UTF8.GetString(bytes)));
        foreach (var written in new[] { ShexWriter.Write(schema), ShexjWriter.Write(schema) })
        {
            Assert.Null(Record.Exception(() => ShexReader.Read(SourceText.FromString(written))));
        }

        Of(
            schema,
            Graph(":n a :T ; :p :n ; :q 1.5 ."),
            string.Join(',', schema.AllDeclarations.Select(declaration => $":n@{declaration.Label}")))
            .Report().ToString();
    }
}
