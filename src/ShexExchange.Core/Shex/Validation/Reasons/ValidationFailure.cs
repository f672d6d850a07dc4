using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>A node that does not conform to a shape.</summary>
public sealed class ValidationFailure
{
    private readonly ValidationGraph _graph;
    private readonly int _node;

    internal ValidationFailure(
        ValidationGraph graph, int node, string shape, IReadOnlyList<ValidationReason> reasons) =>
        (_graph, _node, Shape, Reasons) = (graph, node, shape, reasons);

    public RdfTerm Node => _graph.Term(_node);

    public string Shape { get; }

    /// <summary>Its own faults first, and at most a hundred in all.</summary>
    public IReadOnlyList<ValidationReason> Reasons { get; }

    public override string ToString() => $"{_graph.Name(_node)} does not conform to {Shape}."
        + string.Concat(Reasons.Select(reason => "\n  " + string.Join("\n    ", reason.Sentences())));
}
