using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;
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

/// <summary>What a finding is about.</summary>
/// <param name="Predicate">As the schema spells it.</param>
internal sealed record Topic(TargetShape? Shape, string? Predicate);

/// <summary>One thing that a static check has to say.</summary>
public sealed class Finding
{
    internal Finding(FindingKind kind, FindingSeverity severity, SourceLocation location, string message, string? hint = null) =>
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

    /// <summary>A small valid instance on which the chase fails, or for <see cref="FindingKind.MissingValue"/> invents a value.</summary>
    public RelationalInstance? Witness => Exhibit?.Instance;

    internal Topic? Topic { get; init; }

    internal IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>Whether it is proved not to happen, and counts only against being key-covered.</summary>
    internal bool IsPresumed { get; init; }

    internal Exhibit? Exhibit { get; init; }

    public override string ToString()
    {
        var heading = $"{(Location.Source is null ? "" : $"{Location}  ")}{(Severity == FindingSeverity.Error ? "" : $"{Severity}: ")}{Message}";
        return string.Join("\n  ", new[] { heading, Exhibit?.ToString().Replace("\n", "\n  ", StringComparison.Ordinal), Hint }.OfType<string>());
    }
}
