using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;
using static ShexExchange.Tests.Shex.Validating;

namespace ShexExchange.Tests.Rdf;

public sealed class JsonLdTests
{
    [Theory]
    [InlineData("1.000000000000001, 1.000000000000002", "1.000000000000001E0, 1.000000000000002E0")]
    [InlineData("0.30000000000000004, 0.3", "3.0000000000000004E-1, 3.0E-1")]
    [InlineData("9007199254740993.0, 12e2, -0.0, 1.50", "9007199254740993, 1200, 0, 1.5E0")]
    [InlineData("1000000000000000000001, 1e400, -25E-400", "1.000000000000000000001E21, 1.0E400, -2.5E-399")]
    [InlineData($$"""{ "@value": 9007199254740993, "@type": "{{Xsd.Double}}" }""", "9.007199254740993E15")]
    public void A_number_keeps_every_digit(string numbers, string values) =>
        AssertReads("", $"'p': [{numbers}]", $":s :p {values} .");

    [Theory]
    [InlineData("'p': {'@container': '@list'}", "'p': [1, [2]]", ":s :p (1 (2)) .")]
    [InlineData("'p': {'@container': '@language'}", "'p': {'en-GB': 'a', '@none': 'b'}", ":s :p 'a'@en-GB, 'b' .")]
    [InlineData("'p': {'@container': '@index'}", "'p': {'k': 1}", ":s :p 1 .")]
    [InlineData("'p': {'@container': '@index', '@index': 'q'}", "'p': {'k': {}}", ":s :p [ :q 'k' ] .")]
    [InlineData("'p': {'@container': '@id'}", "'p': {'o': {'q': 1}}", ":s :p :o . :o :q 1 .")]
    [InlineData("'p': {'@container': '@type'}", "'p': {'T': 'o'}", ":s :p :o . :o a :T .")]
    [InlineData("'p': {'@container': '@graph'}", "'p': {'@id': 'o', 'q': 1}", ":s :p _:g . _:g { :o :q 1 }")]
    [InlineData("'p': {'@reverse': 'q'}", "'p': {'@id': 'o'}", ":o :q :s .")]
    [InlineData("'p': {'@type': '@vocab'}, 'w': 'x:o', 'x': 'http://e/'", "'p': 'w'", ":s :p :o .")]
    [InlineData("'n': '@nest', 'v': '@value'", "'n': {'p': {'v': 1}}", ":s :p 1 .")]
    [InlineData("'@language': 'en', 'q': {'@language': null}", "'p': 'a', 'q': 'b'", ":s :p 'a'@en ; :q 'b' .")]
    [InlineData("'T': {'@context': {'p': 'q'}}", "'@type': 'T', 'p': {'p': 1}", ":s a :T ; :q [ :p 1 ] .")]
    [InlineData("'p': {'@context': {'q': 'r'}}", "'p': {'q': {'q': 1}}, 'q': 2", ":s :p [ :r [ :r 1 ] ] ; :q 2 .")]
    [InlineData("", "'p': {'@context': {'@base': 'http://EX:80/a/'}, '@id': '../%41'}", ":s :p <http://EX:80/%41> .")]
    [InlineData("", "'@included': {'@id': 'o', 'p': 1}, /* and no more */", ":o :p 1 .")]
    public void A_context_says_what_members_mean(string terms, string members, string expected) =>
        AssertReads(terms, members, expected);

    [Theory]
    [InlineData("'a': 'b:x', 'b': 'a:y'", "", "by way of itself")]
    [InlineData("'@id': 'p'", "", "is a keyword")]
    [InlineData("'p': {'@containr': '@list'}", "", "Did you mean `@container`?")]
    [InlineData("'p': {'@protected': true}", "'q': {'@context': {'p': 'r'}}", "is protected")]
    [InlineData("", "'p': {'@value': 1, 'q': 2}", "cannot have 'q'")]
    [InlineData("", "'@reverse': {'p': 1}", "takes only nodes")]
    public void A_mistake_is_shown_at_its_place(string terms, string members, string phrase) =>
        Failure.Of(ErrorId.SyntaxError, () => Read(terms, members), "<text>:1:", phrase);

    [Fact]
    public void Many_values_of_one_property_are_read_back()
    {
        var graph = Graphs.Of($":s :p {Repeat(100_000, i => $"{i}", ",")} .");

        Graphs.AssertSame(graph, Graphs.Read(Graphs.Write(graph, RdfFormat.JsonLd), RdfFormat.JsonLd));
    }

    [Fact]
    public void A_large_context_is_not_copied_for_each_node_that_adds_to_it()
    {
        var terms = Repeat(19_999, i => $"'t{i}': 't{i + 1}',") + "'T': {'@context': {'p': 'q'}}";
        var nodes = Repeat(20_000, i => $"{{'@context': {{'x': 'y'}}, '@type': 'T', 't{i}': 1}}", ",");

        Assert.Equal(60_000, Read(terms, $"'p': [{nodes}]").TripleCount);
        Failure.Of(ErrorId.LimitExceeded, () => Read(terms + ", 'more': 'p'", ""), "20,000 terms");
    }

    [Fact]
    public void A_stop_ends_the_work_where_it_is()
    {
        var document = """{ "unmapped": 1, "a:p": 2 }""";
        using var stop = new CancellationTokenSource();
        var operation = new Operation(_ => stop.Cancel(), _ => { }, stop.Token);

        Assert.Throws<OperationCanceledException>(
            () => JsonLdReader.Read(SourceText.FromString(document), null, _ => Assert.Fail("It went on."), operation));
    }

    private static void AssertReads(string terms, string members, string expected) =>
        Graphs.AssertSame(Graphs.Of(expected), Read(terms, members));

    /// <summary>The node <c>:s</c>. Single quotes stand for double ones.</summary>
    private static RdfGraph Read(string terms, string members)
    {
        var document = $"{{ '@context': {{ '@vocab': 'http://e/', {terms} }}, '@id': 's', {members} }}";
        return Graphs.Read(document.Replace('\'', '"'), RdfFormat.JsonLd, "http://e/");
    }
}
