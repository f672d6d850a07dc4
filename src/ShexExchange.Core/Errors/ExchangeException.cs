namespace ShexExchange.Errors;

/// <summary>Every failure that a user can cause. The message says where, why and what to do.</summary>
/// <param name="details">What the error record shows as <c>TargetObject</c>.</param>
internal sealed class ExchangeException(ErrorId id, string message, object? details = null, Exception? cause = null)
    : Exception(message, cause)
{
    public ErrorId Id { get; } = id;

    public object? Details { get; } = details;

    /// <summary>Whether all its faults are values that an export can leave out, if it is asked to.</summary>
    public bool IsOmissible { get; private init; }

    public ExchangeException AsOmissible() => new(Id, Message, Details, InnerException) { IsOmissible = true };

    /// <summary>One error for many faults: its message lists the first of them, which are also its details.</summary>
    public static ExchangeException Listing<T>(ErrorId id, string headline, IEnumerable<T> faults, long total)
        where T : notnull
    {
        var listed = faults.Take(Wording.MostListed).ToArray();
        return new ExchangeException(id, Wording.Listing(headline, listed, total), listed);
    }
}
