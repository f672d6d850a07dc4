using System.Diagnostics;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.Shex;

public class ShapeModelTests
{
    private const string P = Setting.Ns + "p";

    [Theory]
    [InlineData("xsd:string MAXLENGTH 3", "xsd:string MAXLENGTH 3", true)]
    [InlineData("[:a :b~ - :bc @en]", "[:a :b~ - :bc @en]", true)]
    [InlineData("[:a :b~ - :bc]", "[:a :b~ - :bd]", false)]
    [InlineData("xsd:string MAXLENGTH 3", "xsd:string MINLENGTH 3", false)]
    [InlineData("MININCLUSIVE 1", "MINEXCLUSIVE 1", false)]
    [InlineData("/a/", "/a/i", false)]
    [InlineData("IRI", "IRI AND []", false)]
    public void Node_constraints_are_equal_if_they_ask_the_same(string first, string second, bool areEqual)
    {
        var properties = Shapes($":S {{ :p {first} ;\n :q {second} }}")[0].Properties;

        Assert.Equal(areEqual, properties[0].Values.ToHashSet().SetEquals(properties[1].Values));
    }

    [Fact]
    public void A_constraint_knows_its_place_and_its_text()
    {
        var property = Shapes(":S {\n :p @:Code AND /a/ ? }\n :Code xsd:string")[0].Properties[0];

        Assert.Equal((":p @:Code AND /a/ ?", "@:Code AND /a/"), (property.Text, property.ValueText));
        Assert.Equal(2, property.Location.Line);
        Assert.Equal([("xsd:string", 3), ("/a/", 2)], property.Values.Select(each => (each.Text, each.Location.Line)));
    }

    [Fact]
    public void A_count_that_the_paper_lacks_is_not_taken_for_another()
    {
        var property = Property(new TargetShape(0, null, ":S", default), new Multiplicity(2, 3));

        Assert.Throws<UnreachableException>(() => property.AllowsOnlyOne);
        Assert.Throws<UnreachableException>(() => property.RequiresOne);
    }

    [Fact]
    public void A_second_constraint_on_a_predicate_is_not_ignored()
    {
        var shape = new TargetShape(0, null, ":S", default);
        shape.Add(Property(shape, Multiplicity.One));
        shape.Add(Property(shape, Multiplicity.Many));

        Assert.Equal(2, shape.ConstraintsOn(P).Count);
        Assert.Throws<UnreachableException>(() => shape.ConstraintsFor(P));
        Assert.Throws<UnreachableException>(() => shape.ConstraintsFor(null).ToArray());
        Assert.Throws<UnreachableException>(() => Completion.Of(new ShapeSet([shape]), P));
    }

    [Theory]
    [InlineData("IRI", "Always")]
    [InlineData("[:f~]", "Always")]
    [InlineData("[. - 'a']", "Always")]
    [InlineData("[:f~ - :f1]", "Depends")]
    [InlineData("[:fa~]", "Depends")]
    [InlineData("[:f1 :g]", "Depends")]
    [InlineData("IRI /1/", "Depends")]
    [InlineData("[:g :g~]", "Never")]
    [InlineData("[]", "Never")]
    [InlineData("xsd:anyURI", "WrongKind")]
    [InlineData("MININCLUSIVE 1", "WrongKind")]
    public void The_start_of_an_iri_can_decide_whether_it_fits(string value, string fit)
    {
        var iris = new TermRange(RdfTermKind.Iri, null, null) { Prefix = Setting.Ns + "f" };

        Assert.Equal(fit, Shapes($":S {{ :p {value} }}")[0].Properties[0].FitOf(iris).ToString());
    }

    [Fact]
    public void What_is_said_of_a_range_holds_for_its_terms()
    {
        string[] values =
        [
            "IRI", "BNODE", "NONLITERAL", "LITERAL", "xsd:string", "xsd:integer", "MAXINCLUSIVE 1", "LENGTH 1", "[]",
            "['1' 2]", "['1'@EN]", "['1'~]", "[''~]", "[@en]", "[@en~ - @en-GB]", "[@~]", "[<urn:1>~]",
            "[. - <urn:1>]", "[. - '1']", "[. - @en]",
        ];
        TermRange[] ranges =
        [
            new(RdfTermKind.Iri, null, null) { Prefix = "urn:" },
            new(RdfTermKind.BlankNode, null, null),
            new(RdfTermKind.Literal, Xsd.String, null),
            new(RdfTermKind.Literal, Xsd.Integer, null) { Prefix = "1" },
            new(RdfTermKind.Literal, RdfVocabulary.LangString, "en"),
            new(RdfTermKind.Literal, RdfVocabulary.LangString, "en-GB"),
        ];
        var wrong =
            from value in values
            let property = Shapes($":S {{ :p {value} }}")[0].Properties[0]
            from range in ranges
            let fit = property.FitOf(range)
            from text in new[] { "1", "2", "12" }
            let term = range.WithText(range.Prefix + text)
            where fit != Fit.Depends && property.Matches(term) == fit.IsRuledOut()
            select $"{term} and {value}: {fit}";

        Assert.Empty(wrong);
    }

    [Fact]
    public void A_wildcard_takes_a_value_of_any_kind_and_its_null_is_like_what_it_excludes()
    {
        const string Text = """
            TABLE T (id INT PRIMARY KEY, v TEXT)
            SHAPES { :S { :p [. - :a] } }
            IRI f(x) = "http://ex.org/f{x}" AS :S
            T(x, v) => { f(x) :p v }
            """;
        var objects = Chased.From(Text, "T: id,v | 1,a | 2,").Quads.Select(terms => terms[2]).ToArray();

        Assert.Equal(RdfTerm.Literal("a"), Assert.Single(objects, term => !term.IsNull));
        Assert.Equal(RdfTermKind.Iri, Assert.Single(objects, term => term.IsNull).Kind);
    }

    [Fact]
    public void Shapes_travel_breadth_first_and_never_to_a_literal()
    {
        var shapes = Shapes(":A { :p @:B * ; :q @:C * } :B { :p @:A * } :C { }");
        var triples = new Dictionary<string, Triple[]>
        {
            ["x"] = [new(P, "y"), new(P, "text", HasLiteralObject: true), new(PredicateIri: null, "z")],
            ["y"] = [new(P, "x"), new(Setting.Ns + "q", "z")],
            ["z"] = [],
        };
        var flow = new ShapeFlow<string, Triple>((node, _) => triples[node], (triple, _, _) => [triple.Object]);

        flow.Give("x", shapes[0]);

        Assert.Equal(
            ["x:A y:B", "x:A z:B", "x:A z:C", "y:B x:A"],
            flow.Spread().Select(edge => $"{edge.From.Node}{edge.From.Shape} {edge.To.Node}{edge.To.Shape}"));
        Assert.Equal(["x:A", "y:B", "z:B", "z:C"], flow.Reached.Select(each => $"{each.Node}{each.Shape}"));
        Assert.Empty(flow.Spread());
    }

    private static IReadOnlyList<TargetShape> Shapes(string text) =>
        Setting.Parse($"SHAPES {{ {text} }}").Target.Shapes;

    private static PropertyConstraint Property(TargetShape owner, Multiplicity multiplicity) =>
        new(owner, P, multiplicity, default, new Lazy<string>(":p ."), new Lazy<string>("."));

    private sealed record Triple(string PredicateIri, string Object, bool HasLiteralObject = false) : IFlowTriple;
}
