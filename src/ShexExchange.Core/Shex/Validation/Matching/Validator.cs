using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Shex;

/// <summary>How a check reads the verdicts on other nodes. Those below its stratum are always final.</summary>
/// <param name="Failure">
/// Zero while the stratum is being solved. Otherwise the verdicts are replayed as they stood just before this failure.
/// </param>
internal readonly record struct Viewpoint(int Stratum, int Failure = 0)
{
    public static Viewpoint Final => new(int.MaxValue);
}

/// <summary>
/// Finds the complete typing (section 5.2 of the ShEx specification), as far as it is asked for. Within a stratum it is
/// a greatest fixed point: a node is assumed to pass until its check fails, and then whatever relied on it is checked
/// again. So no verdict depends on the order of checking, and a path in the data, however long, takes no stack. For one
/// thread.
/// </summary>
/// <param name="allowsNull">Whether a null meets any node constraint that allows its kind.</param>
internal sealed partial class Validator(
    CompiledSchema schema, ValidationGraph graph, bool allowsNull, Operation operation)
{
    private const int ChecksBetweenReports = 1 << 16;

    private readonly Verdicts _verdicts = new(schema.Shapes.Length, graph.NodeCount);
    private readonly Agenda[] _agendas =
        [.. Enumerable.Range(0, schema.StratumCount).Select(_ => new Agenda())];
    private long _checks;

    /// <summary>
    /// Settles the shapes that the formula requires of all these nodes, in the nodes' order. The verdicts are the same
    /// without this, but following references from node to node misses the cache at each step.
    /// </summary>
    public void Prepare(Formula formula, List<int> nodes)
    {
        var required = formula is AllOf ? formula.Operands : [formula];
        foreach (var shape in required.OfType<ShapeTest>().Select(test => test.Shape))
        {
            for (var i = nodes.Count - 1; i >= 0; i--)
            {
                Conforms(nodes[i], shape, new Viewpoint(shape.Stratum));
            }

            Settle(_agendas[shape.Stratum]);
        }
    }

    /// <summary>
    /// The viewpoint from which this failure was found. Every failure that it sees is earlier, or in a lower stratum.
    /// </summary>
    public Viewpoint AtFailureOf(int node, CompiledShape shape) =>
        new(shape.Stratum, _verdicts.OrderOf(new NodeAndShape(node, shape.Number)));

    private bool Conforms(int node, CompiledShape shape, Viewpoint viewpoint)
    {
        var pair = new NodeAndShape(node, shape.Number);
        var (verdict, isFinal) = (_verdicts[pair], shape.Stratum < viewpoint.Stratum);
        if (!isFinal && viewpoint.Failure > 0)
        {
            return verdict != Verdict.Failed || _verdicts.OrderOf(pair) >= viewpoint.Failure;
        }

        if (verdict != Verdict.Unknown)
        {
            return verdict != Verdict.Failed;
        }

        if (isFinal)
        {
            // Nothing can have relied on this pair yet: between visits from above, a stratum's agenda is empty.
            Check(pair);
            Settle(_agendas[shape.Stratum]);
            return _verdicts[pair] != Verdict.Failed;
        }

        _verdicts[pair] = Verdict.Waiting;
        _agendas[shape.Stratum].Fresh.Push(pair);
        return true;
    }

    /// <summary>Checks until nothing waits. Every verdict in the stratum is then final.</summary>
    private void Settle(Agenda agenda)
    {
        while (agenda.Fresh.TryPop(out var next) || agenda.Doubted.TryDequeue(out next, out _))
        {
            if (!Check(next))
            {
                DoubtDependents(next, agenda);
            }
        }
    }

    private bool Check(NodeAndShape pair)
    {
        operation.ThrowIfStopped();
        if (++_checks % ChecksBetweenReports == 0)
        {
            operation.Report($"Checked {Wording.Number(_checks)} nodes");
        }

        var shape = schema.Shapes[pair.Shape];
        Effort? effort = null;
        _verdicts[pair] = Verdict.Passed;
        var focus = new Focus(pair.Node, shape, new Viewpoint(shape.Stratum));
        var passes = Matches(focus, graph.Around(pair.Node, shape.ReadsIncomingArcs), ref effort);
        if (!passes)
        {
            _verdicts[pair] = Verdict.Failed;
        }

        return passes;
    }

    /// <summary>
    /// The graph itself tells who may have relied on a node, so nothing is recorded while all goes well.
    /// </summary>
    private void DoubtDependents(NodeAndShape failed, Agenda agenda)
    {
        foreach (var (link, shapes) in schema.Shapes[failed.Shape].Dependents.Value)
        {
            foreach (var referrer in graph.Referrers(failed.Node, link))
            {
                foreach (var shape in shapes)
                {
                    Doubt(referrer.Node, shape, agenda);
                }
            }
        }
    }

    private void Doubt(int node, CompiledShape shape, Agenda agenda)
    {
        var pair = new NodeAndShape(node, shape.Number);
        if (_verdicts[pair] == Verdict.Passed)
        {
            _verdicts[pair] = Verdict.Waiting;
            var around = graph.Around(node, shape.ReadsIncomingArcs);
            agenda.Doubted.Enqueue(pair, around.Outgoing.Length + around.Incoming.Length);
        }
    }

    private sealed class Agenda
    {
        public Stack<NodeAndShape> Fresh { get; } = new();

        /// <summary>
        /// Nodes with few triples go first, so that a hub is not checked again for each neighbour that fails.
        /// </summary>
        public PriorityQueue<NodeAndShape, int> Doubted { get; } = new();
    }
}

/// <summary>One check of a node against a shape.</summary>
internal readonly record struct Focus(int Node, CompiledShape Shape, Viewpoint Viewpoint);
