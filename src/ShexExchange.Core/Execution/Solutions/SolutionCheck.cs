using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Execution;

/// <summary>
/// Whether graphs are solutions for one instance (Definitions 2 and 3). What the chase derives with no null in it holds
/// in every solution, and includes all that the rules assert. So a graph is one if it has those triples, and those
/// nodes conform.
/// </summary>
internal sealed class SolutionCheck
{
    /// <summary>Null where the instance has no solution.</summary>
    private readonly ChasedGraph? _chased;
    private readonly string? _whyNone;
    private readonly bool _asksUniversal;

    private SolutionCheck(ChasedGraph? chased, string? whyNone, bool asksUniversal) =>
        (_chased, _whyNone, _asksUniversal) = (chased, whyNone, asksUniversal);

    /// <summary>Runs the chase, once for all the graphs that will be judged.</summary>
    public static SolutionCheck For(
        ExchangeSetting setting,
        RelationalInstance instance,
        bool asksUniversal,
        Operation operation,
        OnInvalid onInvalid = OnInvalid.Error)
    {
        var options = new ChaseOptions { Program = new() { ShareNull = !asksUniversal, OnInvalid = onInvalid } };

        // Warnings about the source matter here too. Those about what the chase invents, which come last, do not.
        var isInventing = false;
        var reading = new Operation(
            warning => (isInventing ? Operation.Unattended : operation).Warn(warning),
            operation.Report,
            operation.Cancellation);
        try
        {
            var chased = ChaseRun.With(setting, instance, options, reading, run =>
            {
                isInventing = true;
                return new GraphCollector(run, memoryLimit: null).Collect(new RejectReport());
            });
            return new SolutionCheck(chased, null, asksUniversal);
        }
        catch (ExchangeException error) when (error.Id == ErrorId.NoSolution)
        {
            return new SolutionCheck(null, error.Message, asksUniversal);
        }
    }

    public SolutionReport Of(RdfGraph graph, Operation operation)
    {
        if (_chased is null)
        {
            return new SolutionReport("The graph is not a solution, and no graph can be one.", [], [], _whyNone);
        }

        operation.Report("Looking for the triples that the rules give");
        var (chased, tested) = (_chased.Union(), graph.Union());
        var missing = MissingTriples(chased, tested, operation);
        var failures = Failures(_chased, tested, operation);
        if (missing.Count > 0 || failures.Count > 0)
        {
            return new SolutionReport("The graph is not a solution.", missing, failures, null);
        }

        var obstacle = !_asksUniversal ? null
            : !_chased.IsUniversal ? "The shapes require values without end, so no finite graph is universal."
            : Surplus(chased, tested, operation);
        var verdict = obstacle is not null ? "a solution, but not a universal one"
            : _asksUniversal ? "a universal solution"
            : "a solution";
        return new SolutionReport($"The graph is {verdict}.", [], [], obstacle);
    }

    private static List<RdfTriple> MissingTriples(RdfGraph chased, RdfGraph tested, Operation operation)
    {
        var images = new int[chased.TermCount];
        for (var term = 0; term < images.Length; term++)
        {
            operation.ThrowIfStopped();
            images[term] = tested.Find(chased.Spelling(term));
        }

        var missing = new List<RdfTriple>();
        foreach (var quad in chased.Quads())
        {
            operation.ThrowIfStopped();
            var (subject, predicate, value) = (images[quad.Subject], images[quad.Predicate], images[quad.Object]);
            var isThere = subject >= 0 && predicate >= 0 && value >= 0 && tested.Contains(subject, predicate, value);
            if (!isThere && !chased.IsNull(quad.Subject) && !chased.IsNull(quad.Object))
            {
                missing.Add(new RdfTriple(chased, quad));
            }
        }

        return missing;
    }

    private static IReadOnlyList<ValidationFailure> Failures(ChasedGraph chased, RdfGraph tested, Operation operation)
    {
        var map = new ShapeMap(tested, chased.ShexSchema ?? ShexSchema.Empty) { IsTyping = true, MayBeEmpty = true };
        foreach (var (label, nodes) in chased.Typing.Shapes)
        {
            foreach (var node in nodes.Where(node => !chased.IsNull(node)))
            {
                operation.ThrowIfStopped();
                map.TargetFor(label)!.Nodes.Add(map.IdOf(chased.Term(node)));
            }
        }

        return new GraphValidation(map, allowsNull: true, operation).Report().Failures;
    }

    /// <summary>
    /// A solution is universal if it maps into one that is. The blank nodes that the rules make are constants, and stay
    /// put.
    /// </summary>
    private static string? Surplus(RdfGraph chased, RdfGraph tested, Operation operation)
    {
        operation.Report("Mapping the graph into the chase's result");
        return Homomorphism.Obstacle(tested, chased, operation, StaysPut) is { } triple
            ? "It says more than the data, the rules and the shapes force, starting from: "
                + Wording.Printable(triple.ToString())
            : null;

        bool StaysPut(int term) => !tested.IsNull(term) && chased.Find(tested.Spelling(term)) >= 0;
    }
}
