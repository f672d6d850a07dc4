using System.Globalization;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

// Triple expressions.
internal sealed partial class ShexcParser
{
    private bool AtPredicate => terms.AtIri || _tokens.Current.IsWord("a");

    private TripleExpression ReadTripleExpression()
    {
        var location = _tokens.Current.Location;
        var choices = new List<TripleExpression>();
        do
        {
            choices.Add(ReadGroup());
        }
        while (_tokens.TakeSymbol("|"));

        return choices is [var only] ? only : new OneOf(choices) { Location = location };
    }

    private TripleExpression ReadGroup()
    {
        var location = _tokens.Current.Location;
        var members = new List<TripleExpression>();
        do
        {
            members.Add(ReadMember());
        }
        while (_tokens.TakeSymbol(";") && _tokens.Current is not { Kind: TokenKind.Symbol, Text: "}" or ")" or "|" });

        return members is [var only] ? only : new EachOf(members) { Location = location };
    }

    private TripleExpression ReadMember()
    {
        var location = _tokens.Current.Location;
        return _tokens.TakeSymbol("&") ? new Inclusion(ReadLabel()) { Location = location } : ReadCounted(location);
    }

    /// <summary>A triple constraint or a group in brackets, with all that stands around it.</summary>
    private TripleExpression ReadCounted(SourceLocation location)
    {
        var label = _tokens.TakeSymbol("$") ? ReadLabel() : null;
        var inner = _tokens.TakeSymbol("(") ? ReadBracketed() : ReadTripleConstraint();
        var (multiplicity, annotations, actions) = (ReadMultiplicity(), ReadAnnotations(), ReadActions());
        var addsMeaning =
            label is not null || multiplicity != Multiplicity.One || actions.Count + annotations.Count > 0;

        // What stands around brackets goes on their content, unless it would change what the content says of itself.
        if ((addsMeaning && (inner is Inclusion || inner.Label is not null))
            || (multiplicity != Multiplicity.One && inner.Multiplicity != Multiplicity.One))
        {
            inner = new EachOf([inner]) { Location = location };
        }

        return inner with
        {
            Label = label ?? inner.Label,
            Multiplicity = multiplicity == Multiplicity.One ? inner.Multiplicity : multiplicity,
            Annotations = [.. inner.Annotations, .. annotations],
            Actions = [.. inner.Actions, .. actions],
        };
    }

    private TripleExpression ReadBracketed()
    {
        using var level = _tokens.Nest();
        var expression = ReadTripleExpression();
        ExpectClosing(")");
        return expression;
    }

    private TripleConstraint ReadTripleConstraint()
    {
        var location = _tokens.Current.Location;
        var isInverse = _tokens.TakeSymbol("^");
        var predicate = AtPredicate
            ? terms.ReadPredicate()
            : throw _tokens.Unexpected(
                "a predicate",
                _tokens.Current.Kind == TokenKind.Word
                    ? $"A predicate is an IRI, such as :{_tokens.Current.Text}."
                    : null);
        var isDot = _tokens.Current.IsSymbol(".");
        var value = ReadShapeExpression(isInline: true);
        return new TripleConstraint(predicate, isDot && value is Shape ? null : value, isInverse)
        {
            Location = location,
        };
    }

    private void ExpectClosing(string bracket)
    {
        if (!_tokens.TakeSymbol(bracket))
        {
            var startsNext = AtPredicate || _tokens.Current.IsSymbol(",") || _tokens.Current.IsSymbol(".");
            var hint = startsNext ? "Put ';' between two constraints."
                : _tokens.Current.IsSymbol("@") ? "Put AND or OR before a second constraint on the value."
                : Suggest(Facet.All.Select(facet => facet.Keyword));
            throw _tokens.Unexpected($"';' or '{bracket}'", hint);
        }
    }

    private Multiplicity ReadMultiplicity() =>
        _tokens.TakeSymbol("?") ? Multiplicity.Optional
        : _tokens.TakeSymbol("*") ? Multiplicity.Many
        : _tokens.TakeSymbol("+") ? Multiplicity.Plus
        : _tokens.Current.Kind == TokenKind.RepeatRange ? RangeOf(_tokens.Take())
        : Multiplicity.One;

    private static Multiplicity RangeOf(Token range)
    {
        var bounds = range.Text.Split(',');
        var min = Bound(bounds[0]);
        var max = bounds[^1] is "" or "*" ? Multiplicity.Unbounded : Bound(bounds[^1]);
        return min <= max
            ? new Multiplicity(min, max)
            : throw Diagnostics.SyntaxError(
                range.Location, $"Nothing can match {range}: the minimum is above the maximum.");

        int Bound(string digits) =>
            int.TryParse(digits, CultureInfo.InvariantCulture, out var bound) && bound < Multiplicity.Unbounded
                ? bound
                : throw Diagnostics.SyntaxError(
                    range.Location, $"The count in {range} is too large.", "Write '*' for no maximum.");
    }
}
