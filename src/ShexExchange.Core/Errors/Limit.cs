namespace ShexExchange.Errors;

/// <summary>
/// A stated bound on input. Each is declared beside the code that it guards, and listed in <c>docs/limits.md</c>.
/// </summary>
/// <param name="What">What is counted, in the plural: "levels of nesting".</param>
internal sealed record Limit(long Most, string What, string? Advice = null)
{
    /// <summary>Brackets in any text that we parse. Low enough for recursive descent on a small stack.</summary>
    public static Limit Nesting { get; } = new(200, "levels of nesting");

    public void Check(long amount, object where)
    {
        if (amount > Most)
        {
            throw Exceeded(where);
        }
    }

    public ExchangeException Exceeded(object where) =>
        new(
            ErrorId.LimitExceeded,
            $"{where}: this is past the limit of {Wording.Number(Most)} {What}. {Advice}".TrimEnd());
}
