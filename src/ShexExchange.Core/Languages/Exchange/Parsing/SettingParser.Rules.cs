using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

// Rules: body => { head }.
internal sealed partial class SettingParser
{
    private void ReadRule()
    {
        if (!IsName(tokens.Current) && !_terms.AtLiteral)
        {
            var isTerminator = tokens.Current.IsSymbol(";") || tokens.Current.IsSymbol(".");
            var hint = isTerminator ? "A statement needs nothing to end it." : null;
            throw tokens.Unexpected("a declaration or a rule", hint);
        }

        var rule = new RuleSyntax(tokens.Current.Location);
        do
        {
            ReadBodyItem(rule);
        }
        while (tokens.TakeSymbol(","));

        if (!tokens.TakeSymbol("=>"))
        {
            var hint = tokens.Current.IsKeyword("AND") ? "Join conditions with commas." : null;
            throw tokens.Unexpected("',' or '=>'", hint);
        }

        ReadHead(rule, graph: null);
        _syntax.Rules.Add(rule);
    }

    private void ReadBodyItem(RuleSyntax rule)
    {
        var afterName = 1;
        while (IsName(tokens.Current) && tokens.Peek(afterName).IsSymbol("."))
        {
            afterName += 2;
        }

        if (IsName(tokens.Current) && (tokens.Peek(afterName).IsSymbol("(") || tokens.Peek(afterName).IsKeyword("AS")))
        {
            var table = ReadQualifiedName("a table's name");
            rule.Atoms.Add(tokens.TakeKeyword("AS")
                ? new AtomSyntax(table, [], ReadName("a name for the row"))
                : new AtomSyntax(table, ReadList(ReadArgument, mayBeEmpty: true), null));
        }
        else
        {
            rule.Conditions.Add(ReadCondition());
        }
    }

    private ConditionSyntax ReadCondition()
    {
        var left = ReadArgument();
        if (tokens.TakeKeyword("IS"))
        {
            var comparison = tokens.TakeKeyword("NOT") ? Comparison.IsNotNull : Comparison.IsNull;
            tokens.ExpectKeyword("NULL");
            return new ConditionSyntax(left, comparison, null);
        }

        if (tokens.TakeKeyword("REFERENCES"))
        {
            return new ConditionSyntax(left, Comparison.Equal, ReadArgument(), Matching.ByReference);
        }

        if (tokens.TakeSymbol("="))
        {
            return new ConditionSyntax(left, Comparison.Equal, ReadArgument(), ReadMatching());
        }

        return tokens.TakeSymbol("!=")
            ? new ConditionSyntax(left, Comparison.NotEqual, ReadArgument())
            : throw tokens.Unexpected(
                "a row's arguments, AS, '=', '!=', REFERENCES or IS",
                "For any other condition, declare a table AS a query.");
    }

    private Matching ReadMatching()
    {
        if (!tokens.TakeKeyword("ON"))
        {
            return Matching.Exact;
        }

        tokens.ExpectKeyword("SERVER");
        return Matching.OnServer;
    }

    private TermSyntax ReadArgument()
    {
        var location = tokens.Current.Location;
        if (_terms.AtLiteral)
        {
            return new ConstantSyntax(_terms.ReadLiteral(), location);
        }

        // A dot with a space beside it ends a triple.
        var name = ReadName("a variable, a column or a constant");
        var selectsColumn = tokens.Current is { Kind: TokenKind.Symbol, Text: ".", FollowsSpace: false }
            && tokens.Peek(1) is { FollowsSpace: false } next
            && IsName(next);
        return new VariableSyntax(name, selectsColumn && tokens.TakeSymbol(".") ? tokens.Take() : null);
    }

    private void ReadHead(RuleSyntax rule, TermSyntax? graph)
    {
        tokens.ExpectSymbol("{", "to start the triples");
        while (!tokens.TakeSymbol("}"))
        {
            if (graph is null && tokens.Current.IsKeyword("GRAPH") && !tokens.Peek(1).IsSymbol("("))
            {
                tokens.Take();
                ReadHead(rule, ReadTerm("the graph's name"));
                tokens.TakeSymbol(".");
                continue;
            }

            ReadTriples(rule, graph);
            if (!tokens.TakeSymbol(".") && !tokens.Current.IsSymbol("}") && !tokens.Current.IsKeyword("GRAPH"))
            {
                throw tokens.Unexpected("';', ',', '.' or '}'");
            }
        }
    }

    private void ReadTriples(RuleSyntax rule, TermSyntax? graph)
    {
        var subject = ReadTerm("a subject or '}'");
        if (AtEndOfTriples())
        {
            rule.Nodes.Add(subject);
        }

        for (var more = !AtEndOfTriples(); more; more = SkipSemicolons() && !AtEndOfTriples())
        {
            var predicate = tokens.Current.IsWord("a") && !tokens.Peek(1).IsSymbol("(")
                ? new ConstantSyntax(RdfTerm.Iri(RdfVocabulary.Type), tokens.Take().Location)
                : ReadTerm("a predicate");
            do
            {
                rule.Triples.Add(new TripleSyntax(subject, predicate, ReadTerm("a value"), graph));
            }
            while (tokens.TakeSymbol(","));
        }
    }

    private bool AtEndOfTriples() => tokens.Current.IsSymbol(".") || tokens.Current.IsSymbol("}");

    private bool SkipSemicolons()
    {
        var found = false;
        while (tokens.TakeSymbol(";"))
        {
            found = true;
        }

        return found;
    }

    private TermSyntax ReadTerm(string expected)
    {
        var location = tokens.Current.Location;
        var term = _terms.AtIri ? new ConstantSyntax(RdfTerm.Iri(_terms.ReadIri()), location)
            : IsName(tokens.Current) && tokens.Peek(1).IsSymbol("(")
                ? new CallSyntax(tokens.Take(), ReadList(ReadArgument, mayBeEmpty: true))
            : IsName(tokens.Current) || _terms.AtLiteral ? ReadArgument()
            : throw tokens.Unexpected(expected);
        return tokens.Current.Kind == TokenKind.LanguageTag ? term with { Language = tokens.Take().Text }
            : tokens.TakeSymbol("^^") ? term with { Datatype = _terms.ReadIri("a datatype") }
            : tokens.TakeSymbol("@") ? term with { Shape = ReadShapeLabel() }
            : term;
    }
}
