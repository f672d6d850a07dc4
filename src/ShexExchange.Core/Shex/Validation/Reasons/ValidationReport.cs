using ShexExchange.Errors;

namespace ShexExchange.Shex;

/// <summary>The verdicts on a shape map. A node counts once for each shape that it was checked against.</summary>
public sealed class ValidationReport
{
    private readonly long _failureCount;
    private readonly string? _emptinessFault;

    /// <param name="emptinessFault">Why it fails if no node was checked. Null if it does not.</param>
    internal ValidationReport(
        long conformantCount, long failureCount, IReadOnlyList<ValidationFailure> failures, string? emptinessFault)
    {
        (ConformantCount, _failureCount, Failures) = (conformantCount, failureCount, failures);
        _emptinessFault = emptinessFault;
    }

    public bool Passed => _failureCount == 0 && (ConformantCount > 0 || _emptinessFault is null);

    public long ConformantCount { get; }

    public IReadOnlyList<ValidationFailure> Failures { get; }

    /// <summary>The verdict, and the first hundred failures.</summary>
    public override string ToString() => (ConformantCount, _failureCount) switch
    {
        (0, 0) => _emptinessFault ?? "The graph conforms: none of its nodes has a shape.",
        (_, 0) => $"The graph conforms: {Wording.Count(ConformantCount, "node")} checked.",
        _ => Wording.Listing(
            $"The graph does not conform: {Wording.Number(_failureCount)} of "
                + $"{Wording.Count(ConformantCount + _failureCount, "node")} failed.",
            Failures,
            _failureCount),
    };
}
