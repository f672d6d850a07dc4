using ShexExchange.Errors;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// Finds the names that stand for columns in SQL expressions. It knows the grammar that the dialects share. A part
/// that it cannot read to its end, such as one argument of a function, gives no names, since they may be keywords.
/// </summary>
internal sealed class ExpressionReader
{
    private const string Operators = "+ - * / % ^ & | ~ ! < > = # @ ?";

    private const string Constants = "NULL TRUE FALSE CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME USER "
        + "LOCALTIMESTAMP CURRENT_USER SESSION_USER SYSTEM_USER CURRENT_ROLE CURRENT_SCHEMA CURRENT_CATALOG";

    /// <summary>Functions whose first argument is a type or a part of a date.</summary>
    private const string KeywordFirst =
        "CONVERT TRY_CONVERT DATEADD DATEDIFF DATEDIFF_BIG DATEPART DATENAME DATETRUNC DATE_BUCKET EXTRACT";

    private const string KeywordSecond = "NORMALIZE ISJSON";
    private const string XmlMethods = "VALUE QUERY EXIST";

    private static readonly string[] Connectives =
    [
        "AND", "OR", "IS NOT DISTINCT FROM", "IS DISTINCT FROM", "IS NOT", "IS", "AT TIME ZONE", "ESCAPE",
        .. from word in new[] { "IN", "LIKE", "ILIKE", "BETWEEN", "GLOB", "REGEXP", "MATCH", "SIMILAR TO" }
           from sign in new[] { "", "NOT " }
           select sign + word,
    ];

    private int _depth;

    public List<WrittenName> Columns { get; } = [];

    public List<SqlCursor> Subqueries { get; } = [];

    /// <summary>Whether some part was not understood.</summary>
    public bool HasGaps { get; private set; }

    public static bool IsQuery(SqlCursor sql) => sql.Peek().IsOneOf("SELECT WITH VALUES TABLE FROM");

    /// <summary>Reads one expression, and leaves the cursor after it.</summary>
    /// <param name="isEnd">Whether what follows may do so. By default nothing may.</param>
    public bool TryRead(SqlCursor sql, Func<SqlCursor, bool>? isEnd = null)
    {
        var (columns, subqueries) = (Columns.Count, Subqueries.Count);
        if (TryExpression(sql) && (sql.AtEnd || isEnd?.Invoke(sql) == true))
        {
            return true;
        }

        Columns.RemoveRange(columns, Columns.Count - columns);
        Subqueries.RemoveRange(subqueries, Subqueries.Count - subqueries);
        HasGaps = true;
        return false;
    }

    /// <summary>Reads expressions with commas between them, each perhaps with an order.</summary>
    public void ReadList(SqlCursor list) =>
        list.Items().ForEach(item => TryRead(item, rest => rest.Peek().IsOneOf("ASC DESC NULLS")));

    private static bool AcceptOperator(SqlCursor sql)
    {
        var isOperator = sql.Peek().IsOneOf(Operators);
        while (sql.Peek().IsOneOf(Operators))
        {
            sql.Next();
        }

        return isOperator;
    }

    /// <summary>In T-SQL, a string after a name is that column's alias.</summary>
    private static bool IsTypeOfLiteral(SqlCursor sql) =>
        sql.Peek().Kind == SqlTokenKind.String && !sql.Sql.Dialect.IsTransactSql;

    private static bool TrySkipName(SqlCursor sql) => sql.TryQualifiedName() is not null;

    private static bool TrySkipType(SqlCursor sql)
    {
        var isType = TrySkipName(sql);
        sql.AcceptAny("PRECISION", "VARYING");
        if (sql.At("("))
        {
            sql.Skip();
        }

        sql.AcceptAny("WITH TIME ZONE", "WITHOUT TIME ZONE");
        return isType;
    }

    private bool TryExpression(SqlCursor sql)
    {
        Limit.Nesting.Check(++_depth, sql.Location);
        bool isSound;
        do
        {
            while (AcceptOperator(sql) || sql.Accept("NOT"))
            {
            }

            isSound = TryOperand(sql) && TrySuffixes(sql);
        }
        while (isSound && (AcceptOperator(sql) || sql.AcceptAny(Connectives)));
        _depth--;
        return isSound;
    }

    private bool TryOperand(SqlCursor sql)
    {
        if (sql.At("("))
        {
            ReadArguments(sql.Group());
            return true;
        }

        if (sql.Accept("CASE"))
        {
            return TryCase(sql);
        }

        sql.Accept("U &");
        if (sql.Peek().IsName && !sql.Peek().IsOneOf(Constants))
        {
            ReadNamed(WrittenName.Read(sql), sql);
            return true;
        }

        var constant = sql.Next();
        return constant.Kind is SqlTokenKind.String or SqlTokenKind.Word
            || (constant.Kind == SqlTokenKind.Number && !(sql.Peek().IsName && sql.Peek().Start == constant.End));
    }

    private bool TryCase(SqlCursor sql)
    {
        var isSound = sql.At("WHEN") || TryExpression(sql);
        while (isSound && sql.AcceptAny("WHEN", "THEN", "ELSE"))
        {
            isSound = TryExpression(sql);
        }

        return isSound && sql.Accept("END");
    }

    private void ReadNamed(WrittenName name, SqlCursor sql)
    {
        var isStaticMethod = !sql.Sql.Dialect.CastsWithColons && sql.At("::") && sql.Peek(2).Is("(");
        if (sql.At("("))
        {
            var isOfColumn = name.Parts.Count > 1 && name.Last.IsOneOf(XmlMethods)
                && sql.Sql.Dialect.IsTransactSql;
            Columns.AddRange(isOfColumn ? [new WrittenName([.. name.Parts.SkipLast(1)])] : []);
            ReadArguments(sql.Group(), name.Last);
        }
        else if (IsTypeOfLiteral(sql))
        {
            sql.Next();
            sql.AcceptAny("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");
        }
        else if (!isStaticMethod)
        {
            Columns.Add(name);
        }
    }

    private bool TrySuffixes(SqlCursor sql)
    {
        var isSound = true;
        while (isSound)
        {
            if (sql.AcceptAny("::", "."))
            {
                isSound = TrySkipType(sql);
            }
            else if (sql.Accept("COLLATE"))
            {
                isSound = TrySkipName(sql);
            }
            else if (sql.AcceptAny("OVER", "WITHIN GROUP", "FILTER"))
            {
                isSound = sql.At("(") ? TryWindow(sql.Group()) : TrySkipName(sql);
            }
            else if (!sql.AcceptAny("IS UNKNOWN", "IS NOT UNKNOWN", "IS JSON", "IS NOT JSON", "ISNULL", "NOTNULL")
                && !sql.AcceptAny("IS DOCUMENT", "IS NOT DOCUMENT", "IS NORMALIZED", "IS NOT NORMALIZED"))
            {
                break;
            }
        }

        return isSound;
    }

    private bool TryWindow(SqlCursor window)
    {
        while (window.AcceptAny("WHERE", "PARTITION BY", "ORDER BY"))
        {
            ReadList(window.Until("ORDER ROWS RANGE GROUPS"));
        }

        return true;
    }

    private void ReadArguments(SqlCursor list, SqlToken function = default)
    {
        if (IsQuery(list))
        {
            Subqueries.Add(list);
            return;
        }

        var arguments = list.Items();
        foreach (var (place, argument) in arguments.Take(function.IsOneOf(KeywordSecond) ? 1 : int.MaxValue).Index())
        {
            if (place == 0 && function.IsOneOf(KeywordFirst))
            {
                argument.Until("FROM");
            }

            ReadArgument(argument);
        }
    }

    /// <summary>It may have a name, and parts between keywords, as in <c>SUBSTRING(a FROM b FOR c)</c>.</summary>
    private void ReadArgument(SqlCursor argument)
    {
        var afterName = argument.Copy();
        afterName.Next();
        if (afterName.At("- >") && afterName.Peek(2).IsName)
        {
            // It may be a function of that name, as DuckDB has them.
            HasGaps = true;
            return;
        }

        argument = afterName.AcceptAny("= >", ": =") ? afterName : argument;
        argument.AcceptAny("DISTINCT", "ALL", "BOTH", "LEADING", "TRAILING");
        argument.Accept("FROM");
        var hasMore = !argument.AtEnd;
        while (hasMore && TryRead(argument, rest => rest.Peek().IsOneOf("FROM FOR PLACING ORDER ASC DESC AS")))
        {
            hasMore = argument.AcceptAny("FROM", "FOR", "PLACING", "ORDER BY");
        }
    }
}
