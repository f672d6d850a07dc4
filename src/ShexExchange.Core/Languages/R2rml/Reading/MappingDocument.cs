using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>One file of a mapping. Its prefixes, its base and its blank nodes are its own.</summary>
/// <param name="BaseIri">What goes before a relative IRI from the data, in the triples maps of this file.</param>
internal sealed record MappingDocument(IReadOnlyList<ParsedTriple> Triples, Prefixes Prefixes, string? BaseIri)
{
    /// <param name="place">How many files come before it.</param>
    /// <param name="givenBase">What the user gave as <c>-BaseIri</c>.</param>
    public static MappingDocument Read(SourceText source, int place, string? givenBase, Operation operation)
    {
        var ownIri = IriText.OfFile(source.Path ?? Path.Combine(source.Folder, "mapping.ttl"));
        var triples = new List<ParsedTriple>();
        var (prefixes, lastBase) = TurtleParser.Parse(source, allowsGraphs: false, givenBase ?? ownIri, triple =>
        {
            operation.ThrowIfStopped();
            triples.Add(triple with { Subject = Scoped(triple.Subject), Object = Scoped(triple.Object) });
        });
        return new MappingDocument(triples, prefixes, givenBase ?? (lastBase == ownIri ? null : lastBase));

        // No label that a file can write has a slash.
        RdfTerm Scoped(RdfTerm term) =>
            term.Kind == RdfTermKind.BlankNode && place > 0 ? RdfTerm.Blank($"{place + 1}/{term.Value}") : term;
    }
}
