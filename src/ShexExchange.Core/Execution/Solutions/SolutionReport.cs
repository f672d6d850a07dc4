using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>Whether a graph is a solution, or a universal one, and if not, why.</summary>
public sealed class SolutionReport
{
    private readonly string _verdict;

    internal SolutionReport(
        string verdict, List<RdfTriple> missingTriples, IReadOnlyList<ValidationFailure> failures, string? obstacle) =>
        (_verdict, MissingTriples, Failures, Obstacle) = (verdict, missingTriples.Published(), failures, obstacle);

    public bool Passed => MissingTriples.Count == 0 && Failures.Count == 0 && Obstacle is null;

    /// <summary>What the setting requires and the graph lacks.</summary>
    public IReadOnlyList<RdfTriple> MissingTriples { get; }

    /// <summary>The nodes that do not conform to a shape that the setting gives them.</summary>
    public IReadOnlyList<ValidationFailure> Failures { get; }

    /// <summary>Why no graph is a solution, or why this one is not universal. Null otherwise.</summary>
    public string? Obstacle { get; }

    public override string ToString() => string.Join('\n', new[]
    {
        _verdict,
        Obstacle,
        Section($"It lacks {Wording.Count(MissingTriples.Count, "triple")}:", MissingTriples),
        Section($"{Wording.Count(Failures.Count, "node does", "nodes do")} not conform:", Failures),
    }.OfType<string>());

    private static string? Section<T>(string headline, IReadOnlyList<T> items)
        where T : notnull => items.Count == 0 ? null : Wording.Listing(headline, items, items.Count);
}
