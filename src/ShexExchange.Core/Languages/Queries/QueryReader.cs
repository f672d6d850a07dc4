using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// Follows a query's scopes, and finds the tables and columns that it names and a database lacks. It reports a name
/// only where that can mean nothing else: whatever it does not understand may supply any column. Each method that
/// returns columns gives null where they are not known.
/// </summary>
internal sealed partial class QueryReader(RelationalSchema database)
{
    private const string SetOperators = "UNION INTERSECT EXCEPT";

    /// <summary>Clauses that hold expressions.</summary>
    private static readonly string[] Clauses = ["WHERE", "GROUP BY", "HAVING", "QUALIFY", "ORDER BY"];

    private static readonly string[] OtherClauses =
        ["OPTION (", "FETCH FIRST", "FETCH NEXT", "FOR XML", "FOR JSON", "FOR BROWSE", "FOR UPDATE", "FOR SHARE", ";"];

    private int _depth;

    public List<Table> Tables { get; } = [];

    public List<WrittenName> MissingTables { get; } = [];

    public List<WrittenName> MissingColumns { get; } = [];

    public IReadOnlyList<string>? ReadQuery(SqlCursor query, NamesInScope? outer = null)
    {
        Limit.Nesting.Check(++_depth, query.Location);
        var scope = new NamesInScope(outer);
        if (query.Accept("WITH"))
        {
            ReadCommonTables(query, scope);
        }

        var columns = ReadBranch(query.Until(SetOperators), scope);

        // An ORDER BY after the last branch goes by the names of the first.
        while (!query.AtEnd)
        {
            query.Next();
            query.AcceptAny("ALL", "DISTINCT");
            ReadBranch(query.Until($"{SetOperators} ORDER"), scope);
            query.Until(SetOperators);
        }

        _depth--;
        return columns;
    }

    /// <summary>Some of these words are no keywords in T-SQL, so it is what follows them that tells.</summary>
    private static bool AtClause(SqlCursor sql) =>
        Array.Exists(Clauses, sql.At) || Array.Exists(OtherClauses, sql.At)
        || (sql.Peek().IsOneOf("LIMIT OFFSET") && (sql.Peek(1).Kind == SqlTokenKind.Number || sql.Peek(1).Is("ALL")))
        || (sql.At("WINDOW") && sql.Peek(2).Is("AS"));

    private static SqlCursor ReadUntil(SqlCursor sql, Func<SqlCursor, bool> isEnd)
    {
        var tokens = sql.Rest;
        while (!sql.AtEnd && !isEnd(sql))
        {
            sql.Skip();
        }

        return new SqlCursor(sql.Sql, tokens[..^sql.Rest.Count], sql.Peek().Start);
    }

    private static string[] NamesAmong(SqlCursor sql) =>
        [.. sql.Rest.Where(token => token.IsName || token.Kind == SqlTokenKind.String).Select(token => token.Text)];

    /// <summary>A list of names may rename only the first columns, so the query's own still count.</summary>
    private static IReadOnlyList<string>? Renamed(IReadOnlyList<string>? columns, string[] names) =>
        columns is null ? null : [.. names, .. columns];

    /// <summary>One may read itself or a later one, so all their names are known from the start.</summary>
    private void ReadCommonTables(SqlCursor query, NamesInScope scope)
    {
        query.Accept("RECURSIVE");
        var definitions = new List<(string Name, string[] Columns, SqlCursor? Body)>();
        do
        {
            var name = query.Next().Text;
            var columns = query.At("(") ? NamesAmong(query.Group()) : [];
            var hasBody = query.AcceptAny("AS NOT MATERIALIZED", "AS MATERIALIZED", "AS");
            var body = hasBody ? query.Group() : null;
            var added = query.Peek().IsOneOf("SEARCH CYCLE") ? NamesAmong(query.Until("SELECT")) : [];
            definitions.Add((name, [.. columns, .. added], body));
            Array.ForEach([name, .. added], each => scope.CommonTables[each] = null);
        }
        while (query.Accept(","));

        foreach (var (name, columns, body) in definitions.Where(definition => definition.Body is not null))
        {
            scope.CommonTables[name] = Renamed(ReadQuery(body!, scope), columns);
        }
    }

    private IReadOnlyList<string>? ReadBranch(SqlCursor branch, NamesInScope outer) =>
        branch.At("(") ? ReadQuery(branch.Group(), outer)
        : branch.Accept("SELECT") ? ReadSelect(branch, new NamesInScope(outer))
        : null;

    private List<string>? ReadSelect(SqlCursor select, NamesInScope scope)
    {
        if (select.AcceptAny("DISTINCT ON", "DISTINCT TOP", "ALL TOP", "TOP"))
        {
            select.Skip();
        }

        select.AcceptAny("DISTINCT", "ALL", "PERCENT WITH TIES", "PERCENT", "WITH TIES");
        var items = ReadUntil(select, rest => rest.At("FROM") && !rest.Previous.Is("DISTINCT")).Items();
        var conditions = new ExpressionReader();
        if (select.Accept("FROM"))
        {
            ReadSources(ReadUntil(select, AtClause), scope, conditions);
        }

        var outputs = items.ConvertAll(item => ReadItem(item, scope));
        while (!select.AtEnd)
        {
            var hasExpressions = select.AcceptAny(Clauses);
            if (!hasExpressions)
            {
                select.Skip();
            }

            var clause = ReadUntil(select, AtClause);
            if (hasExpressions && clause.Rest is not [{ Text: "ALL" or "all" }])
            {
                conditions.ReadList(clause);
            }
        }

        Check(conditions, scope);
        return outputs.Contains(null) ? null : [.. outputs.SelectMany(columns => columns!)];
    }

    private IReadOnlyList<string>? ReadItem(SqlCursor item, NamesInScope scope)
    {
        if (item.Rest is [.., { Kind: SqlTokenKind.Symbol, Text: "*" }] tokens)
        {
            return scope.Star(tokens.Count >= 3 ? tokens[^3].Text : null);
        }

        // With no alias, PostgreSQL names a value after one of its words.
        var (names, expression) = (NamesAmong(item), new ExpressionReader());
        var hasAliasFirst = item.Peek(1).Is("=") && SourceDialect.Of(database.Dialect).HasLeadingAliases;
        if (hasAliasFirst)
        {
            names = [item.Next().Text];
            item.Next();
        }

        var isRead = expression.TryRead(item, AtAlias);
        Check(expression, scope);
        names = isRead && !item.AtEnd ? [item.Rest[^1].Text] : names;
        scope.Aliases.AddRange(names);
        return isRead ? names : null;

        static bool AtAlias(SqlCursor rest) => rest.Rest.Count == (rest.At("AS") ? 2 : 1)
            && rest.Rest[^1] is { IsName: true } or { Kind: SqlTokenKind.String };
    }

    private void Check(ExpressionReader expressions, NamesInScope scope)
    {
        MissingColumns.AddRange(expressions.Columns.Where(scope.Lacks));
        expressions.Subqueries.ForEach(subquery => ReadQuery(subquery, scope));
    }
}
