using ShexExchange.Text;

namespace ShexExchange.Shex;

// Shape expressions. After an inline one, annotations and actions belong to the triple constraint around it.
internal sealed partial class ShexcParser
{
    private static readonly string[] ShapeKeywords = ["CLOSED", "EXTRA", "EXTENDS"];

    private static bool StartsShape(Token token) => token.IsSymbol("{") || Array.Exists(ShapeKeywords, token.IsKeyword);

    private bool AtShapeOrReference => StartsShape(_lexer.Current) || _lexer.Current.IsSymbol("@");

    private ShapeExpression ReadShapeExpression(bool isInline)
    {
        using var level = _lexer.Nest();
        var location = _lexer.Current.Location;
        var operands = new List<ShapeExpression>();
        do
        {
            operands.Add(ReadConjunction(isInline));
        }
        while (_lexer.TakeKeyword("OR"));

        return operands is [var only] ? only : new ShapeOr(operands) { Location = location };
    }

    private ShapeExpression ReadConjunction(bool isInline)
    {
        var location = _lexer.Current.Location;
        var operands = new List<ShapeExpression>();
        do
        {
            var start = _lexer.Current.Location;
            operands.AddRange(_lexer.TakeKeyword("NOT") ? [new ShapeNot(AllOf(ReadAtom(isInline), start)) { Location = start }] : ReadAtom(isInline));
        }
        while (_lexer.TakeKeyword("AND"));

        return AllOf(operands, location);
    }

    private static ShapeExpression AllOf(List<ShapeExpression> operands, SourceLocation location) =>
        operands is [var only] ? only : new ShapeAnd(operands) { Location = location };

    /// <summary>One expression, or two that stand side by side, as in <c>IRI @:S</c>, and must both hold.</summary>
    private List<ShapeExpression> ReadAtom(bool isInline)
    {
        if (_lexer.TakeSymbol("("))
        {
            var inner = ReadShapeExpression(isInline: false);
            _lexer.ExpectSymbol(")", "to close the '('");
            return [inner];
        }

        if (_lexer.Current.IsSymbol("."))
        {
            return [new Shape(null) { Location = _lexer.Take().Location }];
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

    private ShapeExpression ReadShapeOrReference(bool isInline) => _lexer.Current.IsSymbol("@") ? ReadReference() : Decorated(ReadShape(), isInline);

    private ShapeExpression Decorated(NodeConstraint constraint, bool isInline) =>
        Decorated(new NodeConstraintExpression(constraint) { Location = constraint.Location }, isInline);

    private ShapeExpression Decorated(ShapeExpression expression, bool isInline) =>
        isInline ? expression : expression with { Annotations = ReadAnnotations(), Actions = ReadActions() };

    private ShapeReference ReadReference()
    {
        var at = _lexer.ExpectSymbol("@", "before the shape's label");
        return new ShapeReference(ReadLabel()) { Location = at.Location };
    }

    private Shape ReadShape()
    {
        var location = _lexer.Current.Location;
        var (isClosed, extra, parents) = (false, new List<string>(), new List<ShapeReference>());
        while (!_lexer.TakeSymbol("{"))
        {
            if (_lexer.TakeKeyword("EXTENDS"))
            {
                parents.Add(ReadReference());
            }
            else if (_lexer.TakeKeyword("EXTRA"))
            {
                do
                {
                    extra.Add(terms.ReadPredicate());
                }
                while (AtPredicate);
            }
            else
            {
                isClosed = _lexer.TakeKeyword("CLOSED") ? true : throw _lexer.Unexpected("'{' to open the shape", Suggest(ShapeKeywords));
            }
        }

        _openBraces++;
        var expression = _lexer.Current.IsSymbol("}") ? null : ReadTripleExpression();
        ExpectClosing("}");
        _openBraces--;
        return new Shape(expression) { Location = location, IsClosed = isClosed, Extra = extra, Extends = parents };
    }
}
