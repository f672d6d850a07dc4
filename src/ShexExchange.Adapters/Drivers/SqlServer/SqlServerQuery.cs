using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Adapters.Ddl;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// A setting's query in T-SQL, which has no read-only transaction and needs no <c>;</c> between statements. So the
/// query is parsed to be sure that it is one <c>SELECT</c>.
/// </summary>
internal sealed class SqlServerQuery(SqlText sql, SelectStatement select)
{
    public static SqlServerQuery Parse(SourceQuery query)
    {
        var sql = SqlText.Of(query.Text, SqlServerDialect.Instance);
        var statements = query.Checked(() => TransactSqlParser.Parse(sql, query.Operation));
        return statements is [SelectStatement select] && !Changes([.. sql.Tokens()])
            ? new SqlServerQuery(sql, select)
            : throw query.NotOneSelect();
    }

    /// <summary>
    /// The query as one more common table. <c>WITH</c> and <c>OPTION</c> may not stand inside one, so they stay
    /// outside; nor may an <c>ORDER BY</c> that picks no rows, which means nothing to a graph. Each part runs up to the
    /// start of the next, since ScriptDom's lengths leave out some clauses, such as <c>FOR SYSTEM_TIME ALL</c>.
    /// </summary>
    public SourceRelation AsCommonTable(string name, IReadOnlyList<SourceColumn> columns)
    {
        var (body, tokens) = (select.QueryExpression, SqlCursor.Over(sql));
        var own = tokens.Accept("WITH") ? sql.Text[tokens.Peek().Start..body.Start()].TrimEnd(' ') + ", " : "";
        tokens.Until("OPTION");

        var picksRows = body is { OffsetClause: not null } or { ForClause: not null }
            or QuerySpecification { TopRowFilter: not null };
        var end = body.OrderByClause is { } order && !picksRows ? order.Start() : tokens.Peek().Start;
        var given = select.WithCtesAndXmlNamespaces?.CommonTableExpressions ?? [];
        var names = string.Join(", ", columns.Select(column => column.Sql));
        return new SourceRelation(name, columns)
        {
            CommonTables = [$"{own}{name} ({names}) AS ({sql.Text[body.Start()..end]})"],
            GivenNames = [.. given.Select(table => table.ExpressionName.Value)],
            Options = tokens.AtEnd ? null : tokens.Span.Text,
        };
    }

    /// <summary>Taking a sequence's next value is a change that no rollback takes back.</summary>
    private static bool Changes(SqlToken[] tokens) =>
        tokens.Any(token => token.IsOneOf("INTO INSERT UPDATE DELETE"))
        || tokens.Zip(tokens.Skip(1), tokens.Skip(2))
            .Any(words => words.First.Is("NEXT") && words.Second.Is("VALUE") && words.Third.Is("FOR"));
}
