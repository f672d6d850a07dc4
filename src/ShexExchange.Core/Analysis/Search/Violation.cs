using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

internal enum ViolationKind
{
    /// <summary>A node has two values where its shape allows one.</summary>
    TwoValues,

    /// <summary>A value, or the node itself, is not what the shape asks it to be.</summary>
    ForbiddenValue,

    /// <summary>A node has a predicate that its closed shape does not list.</summary>
    ForbiddenPredicate,

    /// <summary>A term is no IRI, or does not suit its datatype. This needs no shape.</summary>
    InvalidValue,

    /// <summary>A required value is missing, and cannot be added.</summary>
    BlockedValue,

    /// <summary>A required value is missing, and no constant takes its place. This alone fails no chase.</summary>
    MissingValue,
}

/// <summary>Something that goes wrong at a node in the chase, with the rules to blame, in the order written.</summary>
internal sealed record Violation(
    ViolationKind Kind, TargetShape? Shape, string? Predicate, Rule? First = null, Rule? Second = null)
{
    public static Violation InvalidValueIn(Fact fact) =>
        new(ViolationKind.InvalidValue, Shape: null, (fact as TripleFact)?.PredicateIri, fact.Rule);
}
