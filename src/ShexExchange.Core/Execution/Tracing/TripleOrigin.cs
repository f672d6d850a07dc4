using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Chase;

/// <summary>One reason why a triple is in the graph: a rule with its rows, or a shape that required it.</summary>
public sealed class TripleOrigin
{
    internal TripleOrigin(RdfTriple triple, string message) => (Triple, Message) = (triple, message);

    public RdfTriple Triple { get; }

    /// <summary>Null where a shape required the triple.</summary>
    public SourceLocation? Rule { get; internal init; }

    /// <summary>Where the rows stand that the rule matched.</summary>
    public IReadOnlyList<string> Rows { get; internal init => field = value.Published(); } = [];

    /// <summary>Null where a rule made the triple.</summary>
    public string? Shape { get; internal init; }

    public string Message { get; }

    public override string ToString() => $"{Triple}\n  {Message}";
}
