using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Answers SPARQL 1.1 queries over a graph where it lies. It reaches no network.</summary>
[ImplementedBy("Sparql.SparqlEngine")]
internal interface ISparqlEngine
{
    /// <param name="certain">
    /// Whether to give only the answers that hold in every solution, and refuse a query for which dropping nulls does
    /// not find those. The graph must then be a universal solution.
    /// </param>
    /// <returns>
    /// An <see cref="AnswerTable"/> for SELECT, a <see cref="bool"/> for ASK, and otherwise an <see cref="RdfGraph"/>.
    /// </returns>
    object Answer(RdfGraph graph, SourceText query, bool certain, Operation operation);
}

/// <param name="Rows">Each has a term for each variable, or null where it is unbound.</param>
internal sealed record AnswerTable(IReadOnlyList<string> Variables, IReadOnlyList<RdfTerm?[]> Rows);
