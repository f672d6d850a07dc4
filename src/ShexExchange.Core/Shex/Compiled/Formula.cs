using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>
/// A shape expression with its references resolved: a Boolean formula over node constraints and shapes. It is finite,
/// since all recursion passes through a shape's triple constraints.
/// </summary>
internal abstract class Formula(ShapeExpression source, params Formula[] operands)
{
    public ShapeExpression Source { get; } = source;

    public Formula[] Operands { get; } = operands;

    public int Depth { get; } = 1 + operands.Select(operand => operand.Depth).DefaultIfEmpty().Max();

    /// <summary>How many steps it can take to evaluate. An operand that is shared counts each time.</summary>
    public long Size { get; } = 1 + operands.Sum(operand => operand.Size);

    /// <summary>The shapes in it, and whether each stands under an odd number of NOTs.</summary>
    public List<(CompiledShape Shape, bool IsNegated)> Atoms()
    {
        var atoms = new List<(CompiledShape, bool)>();
        Collect(this, isNegated: false);
        return atoms;

        void Collect(Formula formula, bool isNegated)
        {
            if (formula is ShapeTest test)
            {
                atoms.Add((test.Shape, isNegated));
            }

            Array.ForEach(formula.Operands, operand => Collect(operand, isNegated != formula is NoneOf));
        }
    }
}

internal sealed class AllOf(ShapeExpression source, Formula[] operands) : Formula(source, operands);

internal sealed class AnyOf(ShapeExpression source, Formula[] operands) : Formula(source, operands)
{
    /// <summary>
    /// Whether the first operand is a shape that was asked for by name, and the others merely extend it.
    /// </summary>
    public bool PrefersFirst { get; init; }
}

internal sealed class NoneOf(ShapeExpression source, Formula operand) : Formula(source, operand);

internal sealed class NodeTest(NodeConstraintExpression source) : Formula(source)
{
    public NodeMatcher Matcher { get; } = NodeMatcher.For(source.Constraint);
}

internal sealed class ShapeTest(CompiledShape shape) : Formula(shape.Source)
{
    public CompiledShape Shape { get; } = shape;
}

/// <summary>What no node meets.</summary>
/// <param name="because">Completes "No node can pass, because ...".</param>
internal sealed class Refusal(ShapeExpression source, string because) : Formula(source)
{
    public string Because { get; } = because;
}

/// <summary>An <c>EXTERNAL</c> shape that no import defines. It has no verdict.</summary>
internal sealed class Undefined(ShapeExpression source, string name) : Formula(source)
{
    public string Name { get; } = name;
}
