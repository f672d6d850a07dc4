using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Tests.Shex;

/// <summary>Schemas, graphs and maps from short texts, in which <c>:</c> and <c>xsd:</c> are declared.</summary>
internal static class Validating
{
    public const string Namespace = "http://ex.org/";

    /// <summary>On the text's first line, so that lines count as they are written.</summary>
    private const string Declarations = $"PREFIX : <{Namespace}> PREFIX xsd: <{Xsd.Namespace}> ";

    public static ShexSchema Schema(string shapes) => ShexReader.Read(SourceText.FromString(Declarations + shapes));

    public static RdfGraph Graph(string triples) =>
        RdfReader.Read(SourceText.FromString(Declarations + triples), RdfFormat.Turtle, null, Operation.Unattended);

    public static ValidationReport Report(
        string shapes, string triples, string map = ":n@:S", bool allowsNull = false) =>
        Of(Schema(shapes), Graph(triples), map, allowsNull).Report();

    public static GraphValidation Of(
        ShexSchema schema, RdfGraph graph, string map, bool allowsNull = false, Operation? operation = null) =>
        new(
            ShapeMapReader.Read(SourceText.FromString(map), graph, schema, Operation.Unattended),
            allowsNull,
            operation ?? Operation.Unattended);

    public static string Repeat(int count, Func<int, string> part, string separator = " ") =>
        string.Join(separator, Enumerable.Range(0, count).Select(part));
}
