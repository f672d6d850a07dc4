using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>
/// A place in one statement, or in one part of it. A phrase is keywords and symbols with spaces between them.
/// </summary>
/// <param name="end">The offset at which a missing token is reported.</param>
internal sealed class SqlCursor(SqlText sql, ArraySegment<SqlToken> tokens, int end)
{
    private int _index;

    public SqlText Sql => sql;

    public bool AtEnd => _index == tokens.Count;

    public SourceLocation Location => sql.Locate(Peek().Start);

    /// <summary>The tokens not yet read.</summary>
    public ArraySegment<SqlToken> Rest => tokens[_index..];

    /// <summary>Where the tokens not yet read stand.</summary>
    public SqlSpan Span => new(sql, Peek().Start, AtEnd ? end : tokens[^1].End);

    public static SqlCursor Over(SqlText sql) => new(sql, sql.Tokens().ToArray(), sql.Text.Length);

    public SqlToken Peek(int ahead = 0) =>
        _index + ahead < tokens.Count ? tokens[_index + ahead] : new SqlToken(SqlTokenKind.End, "", end, end);

    /// <summary>The token that was read last. Before the first, one of the kind End.</summary>
    public SqlToken Previous => _index > 0 ? tokens[_index - 1] : default;

    public SqlToken Next() => AtEnd ? Peek() : tokens[_index++];

    public bool At(string phrase) => LengthOf(phrase) > 0;

    public bool Accept(string phrase)
    {
        var length = LengthOf(phrase);
        _index += length;
        return length > 0;
    }

    public bool AcceptAny(params ReadOnlySpan<string> phrases)
    {
        foreach (var phrase in phrases)
        {
            if (Accept(phrase))
            {
                return true;
            }
        }

        return false;
    }

    public void Expect(string phrase)
    {
        if (!Accept(phrase))
        {
            throw Unexpected($"`{phrase}`");
        }
    }

    /// <summary>Reads a name, and gives it as the database keeps it.</summary>
    public string Name()
    {
        var isName = Peek().IsName || (Peek().Kind == SqlTokenKind.String && sql.Dialect.TakesStringsAsNames);
        var token = isName ? Next() : throw Unexpected("a name");
        return sql.Dialect.StoredName(token);
    }

    public QualifiedName QualifiedName()
    {
        List<string> parts = [Name()];
        while (Accept("."))
        {
            parts.Add(Name());
        }

        return new QualifiedName(parts);
    }

    /// <summary>Reads a name if one stands here, with as many parts as are names. T-SQL may leave one out.</summary>
    public QualifiedName? TryQualifiedName()
    {
        List<string> parts = Peek().IsName ? [Name()] : [];
        while (parts.Count > 0 && Accept("."))
        {
            parts.Add(Peek().IsName ? Name() : "");
        }

        return parts.Count > 0 ? new QualifiedName(parts) : null;
    }

    /// <summary>Reads a pair of parentheses, and gives what is between them.</summary>
    public SqlCursor Group()
    {
        var open = _index;
        Expect("(");
        for (var depth = 1; depth > 0; _index++)
        {
            if (AtEnd)
            {
                throw sql.SyntaxError(tokens[open].Start, "This `(` is never closed.");
            }

            depth += Peek().Nesting;
        }

        return new SqlCursor(sql, tokens[(open + 1)..(_index - 1)], tokens[_index - 1].Start);
    }

    /// <summary>
    /// What is inside any parentheses that stand around all the rest. If none do, this cursor itself.
    /// </summary>
    public SqlCursor Unwrapped()
    {
        var whole = this;
        for (var depth = 1; whole.At("("); depth++)
        {
            Limit.Nesting.Check(depth, whole.Location);
            var rest = whole.Copy();
            var inner = rest.Group();
            if (!rest.AtEnd)
            {
                break;
            }

            whole = inner;
        }

        return whole;
    }

    /// <summary>Passes one token, or a pair of parentheses with all that they hold.</summary>
    public void Skip()
    {
        if (At("("))
        {
            Group();
        }
        else
        {
            Next();
        }
    }

    /// <summary>Reads up to the first of these keywords or symbols that is not in parentheses, or to the end.</summary>
    public SqlCursor Until(string stops) => Until(rest => rest.Peek().IsOneOf(stops));

    /// <summary>Reads up to the first place outside parentheses at which this holds, or to the end.</summary>
    public SqlCursor Until(Func<SqlCursor, bool> isEnd)
    {
        var start = _index;
        while (!AtEnd && !isEnd(this))
        {
            Skip();
        }

        return new SqlCursor(sql, tokens[start.._index], Peek().Start);
    }

    /// <summary>What lies between this place and a later one in the same tokens. It reads nothing.</summary>
    public SqlCursor UpTo(SqlCursor later) => new(sql, Rest[..^later.Rest.Count], later.Peek().Start);

    /// <summary>Reads the rest as a list with commas.</summary>
    public List<SqlCursor> Items()
    {
        var items = new List<SqlCursor>();
        for (var more = !AtEnd; more; more = Accept(","))
        {
            items.Add(Until(","));
        }

        return items;
    }

    /// <summary>Whether the phrase stands in the rest, outside parentheses. It reads nothing.</summary>
    public bool Has(string phrase)
    {
        var ahead = Copy();
        while (!ahead.AtEnd && !ahead.At(phrase))
        {
            ahead.Skip();
        }

        return !ahead.AtEnd;
    }

    public SqlCursor Copy() => new(sql, Rest, end);

    public ExchangeException Unexpected(string expected) =>
        sql.SyntaxError(
            Peek().Start,
            AtEnd ? $"Expected {expected} here." : $"Expected {expected}, but found {Wording.Quote(Peek().Text)}.");

    private int LengthOf(ReadOnlySpan<char> phrase)
    {
        var length = 0;
        foreach (var word in phrase.Split(' '))
        {
            if (!Peek(length++).Is(phrase[word]))
            {
                return 0;
            }
        }

        return length;
    }
}
