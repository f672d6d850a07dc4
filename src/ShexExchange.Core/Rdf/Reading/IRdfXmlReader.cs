using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

[ImplementedBy("Formats.RdfXmlReader")]
internal interface IRdfXmlReader
{
    /// <returns>The prefixes that the document declares.</returns>
    Prefixes Read(SourceText source, string? baseIri, Action<ParsedTriple> found, Operation operation);
}
