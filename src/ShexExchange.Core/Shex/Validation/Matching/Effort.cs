using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Shex;

/// <summary>
/// Counts the search for one node's match with one shape. The problem is NP-complete, so some inputs must be refused.
/// </summary>
internal sealed class Effort(ValidationGraph graph, int node, CompiledShape shape, Operation operation)
{
    private static readonly Limit Steps = new(
        20_000_000,
        "steps to share one node's triples among constraints that overlap",
        "Make the constraints on a repeated predicate accept different values.");

    private long _spent;

    public void Spend(long steps)
    {
        operation.ThrowIfStopped();
        if ((_spent += steps) > Steps.Most)
        {
            throw Steps.Exceeded($"{graph.Name(node)} as {shape.Name} ({shape.Source.Location})");
        }
    }
}
