using System.Diagnostics;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using VDS.RDF;
using VDS.RDF.Parsing;

namespace ShexExchange.Tests.Rdf;

public sealed class WriterTests
{
    private static readonly Prefixes Declared =
        Prefixes.Standard.With("", "http://e/").With("n", "http://e/n_").With("xml", "urn:x:");

    public static TheoryData<RdfFormat> Formats => [.. Enum.GetValues<RdfFormat>()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Random_text_and_iris_read_back_the_same(RdfFormat format)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var graph = new RandomGraph(new Random(seed), format, forLibrary: false).Build();
            var read = Graphs.Read(Graphs.Write(graph, format), format);

            Assert.Equal(
                Graphs.Write(graph, RdfFormat.NQuads, sort: true), Graphs.Write(read, RdfFormat.NQuads, sort: true));
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_independent_parser_reads_the_same(RdfFormat format)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var graph = new RandomGraph(new Random(seed), format, forLibrary: true).Build();

            Graphs.AssertSame(graph, ReadWithLibrary(Graphs.Write(graph, format), format));
        }
    }

    [Fact]
    public void Turtle_groups_triples_and_shortens_only_legal_names() =>
        Assert.Equal(
            """
            @prefix : <http://e/> .
            @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

            <http://e/Ltd.> :p "+1"^^xsd:integer,
                    -1,
                    true,
                    <http://e/-a> ;
                a :C .

            :g {
            :s :p <http://e/a/b> .
            }

            """,
            Graphs.Write(
                Graphs.Of(@":g { :s :p :a\/b } :Ltd\. a :C ; :p -1, +1, true, :\-a ."), RdfFormat.TriG, sort: true));

    [Fact]
    public void Sorted_lines_are_in_the_order_of_their_bytes()
    {
        var graph = new RandomGraph(new Random(1), RdfFormat.NQuads, false).Build();
        var lines = Graphs.Write(graph, RdfFormat.NQuads, sort: true).TrimEnd().Split('\n');

        Assert.Equal(
            lines.OrderBy(line => Convert.ToHexString(Encoding.UTF8.GetBytes(line)), StringComparer.Ordinal), lines);
    }

    [Fact]
    public void A_format_with_no_graphs_gets_the_union_and_a_warning()
    {
        var warnings = new List<string>();
        var text = Graphs.Write(
            Graphs.Of(":s :p :o . :g { :s :p :o }"),
            RdfFormat.NTriples,
            operation: new Operation(warnings.Add, _ => { }, default));

        Assert.Equal("<http://e/s> <http://e/p> <http://e/o> .\n", text);
        Assert.Contains("N-Triples has no named graphs", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Json_ld_repeats_no_key_when_a_predicate_comes_back()
    {
        using var stream = new MemoryStream();
        var (writer, batch) = (RdfWriter.Create(RdfFormat.JsonLd, stream, Prefixes.None), new TripleBatch());
        batch.Add("_:s"u8, "<http://e/p>"u8, "\"1\""u8);
        batch.Add("_:s"u8, "<http://e/q>"u8, "\"2\""u8);
        batch.Add("_:s"u8, "<http://e/p>"u8, "\"3\""u8);
        writer.Write(batch);
        writer.Complete();

        Graphs.AssertSame(
            Graphs.Of("[] :p '1', '3' ; :q '2' ."),
            Graphs.Read(Encoding.UTF8.GetString(stream.ToArray()), RdfFormat.JsonLd));
    }

    [Theory]
    [InlineData(@":s :p 'a\u0001' .", "U+0001")]
    [InlineData(":s :1 :o .", "<http://e/1>")]
    [InlineData($":s <{RdfVocabulary.Namespace}li> :o .", "#li>")]
    public void What_rdf_xml_cannot_hold_is_an_error(string triple, string phrase) =>
        Failure.Of(ErrorId.WriteFailed, () => Graphs.Write(Graphs.Of(triple), RdfFormat.RdfXml), phrase);

    private static RdfGraph ReadWithLibrary(string text, RdfFormat format)
    {
        using var store = new TripleStore();
        if (format.HasNamedGraphs())
        {
            IStoreReader parser = format switch
            {
                RdfFormat.NQuads => new NQuadsParser(),
                RdfFormat.TriG => new TriGParser(TriGSyntax.Rdf11),
                _ => new JsonLdParser()
            };
            parser.Load(store, new StringReader(text));
        }
        else
        {
            IRdfReader parser = format switch
            {
                RdfFormat.NTriples => new NTriplesParser(),
                RdfFormat.Turtle => new VDS.RDF.Parsing.TurtleParser(),
                _ => new RdfXmlParser()
            };
            var only = new Graph();
            parser.Load(only, new StringReader(text));
            store.Add(only);
        }

        var builder = new GraphBuilder();
        var quads = store.Graphs.SelectMany(graph => graph.Triples.Select(triple => (graph.Name, triple)));
        foreach (var (name, triple) in quads)
        {
            builder.Add(
                TermOf(triple.Subject),
                TermOf(triple.Predicate),
                TermOf(triple.Object),
                name is null ? null : TermOf(name));
        }

        return builder.Build(Prefixes.None);
    }

    /// <summary>
    /// The library percent-encodes what is not ASCII, so IRIs for it hold no percent sign of their own.
    /// </summary>
    private static RdfTerm TermOf(INode node) => node switch
    {
        IUriNode iri => RdfTerm.Iri(Uri.UnescapeDataString(iri.Uri.OriginalString)),
        ILiteralNode { Language.Length: > 0 } tagged => RdfTerm.Tagged(tagged.Value, tagged.Language),
        ILiteralNode literal => RdfTerm.Literal(literal.Value, literal.DataType?.OriginalString ?? Xsd.String),
        IBlankNode blank => RdfTerm.Blank(blank.InternalID),
        _ => throw new UnreachableException(),
    };

    /// <param name="forLibrary">
    /// Whether to keep to what dotNetRDF does not change: it normalises IRIs, and drops white space in XML.
    /// </param>
    private sealed class RandomGraph(Random random, RdfFormat format, bool forLibrary)
    {
        public RdfGraph Build()
        {
            var builder = new GraphBuilder();
            var nodes = Enumerable.Range(0, 10)
                .Select(i => i < 7 ? Iri() : RdfTerm.Blank(i == 7 ? "1.é" : $"null-{i}"))
                .ToArray();
            var predicates = Enumerable.Range(0, 4)
                .Select(i => RdfTerm.Iri(i == 0 ? RdfVocabulary.Type : Iri().Value + "p"))
                .ToArray();
            for (var i = 0; i < 50; i++)
            {
                var graph =
                    format.HasNamedGraphs() && random.Next(2) == 0 ? nodes[random.Next(forLibrary ? 2 : 10)] : null;
                var node = nodes[random.Next(forLibrary && format.HasNamedGraphs() ? 7 : 10)];
                builder.Add(
                    node, predicates[random.Next(4)], random.Next(4) == 0 ? nodes[random.Next(7)] : Literal(), graph);
            }

            return builder.Build(Declared);
        }

        private RdfTerm Iri() => RdfTerm.Iri(forLibrary
            ? Pick("http://e/", "http://e/n_", "http://f/#") + "a"
                + Text(c => c is (>= 0xC0 and < 0x180) or '-' or '.' or '&' or '\'' or (>= '0' and <= '9'))
            : Pick("http://e/", "http://e/n_", "http://EX.org:80/x/../%41", "urn:x:")
                + Text(c => !ShexExchange.Text.NameCharacters.IsBarredFromIri(c)));

        private RdfTerm Literal() => random.Next(5) switch
        {
            0 => RdfTerm.Tagged(Pick("a", forLibrary ? "b" : "") + Text(_ => true), forLibrary ? "en-gb" : "en-GB"),
            1 => RdfTerm.Literal(Pick("1", "-07", "true", "1 ", "-"), Pick(Xsd.Integer, Xsd.Boolean, "http://e/t")),
            _ => RdfTerm.Literal(Pick("a", forLibrary ? "b" : "") + Text(_ => true)),
        };

        private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        private string Text(Func<int, bool> allowed) => string.Concat(Enumerable.Range(0, random.Next(12))
            .Select(_ => random.Next(random.Next(4) switch { 0 => 0x30, 1 => 0x80, 2 => 0x3000, _ => 0x110000 }))
            .Where(c =>
                Rune.IsValid(c)
                && allowed(c)
                && (format != RdfFormat.RdfXml || c > 0xFFFF || System.Xml.XmlConvert.IsXmlChar((char)c)))
            .Select(char.ConvertFromUtf32));
    }
}
