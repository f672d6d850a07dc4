using System.Text;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Tests.Rdf;

/// <summary>Graphs from text and back, for tests. TriG may use <c>:</c> and <c>xsd:</c> undeclared.</summary>
internal static class Graphs
{
    public static RdfGraph Of(string trig) =>
        Read($"PREFIX : <http://e/> PREFIX xsd: <{Xsd.Namespace}> " + trig, RdfFormat.TriG);

    public static RdfGraph Read(string text, RdfFormat format, string? baseIri = null) =>
        RdfReader.Read(SourceText.FromString(text), format, baseIri, Operation.Unattended);

    public static string Write(RdfGraph graph, RdfFormat format, bool sort = false, Operation? operation = null)
    {
        using var stream = new MemoryStream();
        RdfWriter.Write(graph, format, stream, sort, operation ?? Operation.Unattended);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static string[] Differences(RdfGraph reference, RdfGraph difference) =>
    [
        .. GraphComparison.Differences(reference, difference, Operation.Unattended)
            .Select(triple => $"{triple.SideIndicator} {triple}"),
    ];

    public static void AssertSame(RdfGraph expected, RdfGraph actual)
    {
        var differences = Differences(expected, actual);
        Assert.True(differences.Length == 0, string.Join('\n', differences.Take(20)));
    }
}
