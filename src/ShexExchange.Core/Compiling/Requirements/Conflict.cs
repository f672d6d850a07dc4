using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Chase;

/// <summary>One reason why no graph can hold both the data and the shapes.</summary>
public sealed class Conflict
{
    internal Conflict(RdfTerm node, string shape, string? predicate, string message) =>
        (Node, Shape, Predicate, Message) = (node, shape, predicate, message);

    public RdfTerm Node { get; }

    public string Shape { get; }

    /// <summary>Null where the fault is in the node itself.</summary>
    public string? Predicate { get; }

    /// <summary>The first few values at fault.</summary>
    public IReadOnlyList<RdfTerm> Values { get; internal init => field = value.Published(); } = [];

    public IReadOnlyList<SourceLocation> Rules { get; internal init => field = value.Published(); } = [];

    /// <summary>Where the source rows stand.</summary>
    public IReadOnlyList<string> Rows { get; internal init => field = value.Published(); } = [];

    public string Message { get; }

    /// <summary>A line for each value, or for each way in which the node came about.</summary>
    internal IReadOnlyList<string> Origins { get; init; } = [];

    public override string ToString() => string.Join("\n  ", Origins.Prepend(Message));
}
