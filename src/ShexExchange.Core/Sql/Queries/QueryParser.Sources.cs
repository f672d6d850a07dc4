namespace ShexExchange.Sql;

// What follows FROM.
internal sealed partial class QueryParser
{
    private const string JoinWords = "NATURAL INNER CROSS OUTER FULL LEFT RIGHT";

    /// <summary>DuckDB's. Anywhere but before a join, each may be an alias.</summary>
    private const string RareJoinWords = "SEMI ANTI ASOF POSITIONAL";

    private const string NoAliases = "PIVOT UNPIVOT FOR TABLESAMPLE INDEXED NOT WITH";

    /// <summary><c>LEFT</c> and <c>RIGHT</c> are functions too.</summary>
    private static bool AtNextSource(SqlCursor from) =>
        from.Peek().IsOneOf(", JOIN APPLY")
        || (from.Peek().IsOneOf(JoinWords) && !from.Peek(1).Is("("))
        || (from.Peek().IsOneOf(RareJoinWords) && from.Peek(1).IsOneOf("JOIN LEFT RIGHT FULL INNER"));

    /// <param name="words">Those before a source, without T-SQL's hints of how to join.</param>
    private static JoinKind KindOf(IEnumerable<SqlToken> words) =>
        string.Join(' ', words.Where(word => !word.Is("NATURAL")).Select(word => word.Text.ToUpperInvariant())) switch
        {
            "" or "," => JoinKind.Listed,
            "JOIN" or "INNER JOIN" or "CROSS JOIN" or "CROSS APPLY" => JoinKind.Inner,
            "LEFT JOIN" or "LEFT OUTER JOIN" or "OUTER APPLY" => JoinKind.Left,
            "RIGHT JOIN" or "RIGHT OUTER JOIN" => JoinKind.Right,
            "FULL JOIN" or "FULL OUTER JOIN" => JoinKind.Full,
            _ => JoinKind.Unread,
        };

    private static SqlSource WithSuffixes(SqlSource source, SqlCursor sql)
    {
        var isHistory = sql.Accept("FOR SYSTEM_TIME ALL");
        var hasAlias = sql.Accept("AS") || (sql.Peek().IsName && !sql.Peek().IsOneOf(NoAliases));
        var alias = hasAlias ? sql.Next() : (SqlToken?)null;
        var names = sql.At("(") ? NamesAmong(sql.Group()) : [];
        if (sql.At("WITH (") && source is NamedSource)
        {
            sql.Next();
            sql.Skip();
        }

        var suffix = sql.Has("PIVOT") || sql.Has("UNPIVOT") ? SourceSuffix.Pivot
            : !sql.AtEnd ? SourceSuffix.Unread
            : isHistory ? SourceSuffix.History
            : SourceSuffix.None;
        return source with { Alias = alias, ColumnNames = names, Suffix = suffix };
    }

    private List<SqlJoin> ReadJoins(SqlCursor from)
    {
        var (joins, words) = (new List<SqlJoin>(), Array.Empty<SqlToken>());
        while (!from.AtEnd)
        {
            joins.Add(ReadJoin(words, UntilOutsideBrackets(from, AtNextSource)));
            words = [.. from.Until(", JOIN APPLY").Rest.Where(word => !word.IsOneOf("HASH LOOP MERGE")), from.Next()];
        }

        return joins;
    }

    private SqlJoin ReadJoin(SqlToken[] words, SqlCursor sql)
    {
        var join = new SqlJoin(KindOf(words), new UnreadSource())
        {
            IsNatural = words.Any(word => word.Is("NATURAL")),
            IsLateral = sql.Accept("LATERAL") || words.Any(word => word.Is("APPLY")),
        };
        join = join with { Source = ReadSource(sql.Until("ON USING")) };
        while (!sql.AtEnd)
        {
            var (isOn, clause) = (sql.Next().Is("ON"), sql.Until("ON USING"));
            join = isOn || !clause.At("(")
                ? join with { On = [.. join.On, isOn ? ReadWhole(clause) : Unread(clause)] }
                : join with { Using = ReadList(clause.Group()) };

            // A second condition is an earlier join's, as in `a LEFT JOIN b JOIN c ON ... ON ...`.
            join = sql.AtEnd ? join : join with { Kind = JoinKind.Unread };
        }

        return join;
    }

    private SqlSource ReadSource(SqlCursor sql)
    {
        sql.Accept("ONLY");
        if (sql.At("("))
        {
            return WithSuffixes(ReadNestedSource(sql.Group()), sql);
        }

        if (sql.Peek().IsName && WrittenName.Read(sql) is var name && !sql.Peek().IsOneOf("( ."))
        {
            return WithSuffixes(new NamedSource(name), sql);
        }

        sql.Until("(");
        sql.Skip();
        sql.Accept("WITH ORDINALITY");
        return WithSuffixes(new UnreadSource(), sql);
    }

    private SqlSource ReadNestedSource(SqlCursor inner)
    {
        _depth++;
        SqlSource source = IsTooDeep ? new UnreadSource()
            : !AtQuery(inner) && inner.Has("JOIN") ? new JoinedSource(ReadJoins(inner))
            : new QuerySource(ReadQuery(inner));
        _depth--;
        return source;
    }
}
