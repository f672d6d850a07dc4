using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>
/// One reason why a node does not conform. It may lie in another node, which <see cref="Path"/> leads to.
/// </summary>
public sealed class ValidationReason
{
    private const int MostStepsShown = 6;

    private readonly ValidationGraph _graph;
    private readonly Trail _trail;

    internal ValidationReason(ValidationGraph graph, Trail trail) => (_graph, _trail) = (graph, trail);

    /// <summary>The node that is at fault.</summary>
    public RdfTerm Node => _graph.Term(_trail.Cause.Node);

    public string Shape => _trail.Cause.Shape;

    /// <summary>Null where the fault concerns the node itself, or several predicates.</summary>
    public string? Predicate => _trail.Cause.Predicate;

    public string Expected => _trail.Cause.Expected;

    public string Found => _trail.Cause.Found;

    /// <summary>
    /// The way from the checked node to <see cref="Node"/>, as in <c>:related/:rep</c>. Empty for its own faults.
    /// </summary>
    public string Path => string.Join('/', _trail.Links().Take(MostStepsShown).Select(_graph.Name))
        + (_trail.Length > MostStepsShown ? $"/... ({Wording.Count(_trail.Length, "step")})" : "");

    public string Message => string.Join(' ', Sentences());

    public override string ToString() => Message;

    /// <summary>Where the fault is, if it is elsewhere; what it is; and any hint.</summary>
    internal IEnumerable<string> Sentences()
    {
        var expected = Predicate is null ? Expected : $"{Expected} for {Predicate}";
        string?[] sentences =
        [
            _trail.Length == 0
                ? null
                : $"{Path} leads to {_graph.Name(_trail.Cause.Node)}, which does not conform to {Shape}.",
            $"Expected {expected}{(expected.EndsWith('.') ? "" : ",")} but found {Found}.",
            _trail.Cause.Hint,
        ];
        return sentences.OfType<string>();
    }
}
