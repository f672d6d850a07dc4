using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// One way in which a node gets a shape: by an assertion, along a triple, or as a constant that the chase adds.
/// </summary>
/// <param name="Fact">The assertion or the triple. Null for an added constant.</param>
/// <param name="Via">The constraint along which it comes, or that required the constant. Null for an assertion.</param>
/// <param name="SubjectShapes">The shapes that the node which it comes from must have.</param>
internal sealed record ShapeOrigin(
    Term Node, Fact? Fact, PropertyConstraint? Via, IReadOnlyList<TargetShape> SubjectShapes);
