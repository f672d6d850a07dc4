using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Reads the statements of a <c>.exchange</c> file. After a mistake it goes on at the next statement.
/// </summary>
internal sealed partial class SettingParser(TokenCursor tokens, string? baseIri, Diagnostics diagnostics)
{
    private static readonly string[] Declarations =
        ["PREFIX", "BASE", "TABLE", "TABLES", "SHAPES", "IRI", "BLANK", "LITERAL", "VIEW"];

    private readonly TermReader _terms = new(tokens, baseIri, Prefixes.Standard);
    private readonly SettingSyntax _syntax = new();
    private string? _beingDeclared;
    private bool _hasShapes;

    private ExpressionParser Expressions => field ??= new(tokens, _terms);

    public SettingSyntax Parse()
    {
        for (var ended = false; !ended;)
        {
            SourceLocation start = default;
            _beingDeclared = null;
            var isSound = diagnostics.Try(() =>
            {
                start = tokens.Current.Location;
                ended = tokens.Current.Kind == TokenKind.End;
                ReadStatement();
            });
            if (!isSound)
            {
                _syntax.Broken.UnionWith(_beingDeclared is null ? [] : [_beingDeclared]);
                SkipToStatementAfter(start);
            }
        }

        _syntax.Prefixes = _terms.Prefixes;
        _syntax.BaseIri = _terms.BaseIri is { } last ? AsPrefix(last) : null;
        return _syntax;
    }

    /// <summary>The part of a base that can stand before a value from the data.</summary>
    private static string AsPrefix(string baseIri) =>
        baseIri[^1] is '/' or '#' or ':' ? baseIri : IriText.Resolve(baseIri, "./");

    private static bool IsName(Token token) => ExpressionParser.IsName(token);

    private void ReadStatement()
    {
        if (tokens.Current.Kind == TokenKind.End)
        {
            return;
        }

        if (tokens.Current.Kind != TokenKind.Word || StartsRule() || StartsCondition())
        {
            ReadRule();
            return;
        }

        var readDeclaration = DeclarationAfter(tokens.Current.Text);
        tokens.Take();
        readDeclaration();
    }

    private Action DeclarationAfter(string keyword) => keyword.ToUpperInvariant() switch
    {
        "PREFIX" => _terms.ReadPrefix,
        "BASE" => _terms.ReadBase,
        "TABLE" => ReadTable,
        "TABLES" => () => _syntax.Scripts.Add(tokens.Expect(TokenKind.String, "the path of a DDL script, in quotes")),
        "SHAPES" => ReadShapes,
        "VIEW" => ReadView,
        "IRI" => () => ReadConstructor(RdfTermKind.Iri),
        "BLANK" => () => ReadConstructor(RdfTermKind.BlankNode),
        "LITERAL" => () => ReadConstructor(RdfTermKind.Literal),
        _ => throw tokens.Unexpected(
            "a declaration or a rule",
            Wording.DidYouMean(keyword, Declarations) ?? "A rule starts with a row, as in Bug(id, text) or Bug AS b."),
    };

    /// <summary>
    /// Keywords are not reserved, so what follows a word tells whether it names a table or a variable.
    /// </summary>
    private bool StartsRule()
    {
        var next = tokens.Peek(1);
        return (next.Kind == TokenKind.Symbol && next.Text is "(" or "." or "=" or "!=")
            || ((next.IsKeyword("AS") || next.IsKeyword("IS")) && IsName(tokens.Peek(2)));
    }

    private bool StartsCondition() =>
        !Declarations.Any(tokens.Current.IsKeyword)
        && (tokens.Current.IsKeyword("NOT")
            || tokens.Current.IsKeyword("CASE")
            || ExpressionParser.IsOperator(tokens.Peek(1)));

    /// <summary>A statement is taken to start on a later line, indented no further than the one that failed.</summary>
    private void SkipToStatementAfter(SourceLocation start)
    {
        for (var found = false; !found;)
        {
            new Diagnostics().Try(() =>
            {
                var token = tokens.Current;
                var (line, column) = (token.Location.Line, token.Location.Column);
                found = token.Kind == TokenKind.End
                    || (IsName(token) && line > start.Line && column <= Math.Max(1, start.Column));
                if (!found)
                {
                    tokens.Take();
                }
            });
        }
    }

    private void ReadShapes()
    {
        if (_hasShapes)
        {
            diagnostics.Add(
                ErrorId.InvalidSetting,
                tokens.Current.Location,
                "A setting has one SHAPES statement.",
                "Use IMPORT in the schema to join several.");
        }

        _hasShapes = true;
        if (tokens.Current.Kind == TokenKind.String)
        {
            _syntax.ShapesPath = tokens.Take();
            return;
        }

        tokens.ExpectSymbol("{", "or the path of a ShEx schema, in quotes");
        _syntax.Shapes = ShexReader.ReadEmbedded(_terms, "to end SHAPES", diagnostics);
    }

    private void ReadConstructor(RdfTermKind kind)
    {
        var name = ReadName("the constructor's name");
        _beingDeclared = name.Text;
        var parameters = tokens.ReadList(() => ReadName("a parameter's name"), mayBeEmpty: true);
        (Token? Template, LookupSyntax? Lookup) definition = default;
        if (kind != RdfTermKind.BlankNode || tokens.Current.IsSymbol("="))
        {
            tokens.ExpectSymbol("=", "and a template");
            definition = kind == RdfTermKind.Iri && tokens.TakeKeyword("LOOKUP")
                ? ReadLookup()
                : (tokens.Expect(TokenKind.String, "a template in quotes"), null);
        }

        // A rule on a table called "As" may follow.
        var isTyped = tokens.Current.IsKeyword("AS") && !StartsRule() && tokens.TakeKeyword("AS");
        var shape = isTyped ? Expressions.ReadShapeLabel() : null;
        _syntax.Constructors.Add(
            new ConstructorSyntax(kind, name, parameters, definition.Template, definition.Lookup, shape));
    }

    private (Token?, LookupSyntax) ReadLookup()
    {
        var lookup = new LookupSyntax(ReadQualifiedName("a table's name"), ReadColumnList());
        var hasElse = tokens.Current.IsKeyword("ELSE") && !StartsRule() && tokens.TakeKeyword("ELSE");
        return (hasElse ? tokens.Expect(TokenKind.String, "a template in quotes") : null, lookup);
    }

    private Token ReadName(string expected) =>
        IsName(tokens.Current) ? tokens.Take() : throw tokens.Unexpected(expected);

    private NameSyntax ReadQualifiedName(string expected)
    {
        List<Token> parts = [ReadName(expected)];
        while (tokens.TakeSymbol("."))
        {
            parts.Add(ReadName("a name after the dot"));
        }

        return new NameSyntax(new QualifiedName([.. parts.Select(part => part.Text)]), parts[0].Location);
    }

    private List<Token> ReadColumnList() => tokens.ReadList(() => ReadName("a column's name"));
}
