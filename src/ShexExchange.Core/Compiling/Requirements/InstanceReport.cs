using ShexExchange.Collections;
using ShexExchange.Errors;

namespace ShexExchange.Chase;

/// <summary>Rows that break a key, a dependency or a NOT NULL.</summary>
public sealed class KeyViolation
{
    internal KeyViolation(
        string table, string constraint, IReadOnlyList<string> values, IReadOnlyList<string> rows, string message) =>
        (Table, Constraint, Values, Rows, Message) = (table, constraint, values.Published(), rows.Published(), message);

    public string Table { get; }

    public string Constraint { get; }

    /// <summary>What the rows have in the key's columns.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>Where the first few rows stand.</summary>
    public IReadOnlyList<string> Rows { get; }

    public string Message { get; }

    public override string ToString() => Message;
}

/// <summary>Whether an instance is valid: whether it keeps its keys, dependencies and NOT NULLs.</summary>
public sealed class InstanceReport
{
    internal InstanceReport(IReadOnlyList<KeyViolation> violations, long count) =>
        (Violations, ViolationCount) = (violations.Published(), count);

    public bool Passed => ViolationCount == 0;

    public long ViolationCount { get; }

    /// <summary>The first hundred.</summary>
    public IReadOnlyList<KeyViolation> Violations { get; }

    public override string ToString() =>
        Passed ? "The data keeps every key, dependency and NOT NULL." : AsError().Message;

    internal ExchangeException AsError() => ExchangeException.Listing(
        ErrorId.KeyViolation,
        $"The data breaks the setting's keys or NOT NULLs in {Wording.Count(ViolationCount, "place")}. "
            + "Mend the rows, or declare the tables as they really are.",
        Violations,
        ViolationCount);
}
