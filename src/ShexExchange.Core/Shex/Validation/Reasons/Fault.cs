namespace ShexExchange.Shex;

/// <summary>Why one check failed, one step deep.</summary>
internal abstract record Fault;

/// <summary>A fault in the node itself or in its own triples.</summary>
/// <param name="Predicate">Null where it concerns the node itself, or several predicates.</param>
internal sealed record Cause(
    int Node, string Shape, string? Predicate, string Expected, string Found, string? Hint = null)
    : Fault;

/// <summary>A node that had to match a shape, and does not.</summary>
/// <param name="Via">The link that leads to it. Null where it is the node being checked.</param>
internal sealed record FailedNode(Link? Via, int Node, CompiledShape Shape) : Fault;

/// <summary>Where a formula stands: on a node itself, or on its values along a link.</summary>
internal readonly record struct Place(int Node, string Shape, Link? Link = null);
