using System.Diagnostics;

namespace ShexExchange.Shex;

/// <summary>Walks shape expressions and triple expressions as they were written, without following labels.</summary>
internal static class SyntaxTree
{
    /// <summary>The expression and everything in it, in the order of the text.</summary>
    public static IEnumerable<object> Walk(object root)
    {
        var pending = new Stack<object>([root]);
        while (pending.TryPop(out var part))
        {
            yield return part;
            foreach (var child in ChildrenOf(part).Reverse())
            {
                pending.Push(child);
            }
        }
    }

    public static IEnumerable<object> ChildrenOf(object part) => part switch
    {
        ShapeOr or => or.Operands,
        ShapeAnd and => and.Operands,
        ShapeNot not => [not.Operand],
        Shape { Expression: { } expression } shape => [.. shape.Extends, expression],
        Shape shape => shape.Extends,
        EachOf each => each.Operands,
        OneOf one => one.Operands,
        TripleConstraint { Value: { } value } => [value],
        ShapeReference or NodeConstraintExpression or ShapeExternal or TripleConstraint or Inclusion => [],
        _ => throw new UnreachableException(),
    };
}
