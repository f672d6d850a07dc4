using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Tests.Rdf;

public sealed class W3cSuiteTests
{
    [Theory]
    [InlineData("rdf-turtle", RdfFormat.Turtle, 313)]
    [InlineData("rdf-n-triples", RdfFormat.NTriples, 70)]
    [InlineData("rdf-n-quads", RdfFormat.NQuads, 87)]
    public void Every_test_of_the_suite_passes(string suite, RdfFormat format, int count)
    {
        var folder = Repository.Suite("rdf/" + suite);
        var manifest = SuiteManifest.Read(Path.Combine(folder, "manifest.ttl"));
        var tests = manifest.Having("action");

        Assert.Equal(count, tests.Length);
        Assert.All(tests, test =>
        {
            if (manifest.Value(test, "type").Value.Contains("Negative", StringComparison.Ordinal))
            {
                Failure.Of(ErrorId.SyntaxError, () => Read(test, "action", format));
                return;
            }

            var graph = Read(test, "action", format);
            if (manifest.Value(test, "result") is not null)
            {
                Graphs.AssertSame(Read(test, "result", RdfFormat.NTriples), graph);
            }

            Graphs.AssertSame(graph, Graphs.Read(Graphs.Write(graph, RdfFormat.TriG), RdfFormat.TriG));
        });

        RdfGraph Read(RdfTerm test, string property, RdfFormat fileFormat)
        {
            var name = SuiteManifest.LocalName(manifest.Value(test, property));
            var baseIri = $"https://w3c.github.io/rdf-tests/rdf/rdf11/{suite}/{name}";
            return RdfReader.Read(
                SourceText.FromFile(Path.Combine(folder, name)), fileFormat, baseIri, Operation.Unattended);
        }
    }
}
