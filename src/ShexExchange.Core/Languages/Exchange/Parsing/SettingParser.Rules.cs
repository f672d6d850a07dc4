using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Settings;

// Rules: body => { head }.
internal sealed partial class SettingParser
{
    private void ReadRule()
    {
        if (!IsName(lexer.Current) && !_terms.AtLiteral)
        {
            throw lexer.Unexpected(
                "a declaration or a rule",
                lexer.Current.IsSymbol(";") || lexer.Current.IsSymbol(".") ? "A statement needs nothing to end it." : null);
        }

        var rule = new RuleSyntax(lexer.Current.Location);
        do
        {
            ReadBodyItem(rule);
        }
        while (lexer.TakeSymbol(","));

        _ = lexer.TakeSymbol("=>")
            ? rule
            : throw lexer.Unexpected("',' or '=>'", lexer.Current.IsKeyword("AND") ? "Join conditions with commas." : null);
        ReadHead(rule, graph: null);
        _syntax.Rules.Add(rule);
    }

    private void ReadBodyItem(RuleSyntax rule)
    {
        var afterName = 1;
        while (IsName(lexer.Current) && lexer.Peek(afterName).IsSymbol("."))
        {
            afterName += 2;
        }

        if (IsName(lexer.Current) && (lexer.Peek(afterName).IsSymbol("(") || lexer.Peek(afterName).IsKeyword("AS")))
        {
            var table = ReadQualifiedName("a table's name");
            rule.Atoms.Add(lexer.TakeKeyword("AS")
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
        if (lexer.TakeKeyword("IS"))
        {
            var comparison = lexer.TakeKeyword("NOT") ? Comparison.IsNotNull : Comparison.IsNull;
            lexer.ExpectKeyword("NULL");
            return new ConditionSyntax(left, comparison, null);
        }

        if (lexer.TakeKeyword("REFERENCES"))
        {
            return new ConditionSyntax(left, Comparison.Equal, ReadArgument(), Matching.ByReference);
        }

        if (lexer.TakeSymbol("="))
        {
            return new ConditionSyntax(left, Comparison.Equal, ReadArgument(), ReadMatching());
        }

        return lexer.TakeSymbol("!=")
            ? new ConditionSyntax(left, Comparison.NotEqual, ReadArgument())
            : throw lexer.Unexpected(
                "a row's arguments, AS, '=', '!=', REFERENCES or IS",
                "For any other condition, declare a table AS a query.");
    }

    private Matching ReadMatching()
    {
        if (!lexer.TakeKeyword("ON"))
        {
            return Matching.Exact;
        }

        lexer.ExpectKeyword("SERVER");
        return Matching.OnServer;
    }

    private TermSyntax ReadArgument()
    {
        var location = lexer.Current.Location;
        if (_terms.AtLiteral)
        {
            return new ConstantSyntax(_terms.ReadLiteral(), location);
        }

        // A dot with a space beside it ends a triple.
        var name = ReadName("a variable, a column or a constant");
        var selectsColumn = lexer.Current is { FollowsSpace: false } dot && dot.IsSymbol(".") && lexer.Peek(1) is { FollowsSpace: false } next
            && IsName(next);
        return new VariableSyntax(name, selectsColumn && lexer.TakeSymbol(".") ? lexer.Take() : null);
    }

    private void ReadHead(RuleSyntax rule, TermSyntax? graph)
    {
        lexer.ExpectSymbol("{", "to start the triples");
        while (!lexer.TakeSymbol("}"))
        {
            if (graph is null && lexer.Current.IsKeyword("GRAPH") && !lexer.Peek(1).IsSymbol("(") && lexer.TakeKeyword("GRAPH"))
            {
                ReadHead(rule, ReadTerm("the graph's name"));
                lexer.TakeSymbol(".");
                continue;
            }

            ReadTriples(rule, graph);
            if (!lexer.TakeSymbol(".") && !lexer.Current.IsSymbol("}") && !lexer.Current.IsKeyword("GRAPH"))
            {
                throw lexer.Unexpected("';', ',', '.' or '}'");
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
            var predicate = lexer.Current.IsWord("a") && !lexer.Peek(1).IsSymbol("(")
                ? new ConstantSyntax(RdfTerm.Iri(RdfVocabulary.Type), lexer.Take().Location)
                : ReadTerm("a predicate");
            do
            {
                rule.Triples.Add(new TripleSyntax(subject, predicate, ReadTerm("a value"), graph));
            }
            while (lexer.TakeSymbol(","));
        }
    }

    private bool AtEndOfTriples() => lexer.Current.IsSymbol(".") || lexer.Current.IsSymbol("}");

    private bool SkipSemicolons()
    {
        var found = false;
        while (lexer.TakeSymbol(";"))
        {
            found = true;
        }

        return found;
    }

    private TermSyntax ReadTerm(string expected)
    {
        var location = lexer.Current.Location;
        var term = _terms.AtIri ? new ConstantSyntax(RdfTerm.Iri(_terms.ReadIri()), location)
            : IsName(lexer.Current) && lexer.Peek(1).IsSymbol("(") ? new CallSyntax(lexer.Take(), ReadList(ReadArgument, mayBeEmpty: true))
            : IsName(lexer.Current) || _terms.AtLiteral ? ReadArgument()
            : throw lexer.Unexpected(expected);
        return lexer.Current.Kind == TokenKind.LanguageTag ? term with { Language = lexer.Take().Text }
            : lexer.TakeSymbol("^^") ? term with { Datatype = _terms.ReadIri("a datatype") }
            : lexer.TakeSymbol("@") ? term with { Shape = ReadShapeLabel() }
            : term;
    }
}
