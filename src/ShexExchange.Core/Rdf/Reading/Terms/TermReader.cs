using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// Reads what Turtle, ShExC and settings spell alike: prefix and base declarations, IRIs and literals.
/// </summary>
internal sealed class TermReader
{
    private readonly Directives _declared;

    /// <param name="baseIri">With none, a relative IRI is a mistake.</param>
    public TermReader(TokenCursor tokens, string? baseIri, Prefixes prefixes)
        : this(tokens, new Directives { BaseIri = baseIri, Prefixes = prefixes })
    {
    }

    private TermReader(TokenCursor tokens, Directives declared) => (Tokens, _declared) = (tokens, declared);

    public TokenCursor Tokens { get; }

    public string? BaseIri => _declared.BaseIri;

    public Prefixes Prefixes => _declared.Prefixes;

    public bool AtIri => Tokens.Current.Kind is TokenKind.Iri or TokenKind.PrefixedName;

    public bool AtLiteral =>
        Tokens.Current.Kind is TokenKind.String or TokenKind.Integer or TokenKind.Decimal or TokenKind.Double
        || Tokens.AtBoolean;

    /// <summary>A reader for a stretch of the text in another language. What either declares holds for both.</summary>
    public TermReader Through(Scanner scanner) => new(Tokens.Through(scanner), _declared);

    /// <summary>Reads what follows the keyword <c>PREFIX</c>.</summary>
    public void ReadPrefix()
    {
        var name = Tokens.Current.Text;
        if (Tokens.Current.Kind != TokenKind.PrefixedName
            || name.IndexOf(':', StringComparison.Ordinal) != name.Length - 1)
        {
            throw Tokens.Unexpected("a prefix, such as 'ex:'");
        }

        Tokens.Take();
        _declared.Prefixes = Prefixes.With(name[..^1], ReadBracketedIri());
    }

    /// <summary>Reads what follows the keyword <c>BASE</c>.</summary>
    public void ReadBase() => _declared.BaseIri = ReadBracketedIri();

    public string ReadIri(string expected = "an IRI")
    {
        if (Tokens.Current.Kind != TokenKind.PrefixedName)
        {
            return Resolve(Tokens.Expect(TokenKind.Iri, expected));
        }

        var name = Tokens.Take();
        var colon = name.Text.IndexOf(':', StringComparison.Ordinal);
        var prefix = name.Text[..colon];
        return Prefixes.Namespaces.TryGetValue(prefix, out var start)
            ? string.Concat(start, name.Text.AsSpan(colon + 1))
            : throw Diagnostics.SyntaxError(
                name.Location,
                $"The prefix '{prefix}:' is not declared.",
                Wording.DidYouMean(prefix, Prefixes.Namespaces.Keys) ?? $"Put PREFIX {prefix}: <...> above it.");
    }

    /// <summary>Reads an IRI, or the word <c>a</c>.</summary>
    public string ReadPredicate()
    {
        if (!Tokens.Current.IsWord("a"))
        {
            return ReadIri("a predicate");
        }

        Tokens.Take();
        return RdfVocabulary.Type;
    }

    public RdfTerm ReadLiteral()
    {
        var token = AtLiteral ? Tokens.Take() : throw Tokens.Unexpected("a string, a number, true or false");
        return token.Kind switch
        {
            TokenKind.Integer => RdfTerm.Literal(token.Text, Xsd.Integer),
            TokenKind.Decimal => RdfTerm.Literal(token.Text, Xsd.Decimal),
            TokenKind.Double => RdfTerm.Literal(token.Text, Xsd.Double),
            TokenKind.Word => RdfTerm.Literal(token.Text.ToLowerInvariant(), Xsd.Boolean),
            TokenKind.String when Tokens.Current.Kind == TokenKind.LanguageTag =>
                RdfTerm.Tagged(token.Text, Tokens.Take().Text),
            TokenKind.String when Tokens.TakeSymbol("^^") => RdfTerm.Literal(token.Text, ReadIri("a datatype")),
            TokenKind.String => RdfTerm.Literal(token.Text),
            _ => throw new UnreachableException(),
        };
    }

    private string ReadBracketedIri() => Resolve(Tokens.Expect(TokenKind.Iri, "an IRI in angle brackets"));

    private string Resolve(Token iri) =>
        IriText.IsAbsolute(iri.Text) ? iri.Text
        : BaseIri is not null ? IriText.Resolve(BaseIri, iri.Text)
        : throw Diagnostics.SyntaxError(
            iri.Location,
            $"The IRI {iri} is relative, and there is no base to resolve it against.",
            "Write it in full, or declare BASE <...>.");

    private sealed class Directives
    {
        public required string? BaseIri { get; set; }

        public required Prefixes Prefixes { get; set; }
    }
}
