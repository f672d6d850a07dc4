using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Analysis;

public enum FindingKind
{
    NotFullyTyped,
    Cardinality,
    NodeKind,
    ClosedShape,
    ValueConstraint,
    ConstructorCollision,
    StrongCycle,
    MissingValue,
    SchemaDrift,
    Undecided,
    Suspicious,
}

/// <summary>Only an error makes a check fail.</summary>
public enum FindingSeverity
{
    Error,
    Warning,
    Note,
}

/// <summary>One thing that a static check has to say.</summary>
public sealed class Finding
{
    internal Finding(
        FindingKind kind, FindingSeverity severity, SourceLocation location, string message, string? hint = null) =>
        (Kind, Severity, Location, Message, Hint) =
            (kind, severity, location, Wording.Printable(message), hint is null ? null : Wording.Printable(hint));

    public FindingKind Kind { get; }

    public FindingSeverity Severity { get; }

    /// <summary>The first rule concerned, or else the table, constructor or shape.</summary>
    public SourceLocation Location { get; }

    public string Message { get; }

    public string? Hint { get; }

    public string? Shape => Topic?.Shape?.Name;

    public string? Predicate => Topic?.Predicate;

    public IReadOnlyList<SourceLocation> Rules => Facts.Select(fact => fact.Location).Distinct().Published();

    /// <summary>
    /// A small valid instance on which the chase fails, or for <see cref="FindingKind.MissingValue"/> invents a value.
    /// </summary>
    public RelationalInstance? Witness => Tables?.Instance;

    internal Topic? Topic { get; init; }

    internal IReadOnlyList<Fact> Facts { get; init; } = [];

    internal WitnessTables? Tables { get; init; }

    public override string ToString()
    {
        var place = Location.Source is null ? "" : $"{Location}  ";
        var severity = Severity == FindingSeverity.Error ? "" : $"{Severity}: ";
        var rows = Tables?.ToString().Replace("\n", "\n  ", StringComparison.Ordinal);
        return string.Join("\n  ", new[] { place + severity + Message, rows, Hint }.OfType<string>());
    }
}
