using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>A triple as a parser found it.</summary>
/// <param name="Location">Where its object begins.</param>
internal readonly record struct ParsedTriple(
    RdfTerm Subject, RdfTerm Predicate, RdfTerm Object, RdfTerm? Graph, SourceLocation Location);
