using System.Diagnostics;
using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Shapes;

/// <summary>A part of a schema that the model of shapes cannot express.</summary>
/// <param name="Name">What follows "has" in a message, such as "a choice (|)".</param>
internal sealed record UnsupportedConstruct(string Name, SourceLocation Location);

/// <summary>
/// A shape as the checks and the chase see it, whatever language it was written in: the paper's <c>δ(T)</c>. It holds
/// obligations, which every node of the shape must meet, and which leave the chase no choice. A shape that leaves one
/// is <see cref="Unsupported"/>.
/// </summary>
/// <remarks>Shapes refer to one another in circles, so a reader first makes each one, and then fills it in.</remarks>
internal sealed class TargetShape(int index, RdfTerm? label, string name, SourceLocation location)
{
    private readonly Dictionary<string, List<PropertyConstraint>> _byPredicate = [];
    private readonly List<PropertyConstraint> _properties = [];

    /// <summary>Its place among its schema's shapes.</summary>
    public int Index => index;

    /// <summary>Null for an inline shape.</summary>
    public RdfTerm? Label => label;

    /// <summary>What messages call it. An inline shape is named by the way to it: <c>:Order/:address</c>.</summary>
    public string Name => name;

    public SourceLocation Location => location;

    /// <summary>Whether its nodes may have only the predicates that it mentions.</summary>
    public bool IsClosed { get; set; }

    /// <summary>What the node must be in itself, as in <c>:S IRI { ... }</c>.</summary>
    public IReadOnlyList<NodeConstraint> Self { get; set; } = [];

    /// <summary>Its obligations on triples, in the order written.</summary>
    public IReadOnlyList<PropertyConstraint> Properties => _properties;

    /// <summary>The first part of it that the model lacks. No setting reaches a shape that has one.</summary>
    public UnsupportedConstruct? Unsupported { get; set; }

    public IReadOnlyList<PropertyConstraint> ConstraintsOn(string predicate) =>
        _byPredicate.TryGetValue(predicate, out var constraints) ? constraints : [];

    /// <summary>
    /// The constraint that all triples with this predicate fall under, if there is one. This is for code that cannot
    /// share the triples out among several constraints, and it throws rather than ignore one.
    /// </summary>
    public PropertyConstraint? OnlyConstraintOn(string predicate) => ConstraintsOn(predicate) switch
    {
        [] => null,
        [var only] => only,
        _ => throw new UnreachableException($"{this} has several constraints on <{predicate}>."),
    };

    /// <summary>The constraints that a triple may fall under.</summary>
    /// <param name="predicate">Null where it is made from data, and so may be any.</param>
    public IEnumerable<PropertyConstraint> ConstraintsFor(string? predicate)
    {
        if (predicate is null)
        {
            return _properties.Select(property => OnlyConstraintOn(property.Predicate)!);
        }

        return OnlyConstraintOn(predicate) is { } only ? [only] : [];
    }

    public bool Mentions(string predicate) => _byPredicate.ContainsKey(predicate);

    public bool Forbids(string predicate) => IsClosed && !Mentions(predicate);

    public void Add(PropertyConstraint property)
    {
        _properties.Add(property);
        _byPredicate.GetOrAdd(property.Predicate).Add(property);
    }

    public override string ToString() => Name;
}
