using ShexExchange.Execution;
using ShexExchange.Rdf;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>The result of a chase: a graph, with its schema and its typing.</summary>
public sealed class ChasedGraph : RdfGraph
{
    internal ChasedGraph(RdfGraph graph, ShexSchema? schema, Typing typing, ChaseOutcome outcome)
        : base(graph) =>
        (ShexSchema, Typing, IsUniversal, Missing) = (schema, typing, outcome.IsUniversal, outcome.Missing);

    /// <summary>
    /// Whether the graph says nothing but what the data, the rules and the shapes force (Definition 3).
    /// </summary>
    public bool IsUniversal { get; }

    public IReadOnlyList<MissingValues> Missing { get; }

    /// <summary>Null for a plain mapping.</summary>
    public ShexSchema? ShexSchema { get; }

    internal Typing Typing { get; }
}
