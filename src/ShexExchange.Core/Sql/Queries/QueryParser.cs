using ShexExchange.Errors;

namespace ShexExchange.Sql;

/// <summary>
/// Reads a query in the grammar that the dialects share, with the commonest of their own forms. Only the database can
/// fault a query, so a part that is not understood, or lies too deep, becomes an unread part of the tree.
/// </summary>
internal sealed partial class QueryParser
{
    private const string SetOperators = "UNION INTERSECT EXCEPT";
    private const string LimitWords = "LIMIT OFFSET TOP FETCH FIRST NEXT ROW ROWS ONLY ALL PERCENT WITH TIES";

    private static readonly string[] DivertingClauses = ["INTO", "FOR XML", "FOR JSON"];

    private static readonly string[] Clauses =
    [
        .. DivertingClauses, "WHERE", "GROUP BY", "HAVING", "QUALIFY", "ORDER BY", "FETCH FIRST", "FETCH NEXT",
        "OPTION (", "FOR BROWSE", "FOR UPDATE", "FOR SHARE", "WITH DATA", "WITH NO DATA", "WITH CHECK OPTION",
        "WITH LOCAL CHECK", "WITH CASCADED CHECK",
    ];

    private static readonly string[] OneRow =
    [
        "LIMIT 1", "FETCH FIRST 1 ROW ONLY", "FETCH FIRST 1 ROWS ONLY", "FETCH FIRST ROW ONLY", "FETCH NEXT 1 ROW ONLY",
        "FETCH NEXT 1 ROWS ONLY", "FETCH NEXT ROW ONLY", "TOP 1", "TOP ( 1 )",
    ];

    private int _depth;

    private bool IsTooDeep => _depth > Limit.Nesting.Most;

    /// <summary>A text that is not SQL as far as we can tell is an <see cref="UnreadQuery"/>.</summary>
    public static QuerySyntax Parse(string sql, SourceDialect dialect)
    {
        try
        {
            return Parse(SqlCursor.Over(SqlText.Of(sql, dialect)));
        }
        catch (ExchangeException)
        {
            return new UnreadQuery();
        }
    }

    /// <summary>It fails only on a parenthesis that is never closed, or on too many around the whole.</summary>
    public static QuerySyntax Parse(SqlCursor sql)
    {
        // People put a `;` before T-SQL's WITH, too.
        sql.Accept(";");
        var query = new QueryParser().ReadQuery(sql.Until(";").Unwrapped());
        return sql.Rest.All(token => token.Is(";")) ? query : new CompoundQuery([query]);
    }

    private static bool AtQuery(SqlCursor sql) => sql.Peek().IsOneOf("SELECT WITH VALUES TABLE FROM");

    /// <summary>Some of these words are no keywords in T-SQL, so it is what follows them that tells.</summary>
    private static bool AtClause(SqlCursor sql) =>
        Array.Exists(Clauses, sql.At)
        || (sql.Peek().IsOneOf("LIMIT OFFSET")
            && (sql.Peek(1).Kind == SqlTokenKind.Number || sql.Peek(1).IsOneOf("ALL (")))
        || (sql.At("WINDOW") && sql.Peek(2).Is("AS"));

    private static bool AtFrom(SqlCursor sql) => sql.At("FROM") && !sql.Previous.Is("DISTINCT");

    private static SqlToken[] NamesAmong(SqlCursor sql) =>
        [.. sql.Rest.Where(token => token.IsName || token.Kind == SqlTokenKind.String)];

    private static RowLimit LimitOf(SqlCursor clause)
    {
        var text = string.Join(' ', clause.Rest.Select(token => token.Text));
        return OneRow.Contains(text, StringComparer.OrdinalIgnoreCase) ? RowLimit.One
            : clause.Rest.Any(token => token.IsName && !token.IsOneOf(LimitWords)) ? RowLimit.Computed
            : RowLimit.Some;
    }

    private static RowLimit ReadTop(SqlCursor select)
    {
        if (!select.At("TOP") || !(select.Peek(1).Is("(") || select.Peek(1).Kind == SqlTokenKind.Number))
        {
            return RowLimit.None;
        }

        var start = select.Copy();
        select.Next();
        select.Skip();
        select.AcceptAny("PERCENT WITH TIES", "PERCENT", "WITH TIES");
        return LimitOf(start.UpTo(select));
    }

    private static Grouping GroupingOf(SqlCursor list) => list.Rest switch
    {
        [var only] when only.Is("ALL") => Grouping.ByItems,
        [var first, ..] when first.IsOneOf("ALL DISTINCT") => Grouping.WithTotals,
        var all => all.Any(token => token.IsOneOf("ROLLUP CUBE SETS")) ? Grouping.WithTotals : Grouping.ByList,
    };

    /// <summary>The last word of an item that could not be read, if it looks like an alias.</summary>
    private static SqlToken? LikelyAlias(SqlCursor item) =>
        item.Rest is [.., var before, { IsName: true } last] && !last.IsOneOf("END NULL")
        && (before.Kind != SqlTokenKind.Symbol || before.IsOneOf(") ]")) && !IsSubscript(before, last, item.Sql)
            ? last
            : null;

    private QuerySyntax ReadQuery(SqlCursor sql)
    {
        _depth++;
        var query = IsTooDeep ? new UnreadQuery() : sql.Accept("WITH") ? ReadWith(sql) : ReadBranches(sql);
        _depth--;
        return query;
    }

    private WithQuery ReadWith(SqlCursor sql)
    {
        var (isRecursive, tables) = (sql.Accept("RECURSIVE"), new List<CommonTable>());
        do
        {
            var name = sql.Next();
            var columns = sql.At("(") ? NamesAmong(sql.Group()) : [];
            var hasQuery = sql.AcceptAny("AS NOT MATERIALIZED", "AS MATERIALIZED", "AS") && sql.At("(");
            var query = hasQuery ? ReadQuery(sql.Group()) : new UnreadQuery();

            // These add columns, and their lists hide where a further table begins.
            var added = sql.Peek().IsOneOf("SEARCH CYCLE") ? NamesAmong(sql.Until("SELECT")) : [];
            tables.Add(new CommonTable(name, columns, added is [] ? query : new UnreadQuery()));
            tables.AddRange(added.Select(each => new CommonTable(each, [], new UnreadQuery())));
        }
        while (sql.Accept(","));

        return new WithQuery(isRecursive, tables, ReadBranches(sql));
    }

    private QuerySyntax ReadBranches(SqlCursor sql)
    {
        List<QuerySyntax> branches = [ReadBranch(sql.Until(SetOperators))];
        while (!sql.AtEnd)
        {
            sql.Next();
            sql.AcceptAny("ALL", "DISTINCT");

            // An ORDER BY after the last branch belongs to the whole.
            branches.Add(ReadBranch(sql.Until($"{SetOperators} ORDER")));
            AddUnreadEnding(sql.Until(SetOperators), branches);
        }

        return branches is [var only] ? only : new CompoundQuery(branches);
    }

    /// <summary>
    /// A limit on the whole may read anything, such as a row around it, and so counts as an unread branch.
    /// </summary>
    private static void AddUnreadEnding(SqlCursor ending, List<QuerySyntax> branches)
    {
        ending.Until("LIMIT OFFSET FETCH");
        branches.AddRange(ending.AtEnd ? [] : [new UnreadQuery()]);
    }

    private QuerySyntax ReadBranch(SqlCursor sql)
    {
        if (sql.At("("))
        {
            List<QuerySyntax> branches = [ReadQuery(sql.Group())];
            var isWhole = sql.AtEnd;
            AddUnreadEnding(sql, branches);
            return isWhole ? branches[0] : new CompoundQuery(branches);
        }

        return sql.Accept("SELECT") ? ReadSelect(sql)
            : sql.Accept("TABLE") ? new SelectQuery([new StarItem(null)], ReadJoins(sql.Until(AtClause)))
            : new UnreadQuery();
    }

    private SelectQuery ReadSelect(SqlCursor sql)
    {
        var distinctOn = sql.Accept("DISTINCT ON") ? ReadList(sql.Group()) : [];
        var isDistinct = sql.Accept("DISTINCT");
        sql.Accept("ALL");
        var limit = ReadTop(sql);
        var items = ItemsOf(sql.Until(rest => AtFrom(rest) || AtClause(rest))).ConvertAll(ReadItem);
        var select = new SelectQuery(items, []) { IsDistinct = isDistinct, DistinctOn = distinctOn, Limit = limit };
        while (!sql.AtEnd)
        {
            var start = sql.Copy();
            sql.Next();
            sql.Until(rest => (AtFrom(rest) && start.At("INTO")) || AtClause(rest));
            select = WithClause(select, start.UpTo(sql));
        }

        return select;
    }

    private SelectQuery WithClause(SelectQuery select, SqlCursor clause) => clause switch
    {
        _ when clause.Accept("FROM") => select with { From = ReadJoins(clause) },
        _ when clause.Accept("WHERE") => select with { Where = [ReadWhole(clause)] },
        _ when clause.Accept("GROUP BY") => WithGroups(select, clause),
        _ when clause.Accept("HAVING") => select with { Having = [ReadWhole(clause)] },
        _ when clause.Accept("WINDOW") => select with { Windows = [.. clause.Items().SelectMany(ReadNamedWindow)] },
        _ when clause.Accept("QUALIFY") => select with { Qualify = [ReadWhole(clause)] },
        _ when clause.Accept("ORDER BY") => select with { OrderBy = ReadList(clause) },
        _ when clause.Peek().IsOneOf("LIMIT OFFSET FETCH") =>
            select with { Limit = new[] { select.Limit, LimitOf(clause) }.Max() },
        _ when clause.AcceptAny(DivertingClauses) => select with { IsDiverted = true },
        _ => select,
    };

    private SelectQuery WithGroups(SelectQuery select, SqlCursor list)
    {
        var grouping = GroupingOf(list);
        return select with { Grouping = grouping, GroupBy = grouping == Grouping.ByItems ? [] : ReadList(list) };
    }

    private IEnumerable<SqlExpression> ReadNamedWindow(SqlCursor definition)
    {
        definition.Until("(");
        return definition.AtEnd ? [] : ReadWindow(definition.Group()).Parts;
    }

    private SelectItem ReadItem(SqlCursor item)
    {
        var star = item.Copy();
        var source = star.Peek().IsName ? WrittenName.Read(star) : null;
        if (star.Accept(source is null ? "*" : ". *") && star.AtEnd)
        {
            return new StarItem(source);
        }

        string[] words = [.. NamesAmong(item).Select(token => token.Text)];
        var (whole, dialect) = (item.Copy(), item.Sql.Dialect);
        var value = TryExpression(item);
        var hasAlias = item.Rest.Count == (item.At("AS") ? 2 : 1)
            && item.Rest[^1] is { IsName: true } or { Kind: SqlTokenKind.String };
        if (value is not null && hasAlias)
        {
            return new ValueItem(value, item.Rest[^1], words);
        }

        var isRead = value is not null && item.AtEnd;
        if (!dialect.HasLeadingAliases || !whole.Peek(1).Is("="))
        {
            return new ValueItem(isRead ? value! : Unread(whole), isRead ? null : LikelyAlias(whole), words);
        }

        // Where the dialect is not known, `a = b` may be a column called `a` or a comparison.
        var right = isRead && value is SqlOperation { Form: "_ = _" } pair ? pair.Parts[1] : Unread(whole);
        return dialect.IsTransactSql
            ? new ValueItem(right, whole.Peek(), words)
            : new ValueItem(new UnreadExpression(MayCall: true, [right]), null, words);
    }
}
