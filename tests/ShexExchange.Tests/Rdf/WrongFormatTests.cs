using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Tests.Rdf;

public sealed class WrongFormatTests
{
    private const string Turtle = "# A comment\n@prefix : <http://e/> .\n:s :p :o .";
    private const string RdfXml = $"<rdf:RDF xmlns:rdf='{RdfVocabulary.Namespace}'/>";
    private const string Page = "<!DOCTYPE html>\n<html><body>Not found</body></html>";

    [Theory]
    [InlineData("a.rdf", Turtle, "a.rdf cannot be read as RDF/XML. It looks like Turtle.")]
    [InlineData("a.owl", "<http://e/s> <http://e/p> 1 .", "-Format Turtle")]
    [InlineData("a.json", Turtle, "name it .ttl")]
    [InlineData("a.nt", Turtle, "-Format Turtle")]
    [InlineData("a.ttl", RdfXml, "It looks like RDF/XML.")]
    [InlineData("a.nt", "<?xml version='1.0'?>\n" + RdfXml, "-Format RdfXml")]
    [InlineData("a.trig", """[{ "@id": "a:s" }]""", "-Format JsonLd")]
    [InlineData("a.rdf", """{ "@id": "a:s" }""", "-Format JsonLd")]
    [InlineData("a.ttl", "<a:g> { <a:s> <a:p> 1 }", "-Format TriG")]
    [InlineData("a.ttl", "<a:s> <a:p> <a:o> <a:g> .", "-Format NQuads")]
    [InlineData("a.ttl", Page, "an HTML page")]
    [InlineData("a.jsonld", Page, "an HTML page")]
    [InlineData("a.rdf", "<html xmlns='http://www.w3.org/1999/xhtml'><body>Not found</body></html>", "an HTML page")]
    [InlineData("a.ttl", "<Error><Code>AccessDenied</Code></Error>", "It looks like XML.")]
    [InlineData("a.nt", "version https://git-lfs.github.com/spec/v1\n", "Git LFS")]
    [InlineData("a.nt", "PK\u0003\u0004", "a zip archive")]
    [InlineData("a.ttl", "<s> <p> </o> <", "a.ttl:1:")]
    public void A_graph_in_another_format_is_refused_by_its_name(string name, string content, string phrase)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write(name, content);

        Failure.Of(ErrorId.SyntaxError, () => RdfReader.Read(path, Operation.Unattended), phrase);
    }

    [Theory]
    [InlineData("@prefix sh: <http://www.w3.org/ns/shacl#> . <a:S> a sh:NodeShape .", "It looks like SHACL.")]
    [InlineData("PREFIX sh: <http://www.w3.org/ns/shacl#> [] sh:targetClass <a:C> .", "It looks like SHACL.")]
    [InlineData(Page, "an HTML page")]
    [InlineData("PREFIX : <http://e/> :S { :p }", "<text>:1:")]
    public void So_is_a_schema(string content, string phrase) =>
        Failure.Of(ErrorId.SyntaxError, () => ShexReader.Read(SourceText.FromString(content)), phrase);
}
