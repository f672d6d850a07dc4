using ShexExchange.Execution;
using ShexExchange.Rdf;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>The result of a chase: a graph, with its schema and its typing.</summary>
public sealed class ChasedGraph : RdfGraph
{
    private readonly ChaseOutcome _outcome;

    internal ChasedGraph(RdfGraph graph, ShexSchema? schema, Typing typing, ChaseOutcome outcome)
        : base(graph) => (ShexSchema, Typing, _outcome) = (schema, typing, outcome);

    /// <summary>
    /// Whether the graph says nothing but what the data, the rules and the shapes force (Definition 3).
    /// </summary>
    public bool IsUniversal => _outcome.IsUniversal;

    public IReadOnlyList<MissingValues> Missing => _outcome.Missing;

    /// <summary>How many values did not fit, and were left out.</summary>
    public long RejectedCount => _outcome.RejectedCount;

    /// <summary>Null for a plain mapping.</summary>
    public ShexSchema? ShexSchema { get; }

    internal Typing Typing { get; }
}
