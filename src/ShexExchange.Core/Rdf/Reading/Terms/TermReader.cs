using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Reads what Turtle, ShExC and settings spell alike: prefix and base declarations, IRIs and literals.</summary>
/// <param name="baseIri">With none, a relative IRI is a mistake.</param>
internal sealed class TermReader(Lexer lexer, string? baseIri, Prefixes prefixes)
{
    public Lexer Lexer => lexer;

    public string? BaseIri { get; private set; } = baseIri;

    public Prefixes Prefixes { get; private set; } = prefixes;

    public bool AtIri => lexer.Current.Kind is TokenKind.Iri or TokenKind.PrefixedName;

    public bool AtLiteral =>
        lexer.Current.Kind is TokenKind.String or TokenKind.Integer or TokenKind.Decimal or TokenKind.Double || IsBoolean(lexer.Current);

    /// <summary>Reads what follows the keyword <c>PREFIX</c>.</summary>
    public void ReadPrefix()
    {
        var name = lexer.Current.Text;
        if (lexer.Current.Kind != TokenKind.PrefixedName || name.IndexOf(':', StringComparison.Ordinal) != name.Length - 1)
        {
            throw lexer.Unexpected("a prefix, such as 'ex:'");
        }

        lexer.Take();
        Prefixes = Prefixes.With(name[..^1], ReadBracketedIri());
    }

    /// <summary>Reads what follows the keyword <c>BASE</c>.</summary>
    public void ReadBase() => BaseIri = ReadBracketedIri();

    public string ReadIri(string expected = "an IRI")
    {
        if (lexer.Current.Kind != TokenKind.PrefixedName)
        {
            return Resolve(lexer.Expect(TokenKind.Iri, expected));
        }

        var name = lexer.Take();
        var colon = name.Text.IndexOf(':', StringComparison.Ordinal);
        var prefix = name.Text[..colon];
        return Prefixes.Namespaces.TryGetValue(prefix, out var start)
            ? string.Concat(start, name.Text.AsSpan(colon + 1))
            : throw Lexer.Mistake(
                name.Location,
                $"The prefix '{prefix}:' is not declared.",
                Wording.DidYouMean(prefix, Prefixes.Namespaces.Keys) ?? $"Put PREFIX {prefix}: <...> above it.");
    }

    /// <summary>Reads an IRI, or the word <c>a</c>.</summary>
    public string ReadPredicate()
    {
        if (!lexer.Current.IsWord("a"))
        {
            return ReadIri("a predicate");
        }

        lexer.Take();
        return RdfVocabulary.Type;
    }

    public RdfTerm ReadLiteral()
    {
        var token = AtLiteral ? lexer.Take() : throw lexer.Unexpected("a string, a number, true or false");
        return token.Kind switch
        {
            TokenKind.Integer => RdfTerm.Literal(token.Text, Xsd.Integer),
            TokenKind.Decimal => RdfTerm.Literal(token.Text, Xsd.Decimal),
            TokenKind.Double => RdfTerm.Literal(token.Text, Xsd.Double),
            TokenKind.Word => RdfTerm.Literal(token.Text.ToLowerInvariant(), Xsd.Boolean),
            _ when lexer.Current.Kind == TokenKind.LanguageTag => RdfTerm.Tagged(token.Text, lexer.Take().Text),
            _ => RdfTerm.Literal(token.Text, lexer.TakeSymbol("^^") ? ReadIri("a datatype") : Xsd.String),
        };
    }

    private bool IsBoolean(Token token) =>
        lexer.Dialect == Dialect.Setting ? token.IsKeyword("true") || token.IsKeyword("false") : token.IsWord("true") || token.IsWord("false");

    private string ReadBracketedIri() => Resolve(lexer.Expect(TokenKind.Iri, "an IRI in angle brackets"));

    private string Resolve(Token iri) =>
        IriText.IsAbsolute(iri.Text) ? iri.Text
        : BaseIri is not null ? IriText.Resolve(BaseIri, iri.Text)
        : throw Lexer.Mistake(
            iri.Location, $"The IRI {iri} is relative, and there is no base to resolve it against.", "Write it in full, or declare BASE <...>.");
}
