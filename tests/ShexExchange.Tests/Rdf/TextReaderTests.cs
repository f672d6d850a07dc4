using System.IO.Compression;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Rdf;

public sealed class TextReaderTests
{
    private const string Quads = """
        <http://e/s> <http://e/p> "a\tb\u00E9\U0001F600\'\u0022"@en-GB <http://e/g> . # comment
        _:b.1	<http://e/\u00E9><urn:o>_:g.

        _:é <http://e/p> "1"^^<http://www.w3.org/2001/XMLSchema#string> .
        <http://e/s> <http://e/p> "1"^^<http://e/t> .
        """;

    private const string Trig = """
        @prefix : <http://e/> . BASE <http://b/x/>
        :s a <../C> ; :p 1, -2.5, 3e4, true, 'x'@en, '''y
        '''^^:t, [ :q ( 1 [] ) ] .
        GRAPH :g { _:a :p :o\-1 . } [] { :s :p :o } { :s :p :d }
        """;

    [Fact]
    public void Each_term_gets_its_one_spelling() =>
        Assert.Equal(
            """
            <http://e/s> <http://e/p> "1"^^<http://e/t> .
            <http://e/s> <http://e/p> "a\tbé😀'\""@en-GB <http://e/g> .
            _:b.1 <http://e/é> <urn:o> _:g .
            _:é <http://e/p> "1" .

            """,
            Graphs.Write(Graphs.Read(Quads, RdfFormat.NQuads), RdfFormat.NQuads, sort: true));

    [Fact]
    public void Trig_puts_triples_in_their_graphs()
    {
        var graph = Graphs.Read(Trig, RdfFormat.TriG);

        Assert.Equal(16, graph.TripleCount);
        Assert.Equal(
            ["<http://e/g>", "_:anon-5"],
            graph.Quads()
                .Select(quad => new RdfTriple(graph, quad).Graph?.ToString())
                .OfType<string>()
                .Order(StringComparer.Ordinal));
        Failure.Of(ErrorId.SyntaxError, () => Graphs.Read(Trig, RdfFormat.Turtle), "<text>:4", "TriG");
    }

    [Theory]
    [InlineData("[] :p _:anon-1 . _:anon-1 :p [] .")]
    [InlineData("_:anon-1 :p _:anon-2 . _:anon-2 :p [] .")]
    public void A_made_up_label_never_meets_a_written_one(string text) =>
        Graphs.AssertSame(Graphs.Of("_:a :p _:b . _:b :p _:c ."), Graphs.Of(text));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_mistake_far_into_a_file_has_its_line(string lineEnd)
    {
        var lines = Enumerable.Range(0, 40_000).Select(i =>
            $"<http://e/{i / 3}> <http://e/p> \"{new string('x', i == 9 ? 700_000 : 0)}{i}\" .{lineEnd}");
        var text = string.Concat(lines);

        Assert.Equal(40_000, Graphs.Read(text + text, RdfFormat.NTriples).TripleCount);
        Failure.Of(
            ErrorId.SyntaxError,
            () => Graphs.Read(text + "<http://e/s> <p> 1 .", RdfFormat.NTriples),
            "<text>:40001:14",
            "relative",
            "<p> 1 .");
    }

    [Fact]
    public void Files_are_read_in_utf16_and_compressed()
    {
        using var folder = new ScratchFolder();
        using (var packed = new GZipStream(File.Create(folder.PathOf("a.nq.gz")), CompressionLevel.Fastest))
        {
            packed.Write([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Quads)]);
        }

        Graphs.AssertSame(
            Graphs.Read(Quads, RdfFormat.NQuads), RdfReader.Read(folder.PathOf("a.nq.gz"), Operation.Unattended));
    }

    [Fact]
    public void A_compressed_file_that_is_cut_short_is_an_error()
    {
        using var folder = new ScratchFolder();
        OutputFile.Write(
            folder.PathOf("a.nq.gz"), Operation.Unattended, stream => stream.Write("<a:s> <a:p> <a:o> .\n"u8));
        var cut = folder.Write("cut.nq.gz", File.ReadAllBytes(folder.PathOf("a.nq.gz"))[..^8]);

        Failure.Of(ErrorId.MalformedFile, () => RdfReader.Read(cut, Operation.Unattended), "cut.nq.gz");
    }

    [Fact]
    public void Bytes_that_are_not_utf8_are_refused_with_their_line()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("a.nt", Encoding.Latin1.GetBytes("<a:s> <a:p> \"a\" .\n<a:s> <a:p> \"é\" .\n"));

        Failure.Of(ErrorId.MalformedFile, () => RdfReader.Read(path, Operation.Unattended), "a.nt:2", "UTF-8");
    }

    [Theory]
    [InlineData("[ :p ")]
    [InlineData("( ")]
    public void Endless_nesting_is_refused(string opening) =>
        Failure.Of(
            ErrorId.LimitExceeded,
            () => Graphs.Of(":s :p " + string.Concat(Enumerable.Repeat(opening, 100_000))),
            "nesting");

    [Fact]
    public void Damaged_trig_is_read_or_refused()
    {
        using var folder = new ScratchFolder();
        Mutations.AreReadOrRefused(
            [Trig, Quads], bytes => RdfReader.Read(folder.Write("a.trig", bytes), Operation.Unattended));
    }

    [Fact]
    public void The_fast_scanner_accepts_only_what_the_parser_does_and_reads_the_same()
    {
        using var folder = new ScratchFolder();
        Mutations.AreReadOrRefused([Quads], bytes =>
        {
            foreach (var line in Encoding.UTF8.GetString(bytes).Split('\r', '\n'))
            {
                var batch = new TripleBatch();
                if (LineScanner.TryAdd(Encoding.UTF8.GetBytes(line), true, batch))
                {
                    Assert.Null(Record.Exception(() => LineParser.Parse(line, true)));
                    var parsed = LineParser.Parse(line, true) is var (s, p, o, g, _)
                        ? $"{s} {p} {o} {g}".TrimEnd() + " .\n"
                        : "";
                    Assert.Equal(parsed, batch.Text.ToString());
                }
            }

            RdfReader.Read(folder.Write("a.nq", bytes), Operation.Unattended);
        });
    }
}
