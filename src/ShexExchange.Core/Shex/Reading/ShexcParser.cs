using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>
/// ShExC, the compact syntax (section 6 of the ShEx specification). After a mistake it goes on at the next declaration.
/// </summary>
/// <param name="scanner">The one that gives <paramref name="terms"/> its tokens.</param>
/// <param name="isEmbedded">Whether the schema ends at a <c>}</c>, and not with the text.</param>
internal sealed partial class ShexcParser(
    ShexScanner scanner, TermReader terms, Diagnostics diagnostics, bool isEmbedded)
{
    /// <summary>
    /// A text with more is not ShExC at all, and may be a graph of gigabytes, given in the schema's place.
    /// </summary>
    private const int MostMistakes = 1_000;

    private static readonly string[] Directives = ["PREFIX", "BASE", "IMPORT", "START", "ABSTRACT"];

    private readonly TokenCursor _tokens = terms.Tokens;
    private readonly List<ShapeDeclaration> _declarations = [];
    private readonly List<ShexImport> _imports = [];
    private readonly List<SemanticAction> _startActions = [];
    private ShapeExpression? _start;
    private int _openBraces;
    private int _mistakes;

    private bool AtEnd =>
        _tokens.Current.Kind == TokenKind.End || (isEmbedded && _openBraces == 0 && _tokens.Current.IsSymbol("}"));

    private bool AtLabel => terms.AtIri || _tokens.Current.Kind == TokenKind.BlankNode;

    public ShexSchema Parse()
    {
        for (var ended = false; !ended;)
        {
            var start = default(SourceLocation);
            var isSound = diagnostics.Try(() =>
            {
                ended = AtEnd;
                if (!ended)
                {
                    start = _tokens.Current.Location;
                    ReadStatement();
                }
            });
            if (!isSound && !SkipToNextStatement(start))
            {
                var beginning = new SourceLocation(_tokens.Text.Source, 1, 1);
                diagnostics.Add(
                    ErrorId.SyntaxError,
                    beginning,
                    "This does not look like a ShEx schema, so it was not read to its end.");
                ended = true;
            }
        }

        return new ShexSchema(_declarations, terms.Prefixes)
        {
            BaseIri = terms.BaseIri,
            Start = _start,
            StartActions = _startActions,
            Imports = _imports,
        };
    }

    private void ReadStatement()
    {
        var first = _tokens.Current;
        if (_tokens.TakeKeyword("PREFIX"))
        {
            terms.ReadPrefix();
        }
        else if (_tokens.TakeKeyword("BASE"))
        {
            terms.ReadBase();
        }
        else if (_tokens.TakeKeyword("IMPORT"))
        {
            var reference = _tokens.Current.Kind == TokenKind.Iri
                ? _tokens.Take().Text
                : terms.ReadIri("the file to import, in angle brackets");
            _imports.Add(new ShexImport(reference, terms.BaseIri, first.Location));
        }
        else if (_tokens.TakeKeyword("START"))
        {
            _tokens.ExpectSymbol("=", "after START");
            _start = _start is null
                ? ReadShapeExpression(isInline: true)
                : throw Diagnostics.SyntaxError(first.Location, "A schema can have only one START.");
        }
        else if (first.IsSymbol("%") && _declarations.Count == 0 && _start is null)
        {
            _startActions.AddRange(ReadActions());
        }
        else
        {
            ReadDeclaration();
        }
    }

    private void ReadDeclaration()
    {
        var location = _tokens.Current.Location;
        var isAbstract = _tokens.TakeKeyword("ABSTRACT");
        if (!AtLabel)
        {
            var hint = _tokens.Current switch
            {
                { Kind: TokenKind.LanguageTag, Text: "prefix" or "base" } =>
                    "ShExC writes PREFIX and BASE with no '@' and no final dot.",
                { Kind: TokenKind.Word } word => Suggest(Directives) ?? $"A label is an IRI, such as :{word.Text}.",
                _ => null,
            };
            throw _tokens.Unexpected("a shape's label", hint);
        }

        var label = ReadLabel();
        var expression = _tokens.Current.IsKeyword("EXTERNAL")
            ? new ShapeExternal { Location = _tokens.Take().Location }
            : ReadShapeExpression(isInline: false);
        _declarations.Add(new ShapeDeclaration(label, expression, isAbstract, location));
    }

    private RdfTerm ReadLabel() =>
        _tokens.Current.Kind == TokenKind.BlankNode
            ? RdfTerm.Blank(_tokens.Take().Text)
            : RdfTerm.Iri(terms.ReadIri("a label"));

    private List<Annotation> ReadAnnotations()
    {
        var annotations = new List<Annotation>();
        while (_tokens.TakeSymbol("//"))
        {
            var predicate = AtPredicate
                ? terms.ReadPredicate()
                : throw _tokens.Unexpected("an annotation's predicate after '//'", "A comment starts with '#'.");
            var value = terms.AtLiteral ? terms.ReadLiteral() : RdfTerm.Iri(terms.ReadIri("an IRI or a literal"));
            annotations.Add(new Annotation(predicate, value));
        }

        return annotations;
    }

    private List<SemanticAction> ReadActions()
    {
        var actions = new List<SemanticAction>();
        while (_tokens.TakeSymbol("%"))
        {
            actions.Add(new SemanticAction(terms.ReadIri("the name of a semantic action"), scanner.ReadCode()));
        }

        return actions;
    }

    private string? Suggest(IEnumerable<string> keywords) =>
        _tokens.Current.Kind == TokenKind.Word ? Wording.DidYouMean(_tokens.Current.Text, keywords) : null;

    /// <summary>
    /// Mistakes in what is skipped are not reported, as they may follow from the first. False if there have been too
    /// many.
    /// </summary>
    private bool SkipToNextStatement(SourceLocation failed)
    {
        _mistakes++;
        for (var found = false; !found && _mistakes <= MostMistakes;)
        {
            var isSound = new Diagnostics().Try(() =>
            {
                found = AtEnd || StartsStatement(failed);
                if (!found)
                {
                    var skipped = _tokens.Take();
                    var change = skipped.IsSymbol("{") ? 1 : skipped.IsSymbol("}") ? -1 : 0;
                    _openBraces = Math.Max(0, _openBraces + change);
                }
            });
            _mistakes += isSound ? 0 : 1;
        }

        _openBraces = 0;
        return _mistakes <= MostMistakes;
    }

    /// <summary>
    /// The layout tells: it is on a later line, and no further right. Inside braces, one of them must be missing.
    /// </summary>
    private bool StartsStatement(SourceLocation failed)
    {
        var token = _tokens.Current;
        if (token.Location.Line <= failed.Line)
        {
            return false;
        }

        var isOutermostLabel = AtLabel && token.Location.Column <= Math.Max(1, failed.Column);
        return Array.Exists(Directives, token.IsKeyword)
            || (isOutermostLabel && (_openBraces == 0 || StartsShape(_tokens.Peek(1))));
    }
}
