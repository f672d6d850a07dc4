using ShexExchange.Execution;

namespace ShexExchange.Chase;

/// <summary>What a chase wrote to a file.</summary>
public sealed class ChaseSummary
{
    private readonly ChaseOutcome _outcome;

    internal ChaseSummary(string path, ChaseOutcome outcome) => (Path, _outcome) = (path, outcome);

    public string Path { get; }

    public long TripleCount => _outcome.TripleCount;

    public long NullCount => _outcome.NullCount;

    /// <inheritdoc cref="ChasedGraph.RejectedCount"/>
    public long RejectedCount => _outcome.RejectedCount;

    /// <inheritdoc cref="ChasedGraph.IsUniversal"/>
    public bool IsUniversal => _outcome.IsUniversal;

    public IReadOnlyList<MissingValues> Missing => _outcome.Missing;

    public override string ToString() => Path;
}
