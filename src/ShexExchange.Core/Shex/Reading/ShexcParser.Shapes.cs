using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

// Shape expressions. After an inline one, annotations and actions belong to the triple constraint around it.
internal sealed partial class ShexcParser
{
    private static readonly string[] ShapeKeywords = ["CLOSED", "EXTRA", "EXTENDS"];

    private static bool StartsShape(Token token) => token.IsSymbol("{") || Array.Exists(ShapeKeywords, token.IsKeyword);

    private bool AtShapeOrReference => StartsShape(_tokens.Current) || _tokens.Current.IsSymbol("@");

    private ShapeExpression ReadShapeExpression(bool isInline)
    {
        using var level = _tokens.Nest();
        var location = _tokens.Current.Location;
        var operands = new List<ShapeExpression>();
        do
        {
            operands.Add(ReadConjunction(isInline));
        }
        while (_tokens.TakeKeyword("OR"));

        return operands is [var only] ? only : new ShapeOr(operands) { Location = location };
    }

    private ShapeExpression ReadConjunction(bool isInline)
    {
        var location = _tokens.Current.Location;
        var operands = new List<ShapeExpression>();
        do
        {
            var start = _tokens.Current.Location;
            var isNegated = _tokens.TakeKeyword("NOT");
            var atom = ReadAtom(isInline);
            operands.AddRange(isNegated ? [new ShapeNot(AllOf(atom, start)) { Location = start }] : atom);
        }
        while (_tokens.TakeKeyword("AND"));

        return AllOf(operands, location);
    }

    private static ShapeExpression AllOf(List<ShapeExpression> operands, SourceLocation location) =>
        operands is [var only] ? only : new ShapeAnd(operands) { Location = location };

    /// <summary>One expression, or two that stand side by side, as in <c>IRI @:S</c>, and must both hold.</summary>
    private List<ShapeExpression> ReadAtom(bool isInline)
    {
        if (_tokens.TakeSymbol("("))
        {
            var inner = ReadShapeExpression(isInline: false);
            _tokens.ExpectSymbol(")", "to close the '('");
            return [inner];
        }

        if (_tokens.Current.IsSymbol("."))
        {
            return [new Shape(null) { Location = _tokens.Take().Location }];
        }

        if (AtShapeOrReference)
        {
            var shape = ReadShapeOrReference(isInline);
            return AtNonLiteralConstraint ? [shape, Decorated(ReadNonLiteralConstraint(), isInline)] : [shape];
        }

        if (AtNonLiteralConstraint)
        {
            var constraint = Decorated(ReadNonLiteralConstraint(), isInline);
            return AtShapeOrReference ? [constraint, ReadShapeOrReference(isInline)] : [constraint];
        }

        return [Decorated(ReadLiteralConstraint(), isInline)];
    }

    private ShapeExpression ReadShapeOrReference(bool isInline) =>
        _tokens.Current.IsSymbol("@") ? ReadReference() : Decorated(ReadShape(), isInline);

    private ShapeExpression Decorated(NodeConstraint constraint, bool isInline) =>
        Decorated(new NodeConstraintExpression(constraint) { Location = constraint.Location }, isInline);

    private ShapeExpression Decorated(ShapeExpression expression, bool isInline) =>
        isInline ? expression : expression with { Annotations = ReadAnnotations(), Actions = ReadActions() };

    private ShapeReference ReadReference()
    {
        var at = _tokens.ExpectSymbol("@", "before the shape's label");
        return new ShapeReference(ReadLabel()) { Location = at.Location };
    }

    private Shape ReadShape()
    {
        var location = _tokens.Current.Location;
        var (isClosed, extra, parents) = (false, new List<string>(), new List<ShapeReference>());
        while (!_tokens.TakeSymbol("{"))
        {
            if (_tokens.TakeKeyword("EXTENDS"))
            {
                parents.Add(ReadReference());
            }
            else if (_tokens.TakeKeyword("EXTRA"))
            {
                do
                {
                    extra.Add(terms.ReadPredicate());
                }
                while (AtPredicate);
            }
            else if (_tokens.TakeKeyword("CLOSED"))
            {
                isClosed = true;
            }
            else
            {
                throw _tokens.Unexpected("'{' to open the shape", Suggest(ShapeKeywords));
            }
        }

        _openBraces++;
        var expression = _tokens.Current.IsSymbol("}") ? null : ReadTripleExpression();
        ExpectClosing("}");
        _openBraces--;
        return new Shape(expression) { Location = location, IsClosed = isClosed, Extra = extra, Extends = parents };
    }
}
