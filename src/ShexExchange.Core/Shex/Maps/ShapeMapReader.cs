using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>
/// Reads fixed and query shape maps (the ShapeMap specification). Nodes are named by the graph's prefixes first, and
/// shapes by the schema's. A map may declare its own as well, with PREFIX and BASE.
/// </summary>
internal sealed class ShapeMapReader
{
    private readonly ShapeMap _map;
    private readonly TokenCursor _tokens;
    private readonly TermReader _declared;

    private ShapeMapReader(ShapeMap map, TokenCursor tokens) =>
        (_map, _tokens, _declared) = (map, tokens, new TermReader(tokens, map.Schema.BaseIri, Prefixes.None));

    // Both are first used after the map's directives, which come before all else.
    private TermReader Nodes => field ??= ReaderWith(PrefixesOf(_map.Graph.Prefixes, _map.Schema.Prefixes));

    private TermReader Labels => field ??= ReaderWith(PrefixesOf(_map.Schema.Prefixes, _map.Graph.Prefixes));

    /// <summary>Reads the compact syntax or JSON, whichever the text holds.</summary>
    public static ShapeMap Read(SourceText source, RdfGraph graph, ShexSchema schema, Operation operation) =>
        Diagnostics.Gather(diagnostics =>
        {
            operation.Report("Reading the shape map");
            var first = JsonTree.FirstCharacterOf(source);
            var isEmptyTyping = first == '#'
                && source.Lines(new HashSet<int> { 1 }).GetValueOrDefault(1) == Typing.EmptyMark;
            var map = new ShapeMap(graph, schema) { MayBeEmpty = isEmptyTyping };
            if (first == '[')
            {
                JsonShapeMap.Read(JsonTree.Parse(source, operation), map, diagnostics, operation);
                return map;
            }

            using var text = CharacterWindow.Open(source);
            var tokens = new TokenCursor(new ShexScanner(text));
            new ShapeMapReader(map, tokens).ReadAssociations(diagnostics, operation);
            return map;
        });

    /// <summary>A map of these nodes against one shape.</summary>
    /// <param name="nodes">Each is spelled as in a shape map, or is a bare IRI.</param>
    /// <param name="shape">Spelled likewise. Null for START.</param>
    public static ShapeMap Of(IEnumerable<string> nodes, string? shape, RdfGraph graph, ShexSchema schema) =>
        Diagnostics.Gather(_ =>
        {
            var map = new ShapeMap(graph, schema);
            var label = shape is null ? null : ReadAlone(shape.TrimStart('@'), map, reader => reader.ReadLabel());
            var target = map.TargetFor(label) ?? throw new ExchangeException(ErrorId.InvalidSchema, map.Lacks(label));
            target.Nodes.AddRange(nodes.SelectMany(node => ReadAlone(node, map, reader => reader.ReadSelector())));
            return map;
        });

    private static T ReadAlone<T>(string text, ShapeMap map, Func<ShapeMapReader, T> read)
    {
        var looksPrefixed =
            PrefixesOf(map.Graph.Prefixes, map.Schema.Prefixes).Namespaces.ContainsKey(text.Split(':')[0]);
        var isBareIri = IriText.IsValid(text) && (!looksPrefixed || text.Contains("://", StringComparison.Ordinal));
        using var characters = CharacterWindow.Open(SourceText.FromString(isBareIri ? $"<{text}>" : text));
        var tokens = new TokenCursor(new ShexScanner(characters));
        var result = read(new ShapeMapReader(map, tokens));
        tokens.Expect(TokenKind.End, "nothing more");
        return result;
    }

    private static Prefixes PrefixesOf(Prefixes first, Prefixes second) => first.Over(second).Over(Prefixes.Standard);

    private TermReader ReaderWith(Prefixes inherited) =>
        new(_tokens, _declared.BaseIri, _declared.Prefixes.Over(inherited));

    private void ReadAssociations(Diagnostics diagnostics, Operation operation)
    {
        ReadDirectives();
        var unknown = new HashSet<RdfTerm?>();
        while (_tokens.Current.Kind != TokenKind.End)
        {
            operation.ThrowIfStopped();
            var nodes = ReadSelector();
            var location = _tokens.Current.Location;
            var label = ReadShape();
            if (_map.TargetFor(label) is { } target)
            {
                target.Nodes.AddRange(nodes);
            }
            else if (unknown.Count < Wording.MostListed && unknown.Add(label))
            {
                diagnostics.Add(ErrorId.InvalidSchema, location, _map.Lacks(label));
            }

            if (_tokens.Current.Kind != TokenKind.End)
            {
                _tokens.ExpectSymbol(",", "before the next node");
            }
        }
    }

    private void ReadDirectives()
    {
        while (_tokens.Current.IsKeyword("PREFIX") || _tokens.Current.IsKeyword("BASE"))
        {
            (_tokens.Take().IsKeyword("BASE") ? _declared.ReadBase : (Action)_declared.ReadPrefix)();
        }
    }

    private List<int> ReadSelector()
    {
        if (!_tokens.TakeSymbol("{"))
        {
            return _tokens.Current.IsKeyword("SPARQL")
                ? throw Diagnostics.SyntaxError(
                    _tokens.Current.Location,
                    "A shape map cannot select by SPARQL.",
                    "Select with Invoke-RdfQuery, and pass the result to -Node.")
                : [_map.IdOf(ReadNode("a node, or a pattern such as {FOCUS a :Person}"))];
        }

        var subjects = _tokens.TakeKeyword("FOCUS");
        var subject = subjects ? null : ReadOtherEnd();
        var predicate = Nodes.ReadPredicate();
        var other = subjects ? ReadOtherEnd() : subject;
        if (!subjects)
        {
            _tokens.ExpectKeyword("FOCUS");
        }

        _tokens.ExpectSymbol("}", "to close the pattern");
        return _map.Select(subjects, predicate, other);
    }

    private RdfTerm? ReadOtherEnd() => _tokens.TakeKeyword("_") ? null : ReadNode("a node or '_'");

    private RdfTerm ReadNode(string expected) => _tokens.Current.Kind switch
    {
        TokenKind.BlankNode => RdfTerm.Blank(_tokens.Take().Text),

        // In "text"@START, the tag names the shape.
        TokenKind.String when IsStartTag(_tokens.Peek(1)) && EndsAssociation(_tokens.Peek(2)) =>
            RdfTerm.Literal(_tokens.Take().Text),
        _ => Nodes.AtLiteral ? Nodes.ReadLiteral() : RdfTerm.Iri(Nodes.ReadIri(expected)),
    };

    private RdfTerm? ReadShape()
    {
        if (IsStartTag(_tokens.Current))
        {
            _tokens.Take();
            return null;
        }

        _tokens.ExpectSymbol("@", "and a shape's label, such as @:Person,");
        return ReadLabel();
    }

    /// <summary>Null for START.</summary>
    private RdfTerm? ReadLabel() =>
        _tokens.TakeKeyword("START") ? null
        : _tokens.Current.Kind == TokenKind.BlankNode ? RdfTerm.Blank(_tokens.Take().Text)
        : Labels.AtIri ? RdfTerm.Iri(Labels.ReadIri())
        : throw _tokens.Unexpected("a shape's label", Wording.DidYouMean(_tokens.Current.Text, _map.Schema.Shapes));

    private static bool EndsAssociation(Token token) => token.Kind == TokenKind.End || token.IsSymbol(",");

    private static bool IsStartTag(Token token) =>
        token.Kind == TokenKind.LanguageTag && token.Text.Equals("START", StringComparison.OrdinalIgnoreCase);
}
