using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Parses Turtle 1.1 and TriG 1.1, handing on each triple as it is read.</summary>
internal sealed class TurtleParser
{
    private static readonly RdfTerm First = RdfTerm.Iri(RdfVocabulary.First);
    private static readonly RdfTerm Rest = RdfTerm.Iri(RdfVocabulary.Rest);
    private static readonly RdfTerm Nil = RdfTerm.Iri(RdfVocabulary.Nil);

    private readonly TokenCursor _tokens;
    private readonly TermReader _terms;
    private readonly bool _allowsGraphs;
    private readonly Action<ParsedTriple> _found;
    private readonly BlankLabels _blanks = new();
    private RdfTerm? _graph;

    private TurtleParser(TermReader terms, bool allowsGraphs, Action<ParsedTriple> found) =>
        (_tokens, _terms, _allowsGraphs, _found) = (terms.Tokens, terms, allowsGraphs, found);

    /// <returns>The prefixes and the base as they stand at the end of the text.</returns>
    public static (Prefixes Prefixes, string? BaseIri) Parse(
        SourceText source, bool allowsGraphs, string? baseIri, Action<ParsedTriple> found)
    {
        using var text = CharacterWindow.Open(source);
        var tokens = new TokenCursor(new TurtleScanner(text));
        var terms = new TermReader(tokens, baseIri, Prefixes.None);
        var parser = new TurtleParser(terms, allowsGraphs, found);
        while (tokens.Current.Kind != TokenKind.End)
        {
            if (!parser.TryReadDirective() && !parser.TryReadGraph())
            {
                parser.ReadTriples();
                parser.ReadFullStop();
            }
        }

        return (terms.Prefixes, terms.BaseIri);
    }

    private bool AtAnonymous => _tokens.Current.IsSymbol("[") && _tokens.Peek(1).IsSymbol("]");

    private bool AtLabel => _terms.AtIri || _tokens.Current.Kind == TokenKind.BlankNode || AtAnonymous;

    private bool AtPredicate => _terms.AtIri || _tokens.Current.IsWord("a");

    private bool TryReadDirective()
    {
        var token = _tokens.Current;
        var hasAtSign = token.Kind == TokenKind.LanguageTag;
        var isPrefix = hasAtSign ? token.Text == "prefix" : token.IsKeyword("PREFIX");
        if (!isPrefix && !(hasAtSign ? token.Text == "base" : token.IsKeyword("BASE")))
        {
            return false;
        }

        _tokens.Take();
        (isPrefix ? (Action)_terms.ReadPrefix : _terms.ReadBase)();
        if (hasAtSign)
        {
            _tokens.ExpectSymbol(".", $"after @{token.Text}");
        }

        return true;
    }

    private void ReadFullStop()
    {
        if (_tokens.Current.Kind is TokenKind.Iri or TokenKind.BlankNode && _tokens.Peek(1).IsSymbol("."))
        {
            throw _tokens.Unexpected("'.'", "If the text is N-Quads, name it .nq or give -Format NQuads.");
        }

        _tokens.ExpectSymbol(".", "at the end of the statement");
    }

    private bool TryReadGraph()
    {
        var isNamed = _tokens.Current.IsKeyword("GRAPH")
            || (AtLabel && _tokens.Peek(AtAnonymous ? 2 : 1).IsSymbol("{"));
        if (!isNamed && !_tokens.Current.IsSymbol("{"))
        {
            return false;
        }

        if (!_allowsGraphs)
        {
            throw Diagnostics.SyntaxError(
                _tokens.Current.Location,
                "Turtle has no graphs in braces.",
                "If the text is TriG, name it .trig or give -Format TriG.");
        }

        _tokens.TakeKeyword("GRAPH");
        _graph =
            !isNamed ? null : AtLabel ? ReadNode("the graph's name") : throw _tokens.Unexpected("the graph's name");
        _tokens.ExpectSymbol("{");
        for (var more = true; more && !_tokens.Current.IsSymbol("}"); more = _tokens.TakeSymbol("."))
        {
            ReadTriples();
        }

        _tokens.ExpectSymbol("}", "at the end of the graph");
        _graph = null;
        return true;
    }

    private void ReadTriples()
    {
        var mayStandAlone = _tokens.Current.IsSymbol("[") && !AtAnonymous;
        var subject = ReadNode("a subject");
        if (!mayStandAlone || AtPredicate)
        {
            ReadProperties(subject);
        }
    }

    private void ReadProperties(RdfTerm subject)
    {
        bool more;
        do
        {
            var predicate = RdfTerm.Iri(_terms.ReadPredicate());
            do
            {
                ReadObject(subject, predicate);
            }
            while (_tokens.TakeSymbol(","));

            for (more = false; _tokens.TakeSymbol(";");)
            {
                more = AtPredicate;
            }
        }
        while (more);
    }

    private void ReadObject(RdfTerm subject, RdfTerm predicate)
    {
        var location = _tokens.Current.Location;
        var value = _terms.AtLiteral ? _terms.ReadLiteral() : ReadNode("an object");
        _found(new ParsedTriple(subject, predicate, value, _graph, location));
    }

    private RdfTerm ReadNode(string expected) =>
        _tokens.Current.Kind == TokenKind.BlankNode ? _blanks.Named(_tokens.Take().Text)
        : _tokens.TakeSymbol("[") ? ReadBracketed()
        : _tokens.TakeSymbol("(") ? ReadCollection()
        : RdfTerm.Iri(_terms.ReadIri(expected));

    private RdfTerm ReadBracketed()
    {
        using var level = _tokens.Nest();
        var node = _blanks.Fresh();
        if (!_tokens.Current.IsSymbol("]"))
        {
            ReadProperties(node);
        }

        _tokens.ExpectSymbol("]");
        return node;
    }

    private RdfTerm ReadCollection()
    {
        using var level = _tokens.Nest();
        var head = NextCell();
        for (var cell = head; cell != Nil;)
        {
            ReadObject(cell, First);
            var (location, next) = (_tokens.Current.Location, NextCell());
            _found(new ParsedTriple(cell, Rest, next, _graph, location));
            cell = next;
        }

        return head;

        RdfTerm NextCell() => _tokens.TakeSymbol(")") ? Nil : _blanks.Fresh();
    }
}
