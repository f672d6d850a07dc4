using System.Diagnostics;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Shex;

/// <summary>
/// Gives a failed node's reasons: each of its own faults, and for each neighbour that fails, the first cause of that.
/// </summary>
internal sealed class Explainer(Validator validator, ValidationGraph graph, Operation operation)
{
    private readonly FaultFinder _finder = new(validator, graph);
    private readonly Dictionary<(int Node, CompiledShape Shape), Trail> _trails = [];

    public ValidationFailure Explain(int node, ShapeMap.Target target)
    {
        operation.ThrowIfStopped();
        var trails = _finder.FaultsOf(target.Formula, node, new Place(node, target.Name), Viewpoint.Final)
            .Distinct()
            .SelectMany(LookInto)
            .OrderBy(fault => fault is FailedNode)
            .Select(TrailOf)
            .DistinctBy(trail => trail.Cause);
        var reasons = trails.Take(Wording.MostListed).Select(trail => new ValidationReason(graph, trail));
        return new ValidationFailure(graph, node, target.Name, reasons.Published());

        // That the node fails one of its own shapes is no reason yet.
        IEnumerable<Fault> LookInto(Fault fault) => fault switch
        {
            FailedNode failed => _finder.FaultsOf(new Focus(node, failed.Shape, Viewpoint.Final)),
            Cause => [fault],
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>
    /// Each step leads to a failure that was found earlier, so a cycle in the data cannot make this go round.
    /// </summary>
    private Trail TrailOf(Fault fault)
    {
        var failures = new Stack<FailedNode>();
        Trail? trail = null;
        while (fault is FailedNode failed)
        {
            operation.ThrowIfStopped();
            failures.Push(failed);
            if (_trails.TryGetValue((failed.Node, failed.Shape), out trail))
            {
                break;
            }

            var viewpoint = validator.AtFailureOf(failed.Node, failed.Shape);
            var faults = _finder.FaultsOf(new Focus(failed.Node, failed.Shape, viewpoint));
            fault = faults.Find(other => other is Cause) ?? faults[0];
        }

        trail ??= new Trail((Cause)fault, 0, default, null);
        foreach (var failed in failures)
        {
            _trails[(failed.Node, failed.Shape)] = trail;
            trail = failed.Via is { } link ? new Trail(trail.Cause, trail.Length + 1, link, trail) : trail;
        }

        return trail;
    }
}

/// <summary>The links from a node to a cause. Trails share their ends, so a long chain takes room only once.</summary>
internal sealed class Trail(Cause cause, int length, Link first, Trail? rest)
{
    public Cause Cause { get; } = cause;

    public int Length { get; } = length;

    private Link First { get; } = first;

    private Trail? Rest { get; } = rest;

    public IEnumerable<Link> Links()
    {
        for (var trail = this; trail.Rest is not null; trail = trail.Rest)
        {
            yield return trail.First;
        }
    }
}
