using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>A shape expression as it was written. The names are those of ShExJ.</summary>
internal abstract record ShapeExpression
{
    public SourceLocation Location { get; init; }

    /// <summary>
    /// Only a <see cref="Shape"/> or a <see cref="NodeConstraintExpression"/> has these, or <see cref="Annotations"/>.
    /// </summary>
    public IReadOnlyList<SemanticAction> Actions { get; init; } = [];

    public IReadOnlyList<Annotation> Annotations { get; init; } = [];
}

internal sealed record ShapeOr(IReadOnlyList<ShapeExpression> Operands) : ShapeExpression;

internal sealed record ShapeAnd(IReadOnlyList<ShapeExpression> Operands) : ShapeExpression;

internal sealed record ShapeNot(ShapeExpression Operand) : ShapeExpression;

/// <param name="Label">An IRI or a blank node.</param>
internal sealed record ShapeReference(RdfTerm Label) : ShapeExpression;

internal sealed record ShapeExternal : ShapeExpression;

internal sealed record NodeConstraintExpression(NodeConstraint Constraint) : ShapeExpression;

/// <summary>What stands in braces. With no <see cref="Expression"/>, it has no triple constraint.</summary>
internal sealed record Shape(TripleExpression? Expression) : ShapeExpression
{
    public bool IsClosed { get; init; }

    public IReadOnlyList<string> Extra { get; init; } = [];

    public IReadOnlyList<ShapeReference> Extends { get; init; } = [];
}

internal sealed record ShapeDeclaration(
    RdfTerm Label, ShapeExpression Expression, bool IsAbstract, SourceLocation Location);

internal sealed record SemanticAction(string Name, string? Code);

internal sealed record Annotation(string Predicate, RdfTerm Object);

/// <param name="Reference">The IRI as it was written. A relative one names a file beside the schema.</param>
/// <param name="BaseIri">The base at that place.</param>
internal sealed record ShexImport(string Reference, string? BaseIri, SourceLocation Location);
