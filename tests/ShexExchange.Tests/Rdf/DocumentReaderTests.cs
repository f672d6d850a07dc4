using System.Net;
using System.Net.Sockets;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Tests.Rdf;

public sealed class DocumentReaderTests
{
    private const string Root =
        $"""<rdf:RDF xmlns:rdf="{RdfVocabulary.Namespace}" xmlns="http://e/" xmlns:e="http://e/">""";

    private const string Xml = $"""
        <!DOCTYPE rdf:RDF [<!ENTITY e "http://e/">]>
        {Root}
          <C rdf:about="&e;s" e:name="n" rdf:type="/D" xml:lang="pt-BR" xml:base="http://EX.org:80/a/">
            <p rdf:resource="../caf%41é"/>
            <p xml:lang=""> </p>
            <p rdf:datatype="&e;t">a<![CDATA[<b]]></p>
            <p rdf:parseType="Resource"><q/></p>
            <p rdf:parseType="Collection"><rdf:Description rdf:ID="i"/></p>
            <p rdf:parseType="Literal"><b xmlns="">x<i/></b></p>
            <rdf:li><C rdf:nodeID="null-1"/></rdf:li>
          </C>
        </rdf:RDF>
        """;

    private const string Json = """
        { "@context": { "@base": "http://EX.org:80/a/", "@vocab": "http://e/",
                        "link": { "@type": "@id" }, "raw": { "@type": "@json" } },
          "@id": "http://e/s", "@type": "C", "link": "../caf%41é", "raw": { "b": 1.0, "a": [null] },
          "p": [1, 2.0, 2.5, 1e21, true, "x", { "@value": "y", "@language": "pt-BR" },
                { "@list": [1, { "@id": "_:null-1" }] }],
          "@reverse": { "q": { "@id": "http://e/r" } },
          "in": { "@id": "http://e/g", "@graph": { "@id": "http://e/s", "p": { "@value": "2", "@type": "t" } } } }
        """;

    [Fact]
    public void Rdf_xml_is_read_with_its_iris_and_text_unchanged()
    {
        var graph = Graphs.Read(Xml, RdfFormat.RdfXml);

        Assert.Equal(1, graph.NullCount);
        Graphs.AssertSame(
            Graphs.Of($"""
                :s a :C, <http://EX.org:80/D> ; :name "n"@pt-BR ; <{RdfVocabulary.Namespace}_1> [ a :C ] ;
                   :p <http://EX.org:80/caf%41é>, " ", "a<b"^^:t, [ :q ""@pt-BR ], ( <http://EX.org:80/a/#i> ),
                      '<b xmlns="">x<i></i></b>'^^<{RdfVocabulary.Namespace}XMLLiteral> .
                """),
            graph);
    }

    [Theory]
    [InlineData($"<C><p xml:lang='pt-BR' rdf:datatype='{RdfVocabulary.LangString}'>a</p></C>", "'a'@pt-BR")]
    [InlineData($"<C xml:lang='en'><p rdf:datatype='{RdfVocabulary.LangString}'/></C>", "''@en")]
    [InlineData("<C xml:lang='en'><p rdf:datatype='http://e/t'>a</p></C>", "'a'^^:t")]
    public void Only_the_datatype_of_tagged_strings_keeps_the_language(string node, string value) => Graphs.AssertSame(
        Graphs.Of($"[] a :C ; :p {value} ."), Graphs.Read($"{Root}{node}</rdf:RDF>", RdfFormat.RdfXml));

    [Fact]
    public void Rdf_xml_is_read_past_a_text_of_many_lines()
    {
        var document = $"{Root}<C><p>{new string('\n', 20_000)}</p><p>1</p></C></rdf:RDF>";

        Assert.Equal(3, Graphs.Read(document, RdfFormat.RdfXml).TripleCount);
    }

    [Fact]
    public void Json_ld_is_read_with_its_iris_and_text_unchanged()
    {
        var graph = Graphs.Read(Json, RdfFormat.JsonLd);

        Assert.Equal(1, graph.NullCount);
        Graphs.AssertSame(
            Graphs.Of($$"""
                :s a :C ; :link <http://EX.org:80/caf%41é> ;
                   :raw '{"a":[null],"b":1}'^^<{{RdfVocabulary.Namespace}}JSON> ;
                   :p 1, 2, 2.5E0, 1.0E21, true, "x", "y"@pt-BR, ( 1 [] ) ; :in :g .
                :r :q :s . :g { :s :p "2"^^:t }
                """),
            graph);
    }

    [Theory]
    [InlineData("""{ "name": "x" }""", "name")]
    [InlineData("""{ "@context": { "T": null }, "@type": "T" }""", "'T'")]
    [InlineData("""{ "a:p": { "@value": [0.12345678901234567891], "@type": "@json" } }""", "rounded")]
    public void What_json_ld_leaves_out_or_changes_is_a_warning(string document, string phrase)
    {
        var warnings = new List<string>();
        RdfReader.Read(
            SourceText.FromString(document), RdfFormat.JsonLd, null, new Operation(warnings.Add, _ => { }, default));

        Assert.Contains(phrase, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{ "@context": "URL" }""", RdfFormat.JsonLd, "SourceFailed")]
    [InlineData("""{ "@context": { "@version": 1.1, "@import": "URL" } }""", RdfFormat.JsonLd, "SourceFailed")]
    [InlineData(
        $"""<!DOCTYPE r [<!ENTITY x SYSTEM "URL">]>{Root}<C><p>&x;</p></C></rdf:RDF>""",
        RdfFormat.RdfXml,
        "SyntaxError")]
    [InlineData($"""<!DOCTYPE r SYSTEM "URL">{Root}</rdf:RDF>""", RdfFormat.RdfXml, "SyntaxError")]
    public void Nothing_is_fetched(string document, RdfFormat format, string id)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();

        Failure.Of(
            Enum.Parse<ErrorId>(id),
            () => Graphs.Read(
                document.Replace("URL", $"http://{server.LocalEndpoint}/", StringComparison.Ordinal), format));
        Assert.False(server.Pending());
    }

    [Theory]
    [InlineData("""{ "@id": "a b:c", "a:p": 1 }""", RdfFormat.JsonLd, "relative")]
    [InlineData("""{ "@id": "a:b c", "a:p": 1 }""", RdfFormat.JsonLd, "a space")]
    [InlineData("{ \"a:p\": 1,\n\"a:p\": 2 }", RdfFormat.JsonLd, "<text>:2")]
    [InlineData("""{ "a:p": { "@value": "x", "@language": "a b" } }""", RdfFormat.JsonLd, "language tag")]
    [InlineData("{} {}", RdfFormat.JsonLd, "not valid JSON")]
    [InlineData($"{Root}<C rdf:ID='1 2'/></rdf:RDF>", RdfFormat.RdfXml, "'1 2'")]
    [InlineData("<a><b/></a>", RdfFormat.RdfXml, "no namespace")]
    [InlineData($"{Root}\n<C>text</C></rdf:RDF>", RdfFormat.RdfXml, "<text>:2")]
    [InlineData($"{Root}\n\n<rdf:li/></rdf:RDF>", RdfFormat.RdfXml, "<text>:3")]
    public void What_is_ill_formed_is_an_error(string document, RdfFormat format, string phrase) =>
        Failure.Of(ErrorId.SyntaxError, () => Graphs.Read(document, format), phrase);

    [Theory]
    [InlineData("", "{ \"a:p\": ", RdfFormat.JsonLd)]
    [InlineData(Root, "<C><p>", RdfFormat.RdfXml)]
    public void Endless_nesting_is_refused(string start, string opening, RdfFormat format) =>
        Failure.Of(
            ErrorId.LimitExceeded,
            () => Graphs.Read(start + string.Concat(Enumerable.Repeat(opening, 100_000)), format),
            "nesting");

    [Fact]
    public void An_xml_file_is_read_in_the_encoding_that_it_declares()
    {
        using var folder = new ScratchFolder();
        var text = $"""<?xml version="1.0" encoding="ISO-8859-1"?>{Root}<rdf:Description e:p="é"/></rdf:RDF>""";

        Graphs.AssertSame(
            Graphs.Of("[] :p 'é' ."),
            RdfReader.Read(folder.Write("a.rdf", Encoding.Latin1.GetBytes(text)), Operation.Unattended));
    }

    [Theory]
    [InlineData(Xml, "a.rdf")]
    [InlineData(Json, "a.jsonld")]
    public void A_damaged_document_is_read_or_refused(string sample, string name)
    {
        using var folder = new ScratchFolder();
        Mutations.AreReadOrRefused([sample], bytes => RdfReader.Read(folder.Write(name, bytes), Operation.Unattended));
    }
}
