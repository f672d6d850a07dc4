using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

// Rules, which are body => { head }, and views.
internal sealed partial class SettingParser
{
    private void ReadRule()
    {
        if (!IsName(tokens.Current) && !_terms.AtLiteral && !tokens.Current.IsSymbol("("))
        {
            var isTerminator = tokens.Current.IsSymbol(";") || tokens.Current.IsSymbol(".");
            var hint = isTerminator ? "A statement needs nothing to end it." : null;
            throw tokens.Unexpected("a declaration or a rule", hint);
        }

        var rule = new RuleSyntax(ReadBody());
        if (!tokens.TakeSymbol("=>"))
        {
            throw tokens.Unexpected("',' or '=>'");
        }

        ReadHead(rule, graph: null);
        _syntax.Rules.Add(rule);
    }

    private void ReadView()
    {
        var name = ReadName("the view's name");
        _beingDeclared = name.Text;
        tokens.ExpectSymbol("=", "and the view's rows and conditions");
        _syntax.Views.Add(new ViewSyntax(name, ReadBody()));
    }

    private BodySyntax ReadBody()
    {
        var (location, items) = (tokens.Current.Location, new List<BodyItemSyntax>());
        do
        {
            items.Add(ReadBodyItem());
        }
        while (tokens.TakeSymbol(","));

        var hint = tokens.Current.IsKeyword("AND") ? "Join conditions with commas."
            : tokens.Current.IsKeyword("OR") ? "Put the conditions of an OR in parentheses."
            : null;
        return hint is null || StartsRule()
            ? new BodySyntax(items, location)
            : throw tokens.Unexpected("',' or '=>'", hint);
    }

    private BodyItemSyntax ReadBodyItem()
    {
        var isNegated = tokens.Current.IsKeyword("NOT");
        if (AtExists(isNegated ? 1 : 0))
        {
            using var level = tokens.Nest();
            tokens.TakeKeyword("NOT");
            tokens.Take();
            tokens.Take();
            if (tokens.Current.IsKeyword("SELECT") && !StartsRule())
            {
                throw tokens.Unexpected(
                    "a row", "Write it as a rule's body, as in NOT EXISTS (Stock AS s, s.item = i.id).");
            }

            var body = ReadBody();
            return tokens.TakeSymbol(")") ? new ExistsSyntax(body, isNegated) : throw tokens.Unexpected("',' or ')'");
        }

        var afterName = AfterQualifiedName(0);
        if (afterName > 0
            && (tokens.Peek(afterName).IsKeyword("AS") || (afterName > 1 && tokens.Peek(afterName).IsSymbol("("))))
        {
            var table = ReadQualifiedName("a table's name");
            return tokens.TakeKeyword("AS")
                ? new AtomSyntax(table, [], ReadName("a name for the row"))
                : new AtomSyntax(table, tokens.ReadList(Expressions.ReadExpression, mayBeEmpty: true), null);
        }

        return ReadCondition();
    }

    /// <summary>A table may be called "exists", but its arguments do not begin with a row.</summary>
    private bool AtExists(int ahead) =>
        tokens.Peek(ahead).IsKeyword("EXISTS")
        && tokens.Peek(ahead + 1).IsSymbol("(")
        && (ahead > 0
            || (AfterQualifiedName(2) is > 2 and var next
                && (tokens.Peek(next).IsSymbol("(") || tokens.Peek(next).IsKeyword("AS"))));

    /// <summary>How far ahead the token is that follows a name with dots. If no name starts there, the same.</summary>
    private int AfterQualifiedName(int start)
    {
        var end = IsName(tokens.Peek(start)) ? start + 1 : start;
        while (end > start && tokens.Peek(end).IsSymbol("."))
        {
            end += 2;
        }

        return end;
    }

    private BodyItemSyntax ReadCondition()
    {
        var test = Expressions.ReadCondition();
        if (test is CallSyntax call && call.Name.IsKeyword("SPLIT") && tokens.TakeKeyword("AS"))
        {
            return call.Arguments
                is [var text, ConstantSyntax { Value: { Datatype: Xsd.String, Value: [_, ..] separator } }]
                ? new SplitSyntax(text, separator, ReadName("a name for each piece"))
                : throw Diagnostics.SyntaxError(
                    call.Location, "SPLIT takes a value, and a separator in quotes that is not empty.");
        }

        if (tokens.TakeKeyword("REFERENCES"))
        {
            return new ConditionSyntax(
                new ComparisonSyntax(test, Comparison.Equal, Expressions.ReadCondition()), Matching.ByReference);
        }

        if (test is ComparisonSyntax { Comparison: Comparison.Equal } && tokens.TakeKeyword("ON"))
        {
            tokens.ExpectKeyword("SERVER");
            return new ConditionSyntax(test, Matching.OnServer);
        }

        // A column of truth values is a condition by itself. A name alone is more likely a row that lacks its AS.
        return test is VariableSyntax { Column: null }
            && IsName(tokens.Current)
            && !tokens.Current.IsKeyword("AND")
            && !tokens.Current.IsKeyword("OR")
            && tokens.Current.Location.Line == test.Location.Line
            ? throw tokens.Unexpected("a row's arguments, AS or a comparison")
            : new ConditionSyntax(test);
    }

    private void ReadHead(RuleSyntax rule, TermSyntax? graph)
    {
        tokens.ExpectSymbol("{", "to start the triples");
        while (!tokens.TakeSymbol("}"))
        {
            if (graph is null && tokens.Current.IsKeyword("GRAPH") && !tokens.Peek(1).IsSymbol("("))
            {
                tokens.Take();
                ReadHead(rule, Expressions.ReadNode("the graph's name"));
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
        var subject = Expressions.ReadNode("a subject or '}'");
        if (AtEndOfTriples())
        {
            rule.Nodes.Add(subject);
        }

        for (var more = !AtEndOfTriples(); more; more = SkipSemicolons() && !AtEndOfTriples())
        {
            var predicate = tokens.Current.IsWord("a") && !tokens.Peek(1).IsSymbol("(")
                ? new ConstantSyntax(RdfTerm.Iri(RdfVocabulary.Type), tokens.Take().Location)
                : Expressions.ReadNode("a predicate");
            do
            {
                rule.Triples.Add(new TripleSyntax(subject, predicate, Expressions.ReadValue(), graph));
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
}
