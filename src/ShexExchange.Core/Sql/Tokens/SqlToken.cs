namespace ShexExchange.Sql;

internal enum SqlTokenKind
{
    End,

    /// <summary>A keyword, or a name without quotes.</summary>
    Word,
    QuotedName,
    String,
    Number,
    Symbol,

    /// <summary>
    /// A line for sqlcmd, psql or sqlite3 and not for the server, such as <c>GO</c> or <c>\connect</c>.
    /// </summary>
    Directive,
}

/// <param name="Text">Without its quotes, if it has any.</param>
internal readonly record struct SqlToken(SqlTokenKind Kind, string Text, int Start, int End)
{
    public bool IsName => Kind is SqlTokenKind.Word or SqlTokenKind.QuotedName;

    /// <summary>What it adds to the depth of parentheses.</summary>
    public int Nesting => Is("(") ? 1 : Is(")") ? -1 : 0;

    /// <summary>Whether it is this keyword, in any case, or this symbol.</summary>
    public bool Is(ReadOnlySpan<char> text) =>
        Kind is SqlTokenKind.Word or SqlTokenKind.Symbol && text.Equals(Text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is one of the keywords or symbols in a list that spaces separate.</summary>
    public bool IsOneOf(ReadOnlySpan<char> list)
    {
        foreach (var word in list.Split(' '))
        {
            if (Is(list[word]))
            {
                return true;
            }
        }

        return false;
    }
}
