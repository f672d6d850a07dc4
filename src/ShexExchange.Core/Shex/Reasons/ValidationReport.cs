using ShexExchange.Runtime;

namespace ShexExchange.Shex;

/// <summary>The verdicts on a shape map. A node counts once for each shape that it was checked against.</summary>
public sealed class ValidationReport
{
    internal const string NothingSelected = "The shape map selects no node, so nothing was checked. That is not a pass.";

    private readonly long _failureCount;

    internal ValidationReport(long conformantCount, long failureCount, IReadOnlyList<ValidationFailure> failures, bool mayBeEmpty) =>
        (ConformantCount, _failureCount, Failures, Passed) =
            (conformantCount, failureCount, failures, failureCount == 0 && (conformantCount > 0 || mayBeEmpty));

    public bool Passed { get; }

    public long ConformantCount { get; }

    public IReadOnlyList<ValidationFailure> Failures { get; }

    /// <summary>The verdict, and the first hundred failures.</summary>
    public override string ToString() => (ConformantCount, _failureCount) switch
    {
        (0, 0) => Passed ? "The graph conforms: none of its nodes has a shape." : NothingSelected,
        (_, 0) => $"The graph conforms: {Wording.Count(ConformantCount, "node")} checked.",
        _ => Wording.Listing(
            $"The graph does not conform: {Wording.Number(_failureCount)} of {Wording.Count(ConformantCount + _failureCount, "node")} failed.",
            Failures,
            _failureCount),
    };
}
