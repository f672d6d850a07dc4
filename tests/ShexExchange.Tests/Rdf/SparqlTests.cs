using System.Net;
using System.Net.Sockets;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Tests.Rdf;

public sealed class SparqlTests
{
    private static readonly RdfGraph People = Graphs.Of($$"""
        :jose :name "Jose" ; :email "j@e" ; :age 41 ; :boss _:null-2 ; :says "oi"@pt-BR .
        :steve :name "Steve" ; :email "1"^^<{{NullSpelling.Datatype}}> ; :age 7 .
        _:null-2 :boss :steve .
        :café :p 1 . <http://e/caf%C3%A9> :p 2 . <http://E:80/x/../%41> :p 3 . <http://e/A> :p 4 .
        :g { :steve :age 7 ; :in 1 } _:h { :steve :in 2 }
        """);

    [Theory]
    [InlineData("SELECT ?n ?a { ?u :name ?n ; :age ?a } ORDER BY ?a", "Steve 7|Jose 41")]
    [InlineData("SELECT ?n ?s { ?u :name ?n OPTIONAL { ?u :says ?s } } ORDER BY ?n", "Jose oi|Steve ")]
    [InlineData("SELECT (SUM(?a) AS ?sum) { ?u :age ?a FILTER(?a<100) } # :no <such", "48")]
    [InlineData("SELECT ?b { :jose :boss+ ?b } ORDER BY ?b", "null-2|http://e/steve")]
    [InlineData("SELECT ?u { ?u :says 'oi'@pt-BR. }", "http://e/jose")]
    [InlineData("SELECT ?v { :café :p ?v }", "1")]
    [InlineData("PREFIX x: <http://E:80/x/../> SELECT ?v { x:%41 :p ?v }", "3")]
    [InlineData("BASE <http://e/> SELECT ?v { <A> :p ?v }", "4")]
    [InlineData(
        "SELECT ?s { ?s :p ?v . ?s :p ?w } ORDER BY ?v",
        "http://e/café|http://e/caf%C3%A9|http://E:80/x/../%41|http://e/A")]
    [InlineData("SELECT ?w { ?s :age ?v VALUES ?s { :jose } FILTER(?v<=41) BIND(?v + 1 AS ?w) }", "42")]
    [InlineData("SELECT ?v { ?s :p ?v FILTER(STRENDS(STR(?s), 'é')) }", "1")]
    [InlineData("SELECT ?g ?v { GRAPH ?g { ?s :in ?v } } ORDER BY ?v", "http://e/g 1|h 2")]
    [InlineData("SELECT ?v FROM :g { ?s :in ?v }", "1")]
    [InlineData("SELECT ?t { BIND('a:b <c> # d' AS ?t) }", "a:b <c> # d")]
    public void A_query_sees_the_graph_exactly(string query, string expected) =>
        Assert.Equal(expected, Rows(query, certain: false));

    [Fact]
    public void Construct_gives_a_graph_and_ask_a_truth()
    {
        Graphs.AssertSame(
            Graphs.Of(":jose :é [ :is _:b ] . _:b :é [ :is :steve ] ."),
            (RdfGraph)Answer("CONSTRUCT { ?u :é [ :is ?b ] } { ?u :boss ?b }"));
        Assert.Equal(3, ((RdfGraph)Answer("DESCRIBE :café :A <http://e/caf%C3%A9>")).TripleCount);
        Assert.Equal([true, false], [Answer("ASK { :steve :age 7 }"), Answer("ASK { :steve :age 8 }")]);
    }

    [Theory]
    [InlineData("SELECT ?n ?e { ?u :name ?n ; :email ?e }", "Jose j@e")]
    [InlineData("SELECT ?n { ?u :name ?n ; :email ?e } ORDER BY ?n", "Jose|Steve")]
    [InlineData("SELECT ?b { :jose :boss+ ?b }", "http://e/steve")]
    [InlineData("SELECT ?n { ?u :name ?n { ?u :age ?x } UNION { ?u :email ?x } FILTER(?n != 'Jose') }", "Steve")]
    [InlineData("SELECT ?n { ?u :name ?n ; :email ?e FILTER(?e = 'j@e' && EXISTS { ?u :boss [] }) }", "Jose")]
    public void Certain_answers_are_those_with_no_null(string query, string expected) =>
        Assert.Equal(expected, Rows(query, certain: true));

    [Theory]
    [InlineData("SELECT * { ?u :name ?n OPTIONAL { ?u :says ?s } }", "OPTIONAL")]
    [InlineData("SELECT * { { ?u :name ?n MINUS { ?u :says ?s } } UNION { ?u :p ?n } }", "MINUS")]
    [InlineData("SELECT * { ?u :name ?n FILTER NOT EXISTS { ?u :says ?s } }", "NOT EXISTS")]
    [InlineData("SELECT * { ?u :name ?n FILTER(!EXISTS { ?u :says ?s }) }", "EXISTS")]
    [InlineData("SELECT * { ?u :name ?n FILTER EXISTS { ?u :email ?e FILTER(?e != 'x') } }", "?e")]
    [InlineData("SELECT ?u { ?u :email ?e FILTER(?e != 'j@e') }", "?e")]
    [InlineData("SELECT (STR(?e) AS ?t) { ?u :email ?e }", "?e")]
    [InlineData("SELECT ?t { ?u :boss ?b BIND(isBlank(?b) AS ?t) }", "?b")]
    [InlineData("ASK { ?u :boss ?b FILTER(isBlank(?b)) }", "?b")]
    [InlineData("SELECT (COUNT(*) AS ?c) { ?u :name ?n }", "aggregate")]
    [InlineData("SELECT * { { SELECT ?u { ?u :name ?n } LIMIT 1 } }", "inner SELECT")]
    [InlineData("SELECT * { ?u :name ?n } LIMIT 1", "LIMIT")]
    [InlineData("DESCRIBE :jose", "DESCRIBE")]
    public void Certain_refuses_what_would_be_unsound(string query, string phrase) =>
        Failure.Of(ErrorId.InvalidValue, () => Answer(query, certain: true), phrase);

    [Fact]
    public void No_query_reaches_the_network()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var address = $"<http://{server.LocalEndpoint}/>";

        Failure.Of(
            ErrorId.InvalidValue, () => Answer($"SELECT * {{ SERVICE SILENT {address} {{ ?s ?p ?o }} }}"), "SERVICE");
        Assert.Equal("", Rows($"SELECT * FROM {address} {{ ?s ?p ?o }}", certain: false));
        Assert.False(server.Pending());
    }

    [Fact]
    public void A_bad_query_is_refused_with_its_line()
    {
        Failure.Of(ErrorId.SyntaxError, () => Answer("SELECT *\n{ ?s foaf:name ?o }"), "<text>:2:6", "'foaf:'");
        Failure.Of(ErrorId.SyntaxError, () => Answer("PREFIX\na: <a:>\nSELECT * { ?s ?p }"), "<text>:3");
        Failure.Of(ErrorId.SyntaxError, () => Answer("DELETE WHERE { ?s ?p ?o }"));
        Failure.Of(ErrorId.LimitExceeded, () => Answer("ASK " + new string('{', 100_000)), "nesting");
    }

    private static object Answer(string query, bool certain = false) =>
        Adapter.Load<ISparqlEngine>().Answer(People, SourceText.FromString(query), certain, Operation.Unattended);

    private static string Rows(string query, bool certain) =>
        string.Join(
            '|',
            ((AnswerTable)Answer(query, certain)).Rows.Select(
                row => string.Join(' ', row.Select(term => term?.Value))));
}
