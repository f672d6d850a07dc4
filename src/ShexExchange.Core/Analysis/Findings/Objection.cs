namespace ShexExchange.Analysis;

/// <summary>
/// One reason why a check fails. That there is one settles the verdict. Its counterexample, hint and message are worked
/// out only if a report asks for them.
/// </summary>
/// <param name="Explain">Gives one error or more, each followed by any notes about it.</param>
internal sealed record Objection(Func<IEnumerable<Finding>> Explain)
{
    public static Objection Of(Func<Finding> explain) => new(() => [explain()]);
}
