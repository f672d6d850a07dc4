using ShexExchange.Errors;

namespace ShexExchange.Sql;

/// <summary>
/// A <c>DO</c> block of PL/pgSQL. It is first read whole into steps, so that one which cannot be read has changed
/// nothing and can be taken as opaque. The steps then apply its statements, each branch under its condition.
/// </summary>
internal sealed class CodeBlock(ScriptRun run)
{
    private const string EndsOfList = "END ELSE ELSIF ELSEIF EXCEPTION WHEN";

    private readonly SkippableStretch _rest = new(run);
    private int _depth;
    private int _loops;

    /// <summary>The code of a block or a routine, and where it starts if it is PL/pgSQL.</summary>
    /// <param name="definition">What follows <c>DO</c>, or a routine's name.</param>
    public static (string Code, int? Start) BodyOf(SqlCursor definition)
    {
        var (whole, language, body) = (definition.Span.Text, "plpgsql", (SqlToken?)null);
        for (; !definition.AtEnd && !definition.Peek().IsOneOf("ATOMIC RETURN"); definition.Skip())
        {
            if (definition.Previous.Is("LANGUAGE"))
            {
                language = definition.Peek().Text.ToLowerInvariant();
            }
            else if (definition.Peek().Kind == SqlTokenKind.String && !definition.Previous.IsOneOf("TO = ,"))
            {
                body ??= definition.Peek();
            }
        }

        return (body, language) switch
        {
            ({ } text, "plpgsql") => (text.Text, text.Start),
            ({ } text, not "sql") => (ReachFinder.Flatten(text.Text), null),
            _ => (body?.Text ?? whole, null),
        };
    }

    public void Apply(SqlSpan statement, SqlCursor definition)
    {
        var (code, start) = BodyOf(definition);
        if (run.Assurances.Name(statement))
        {
            run.Opaque.NoteGap();
        }
        else if (start is not null && TryRead(statement.Sql.Excerpt(start.Value, code)) is { } steps)
        {
            run.Player.Nested(statement.Location, steps);
            _rest.End();
        }
        else
        {
            run.Opaque.Run(statement, run.Opaque.Finder.OfCode(code));
        }
    }

    private static Action InTurn(List<Action> steps) => () => steps.ForEach(step => step());

    private Action? TryRead(SqlText body)
    {
        try
        {
            var code = SqlCursor.Over(body);
            var steps = ReadStatement(code);
            return code.AtEnd ? steps : null;
        }
        catch (ExchangeException error) when (error.Id == ErrorId.SyntaxError)
        {
            return null;
        }
    }

    private List<Action> ReadList(SqlCursor code)
    {
        Limit.Nesting.Check(++_depth, code.Location);
        var steps = new List<Action>();
        while (!code.AtEnd && !code.Peek().IsOneOf(EndsOfList))
        {
            run.Operation.ThrowIfStopped();
            steps.Add(ReadStatement(code));
        }

        _depth--;
        return steps;
    }

    private Action ReadStatement(SqlCursor code)
    {
        if (code.Accept("< <"))
        {
            code.Name();
            code.Expect("> >");
        }

        var step = code.Peek().Text.ToUpperInvariant() switch
        {
            "DECLARE" or "BEGIN" => ReadBlock(code),
            "IF" => ReadIf(code),
            "CASE" => ReadCase(code),
            "LOOP" or "WHILE" or "FOR" or "FOREACH" => ReadLoop(code),
            "ROLLBACK" => throw code.Unexpected("a statement that can be followed"),
            _ => ReadPlain(code.Until(";")),
        };
        if (!code.AtEnd)
        {
            code.Expect(";");
        }

        return step;
    }

    /// <summary>If a handler catches an error, all that the block did is taken back.</summary>
    private Action ReadBlock(SqlCursor code)
    {
        var declarations = Evaluate(code.Until("BEGIN"));
        var owner = code.Span with { End = code.Peek().End };
        code.Expect("BEGIN");
        var (body, handlers) = (ReadList(code), new List<Action>());
        var (catchesDuplicates, catchesMore) = (false, false);
        for (code.Accept("EXCEPTION"); code.Accept("WHEN");)
        {
            var errors = code.Until("THEN").Rest;
            code.Expect("THEN");
            var isDuplicate = errors.All(error =>
                error.Is("OR") || error.Text.StartsWith("duplicate_", StringComparison.OrdinalIgnoreCase));
            var fails = code.At("RAISE ;") || code.At("RAISE EXCEPTION");
            catchesDuplicates |= isDuplicate && !fails;
            catchesMore |= !isDuplicate && !fails;
            handlers.AddRange(ReadList(code));
        }

        ReadEnd(code, "END");
        var guard = catchesMore || body.Count > 1 ? Guard.Unknown : Guard.UnlessDuplicate;
        return catchesDuplicates || catchesMore
            ? InTurn([declarations, () => run.Branches.Choose(owner, guard, InTurn(body), InTurn(handlers))])
            : InTurn([declarations, .. body]);
    }

    private Action ReadIf(SqlCursor code)
    {
        Limit.Nesting.Check(++_depth, code.Location);
        var start = code.Next().Start;
        var test = code.Until("THEN");
        var owner = test.Span with { Start = start };
        code.Expect("THEN");
        var (evaluate, then) = (Evaluate(test), InTurn(ReadList(code)));
        var continues = code.Peek().IsOneOf("ELSIF ELSEIF");
        var otherwise = continues ? ReadIf(code) : code.Accept("ELSE") ? InTurn(ReadList(code)) : null;
        if (!continues)
        {
            code.Expect("END IF");
        }

        _depth--;
        return InTurn([evaluate, () => run.Branches.Choose(owner, Guard.Read(test, run.Draft), then, otherwise)]);
    }

    private Action ReadCase(SqlCursor code)
    {
        var head = code.Until("WHEN");
        var steps = new List<Action> { Evaluate(head) };
        while (code.Peek().IsOneOf("WHEN ELSE"))
        {
            if (code.Next().Is("WHEN"))
            {
                steps.Add(Evaluate(code.Until("THEN")));
                code.Expect("THEN");
            }

            steps.Add(Perhaps(head.Span, ReadList(code)));
        }

        code.Expect("END CASE");
        return InTurn(steps);
    }

    private Action ReadLoop(SqlCursor code)
    {
        var head = code.Until("LOOP");
        code.Expect("LOOP");
        _loops++;
        var body = ReadList(code);
        _loops--;
        ReadEnd(code, "END LOOP");
        return InTurn([Evaluate(head), Perhaps(head.Span, body)]);
    }

    private static void ReadEnd(SqlCursor code, string phrase)
    {
        code.Expect(phrase);
        code.TryQualifiedName();
    }

    private Action ReadPlain(SqlCursor statement)
    {
        if (statement.Peek().IsOneOf("CREATE ALTER DROP DO SET RESET"))
        {
            return AsSql(statement.Span, () => new StatementReader(run).Apply(statement));
        }

        if (statement.Rest is [var execute, { Kind: SqlTokenKind.String } text] && execute.Is("EXECUTE"))
        {
            return AsSql(statement.Span, () => run.Player.Execute(statement.Sql.Excerpt(text.Start, text.Text)));
        }

        // An EXIT with a label may leave a block, where one without leaves only its loop.
        var leavesLoop = _loops > 0 && (statement.Rest.Count == 1 || statement.Peek(1).Is("WHEN"));
        if (statement.At("RETURN") || (statement.At("EXIT") && !leavesLoop))
        {
            return () => _rest.Begin(statement.Location);
        }

        return Evaluate(statement);
    }

    /// <summary>After a <c>RETURN</c> that may have run, a statement that would fail is no mistake.</summary>
    private Action AsSql(SqlSpan statement, Action apply) => () =>
    {
        var wasConditional = run.Changes.IsConditional;
        run.Changes.IsConditional |= _rest.HasBegun;
        try
        {
            apply();
        }
        catch (ExchangeException error) when (error.Id == ErrorId.SyntaxError)
        {
            run.Opaque.Report(statement);
        }
        finally
        {
            run.Changes.IsConditional = wasConditional;
        }
    };

    private Action Perhaps(SqlSpan owner, List<Action> steps) =>
        () => run.Branches.Choose(owner, Guard.Unknown, InTurn(steps));

    /// <summary>Any expression may call a routine, and <c>EXECUTE</c> runs a string.</summary>
    private Action Evaluate(SqlCursor code)
    {
        var span = code.Span;
        var mayRunCode = !code.At("RAISE") && code.Rest.Any(token => token.IsOneOf("( EXECUTE"));
        return () =>
        {
            if (mayRunCode)
            {
                run.Opaque.Run(span, run.Opaque.Finder.OfStatement(span));
            }
        };
    }
}
