using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

// Node constraints: kinds, datatypes, facets and value sets.
internal sealed partial class ShexcParser
{
    private NodeKind? NonLiteralKind =>
        _tokens.Current.Kind == TokenKind.Word
            && NodeKinds.Named(_tokens.Current.Text.ToLowerInvariant()) is var kind and not NodeKind.Literal
            ? kind
            : null;

    private Facet? CurrentFacet =>
        _tokens.Current.Kind == TokenKind.Word
            ? Facet.All.FirstOrDefault(facet => _tokens.Current.IsKeyword(facet.Name))
            : null;

    private bool AtNonLiteralConstraint =>
        NonLiteralKind is not null || _tokens.Current.Kind == TokenKind.Pattern || CurrentFacet is { IsNumeric: false };

    private NodeConstraint ReadNonLiteralConstraint()
    {
        var constraint = new NodeConstraint { Location = _tokens.Current.Location, Kind = NonLiteralKind };
        if (constraint.Kind is not null)
        {
            _tokens.Take();
        }

        return ReadFacets(constraint);
    }

    private NodeConstraint ReadLiteralConstraint()
    {
        var constraint = new NodeConstraint { Location = _tokens.Current.Location };
        return ReadFacets(
            _tokens.TakeKeyword("LITERAL") ? constraint with { Kind = NodeKind.Literal }
            : _tokens.TakeSymbol("[") ? constraint with { Values = ReadValueSet() }
            : terms.AtIri ? constraint with { Datatype = terms.ReadIri() }
            : CurrentFacet is not null ? constraint
            : throw _tokens.Unexpected("a datatype, LITERAL, IRI, @shape, [values], { ... } or '.'", HintForValue()));
    }

    private string? HintForValue() => _tokens.Current switch
    {
        _ when terms.AtLiteral => "Put a constant in square brackets.",
        { Kind: TokenKind.LanguageTag } tag => $"A shape's label is an IRI, such as @:{tag.Text}.",
        { Kind: TokenKind.Symbol, Text: ";" or "}" or "?" or "*" or "+" } => "Write '.' to allow any value.",
        _ => Suggest(["LITERAL", "IRI", "BNODE", "NONLITERAL", "EXTERNAL", .. ShapeKeywords]),
    };

    private NodeConstraint ReadFacets(NodeConstraint constraint)
    {
        while (_tokens.Current.Kind == TokenKind.Pattern || CurrentFacet is not null)
        {
            constraint = CurrentFacet is { } facet ? ReadFacet(constraint, facet) : ReadPattern(constraint);
        }

        return constraint;
    }

    private NodeConstraint ReadPattern(NodeConstraint constraint)
    {
        var token = _tokens.Take();
        var (pattern, flags) = PatternSpelling.Read(token);
        return constraint.Pattern is null
            ? constraint with { Pattern = pattern, Flags = flags }
            : throw Diagnostics.SyntaxError(
                token.Location, "This constraint has a pattern already.", "Put AND between the two.");
    }

    private NodeConstraint ReadFacet(NodeConstraint constraint, Facet facet)
    {
        var keyword = _tokens.Take();
        if (facet.Get(constraint) is not null)
        {
            throw Diagnostics.SyntaxError(keyword.Location, $"This constraint has {facet.Keyword} already.");
        }

        var allowsNumbers = constraint.Kind is null or NodeKind.Literal
            && (constraint.Datatype is null || XsdLexical.IsNumeric(constraint.Datatype));
        if (facet.IsNumeric && !allowsNumbers)
        {
            throw Diagnostics.SyntaxError(
                keyword.Location, $"{facet.Keyword} is for numbers, and this constraint allows none.");
        }

        var token = _tokens.Current;
        var isNumber = token.Kind is TokenKind.Integer or TokenKind.Decimal or TokenKind.Double;
        return isNumber && terms.ReadLiteral() is var argument && facet.Takes(argument)
            ? facet.Set(constraint, argument)
            : throw Diagnostics.SyntaxError(
                token.Location, $"Expected {facet.Argument} after {facet.Keyword}, but found {token}.");
    }

    private List<ValueSetValue> ReadValueSet()
    {
        var values = new List<ValueSetValue>();
        while (!_tokens.TakeSymbol("]"))
        {
            values.Add(ReadValue());
        }

        return values;
    }

    private ValueSetValue ReadValue()
    {
        if (_tokens.TakeSymbol("."))
        {
            var excluded = _tokens.Current.IsSymbol("-")
                ? KindOf(_tokens.Peek(1))
                : throw _tokens.Unexpected("'-' and a value to exclude");
            return new StemRange(excluded, null, ReadExclusions(excluded));
        }

        if (_tokens.TakeSymbol("@"))
        {
            _tokens.ExpectSymbol("~", "or a language tag after '@'");
            return new StemRange(StemKind.Language, "", ReadExclusions(StemKind.Language));
        }

        var kind = KindOf(_tokens.Current);
        if (kind == StemKind.Literal && !terms.AtLiteral)
        {
            throw _tokens.Unexpected(
                "an IRI, a literal, a language tag or ']'",
                _tokens.Current.IsSymbol(",") ? "Only spaces stand between values." : null);
        }

        var value = ReadValueOf(kind);
        return _tokens.TakeSymbol("~") ? new StemRange(kind, value.Value, ReadExclusions(kind))
            : kind == StemKind.Language ? new LanguageValue(value.Value)
            : new ObjectValue(value);
    }

    private static StemKind KindOf(Token token) => token.Kind switch
    {
        TokenKind.Iri or TokenKind.PrefixedName => StemKind.Iri,
        TokenKind.LanguageTag => StemKind.Language,
        _ => StemKind.Literal,
    };

    private RdfTerm ReadValueOf(StemKind kind) => kind switch
    {
        StemKind.Iri => RdfTerm.Iri(terms.ReadIri()),
        StemKind.Language => RdfTerm.Literal(_tokens.Expect(TokenKind.LanguageTag, "a language tag").Text),

        // Unlike in Turtle, a tag after a space is a value of its own.
        StemKind.Literal when _tokens.Current.Kind == TokenKind.String
            && _tokens.Peek(1) is { Kind: TokenKind.LanguageTag, FollowsSpace: true } =>
            RdfTerm.Literal(_tokens.Take().Text),
        StemKind.Literal => terms.ReadLiteral(),
    };

    private List<Exclusion> ReadExclusions(StemKind kind)
    {
        var exclusions = new List<Exclusion>();
        while (_tokens.TakeSymbol("-"))
        {
            exclusions.Add(new Exclusion(ReadValueOf(kind).Value, _tokens.TakeSymbol("~")));
        }

        return exclusions;
    }
}
