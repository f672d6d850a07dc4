namespace ShexExchange.Sql;

// What stands between operators: constants, columns, CASE, casts and calls.
internal sealed partial class QueryParser
{
    /// <summary>
    /// Functions with no parentheses. Unlike the clock's, only some dialects keep a column from these names.
    /// </summary>
    public const string SessionFunctions = "LOCALTIME LOCALTIMESTAMP USER CURRENT_USER SESSION_USER SYSTEM_USER "
        + "CURRENT_ROLE CURRENT_SCHEMA CURRENT_CATALOG";

    private const string ClockFunctions = "CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP";

    /// <summary>Functions whose first argument may be a type or a part of a date.</summary>
    private const string KeywordFirst =
        "CONVERT TRY_CONVERT DATEADD DATEDIFF DATEDIFF_BIG DATEPART DATENAME DATETRUNC DATE_BUCKET EXTRACT";

    private const string KeywordSecond = "NORMALIZE ISJSON";
    private const string Frames = "ROWS RANGE GROUPS";
    private const string FrameWords =
        $"{Frames} BETWEEN AND UNBOUNDED PRECEDING FOLLOWING CURRENT ROW EXCLUDE GROUP TIES NO OTHERS";

    private const string XmlMethods = "VALUE QUERY EXIST";
    private const string BeforeValue = "DISTINCT ALL BOTH LEADING TRAILING FROM FOR PLACING ORDER BY ASC DESC";
    private const string BeforeKeywords = "AS NULLS IGNORE RESPECT";

    private static bool AtNegativeNumber(SqlCursor sql) =>
        sql.At("-") && sql.Peek(1).Kind == SqlTokenKind.Number && !sql.Peek(2).Is("::");

    /// <summary>Where the dialect is not known, the <c>[1]</c> of <c>a[1]</c> is read as a name in brackets.</summary>
    private static bool IsSubscript(SqlToken before, SqlToken token, SqlText sql) =>
        token.Kind == SqlTokenKind.QuotedName && sql.Text[token.Start] == '[' && token.Start == before.End
        && !before.Is("AS") && !sql.Dialect.IsTransactSql;

    private static bool IsBareFunction(SqlToken word, SourceDialect dialect) => word.IsOneOf(ClockFunctions)
        || (word.IsOneOf(SessionFunctions) && dialect.Provider is not null
            && dialect.Functions.Known.ContainsKey(word.Text.ToUpperInvariant()));

    private static SqlKeywords Keywords(SqlCursor sql) => new([.. sql.Until(_ => false).Rest]);

    /// <summary>Words, perhaps with a size, as in <c>varchar(max)</c>.</summary>
    private static bool IsLikeType(SqlCursor sql) => sql.Until("(").Rest is [_, ..] words
        && words.All(word => word.IsName)
        && sql.Rest.All(token => token.Kind == SqlTokenKind.Number || token.IsOneOf("( , ) MAX"));

    private static SqlCursor? TryType(SqlCursor sql)
    {
        var start = sql.Copy();
        var isNamed = sql.TryQualifiedName() is not null;
        sql.AcceptAny("PRECISION", "VARYING");
        if (sql.At("("))
        {
            sql.Skip();
        }

        sql.AcceptAny("WITH TIME ZONE", "WITHOUT TIME ZONE");
        sql.Accept("[ ]");
        return isNamed ? start.UpTo(sql) : null;
    }

    private static SqlLiteral? TryLiteral(SqlCursor sql)
    {
        var (start, sign) = (sql.Peek().Start, sql.Accept("-") ? "-" : "");
        var token = sql.Next();

        // A letter right after digits is part of the number, as in 1e5 and 0x1F.
        var isWhole = token.Kind == SqlTokenKind.Number
            ? !(sql.Peek().IsName && sql.Peek().Start == token.End)
            : token.Kind is SqlTokenKind.String or SqlTokenKind.Word;
        return isWhole ? new SqlLiteral(token with { Text = sign + token.Text }, sql.Sql.Text[start..token.End]) : null;
    }

    private SqlExpression? TryOperand(SqlCursor sql)
    {
        var (operand, depth) = (TryPrimary(sql), _depth);
        while (operand is not null && (sql.Peek().IsOneOf(":: . [ COLLATE") || AtSubscript()))
        {
            _depth++;
            operand = IsTooDeep ? null : TrySuffix(operand, sql);
        }

        _depth = depth;
        return operand;

        bool AtSubscript() => IsSubscript(sql.Previous, sql.Peek(), sql.Sql);
    }

    private SqlExpression? TrySuffix(SqlExpression operand, SqlCursor sql)
    {
        var start = sql.Copy();
        if (sql.Accept("::"))
        {
            return TryType(sql) is { } type ? new SqlCast("::", type, [operand]) : null;
        }

        if (sql.AcceptAny(".", "COLLATE"))
        {
            var name = sql.Peek().IsName ? WrittenName.Read(sql) : null;
            return name is null ? null
                : sql.At("(") ? new SqlCall(name.Last.Text.ToUpperInvariant(), [operand], ReadArguments(sql.Group()))
                {
                    IsQualified = true,
                }
                : new SqlOperation("_ _", [operand, Keywords(start.UpTo(sql))]);
        }

        if (sql.Next().Is("["))
        {
            UntilOutsideBrackets(sql, rest => rest.At("]"));
            sql.Next();
        }

        return Unread(start.UpTo(sql)) with { Parts = [operand] };
    }

    private SqlExpression? TryPrimary(SqlCursor sql)
    {
        if (sql.At("("))
        {
            var inner = sql.Group();
            var values = AtQuery(inner) ? [new SqlSubquery(ReadQuery(inner))] : ItemsOf(inner).ConvertAll(ReadWhole);
            return values is [var only] ? only : new SqlCall("ROW", values, []);
        }

        if (sql.Accept("CASE"))
        {
            return TryCase(sql);
        }

        if (IsBareFunction(sql.Peek(), sql.Sql.Dialect) && !sql.Peek(1).IsOneOf("( ."))
        {
            return new SqlCall(sql.Next().Text.ToUpperInvariant(), [], []);
        }

        var isUnicode = sql.At("U &") && sql.Peek(2).Start == sql.Peek().Start + "U&".Length;
        return isUnicode ? null
            : sql.Peek().IsName && !sql.Peek().IsOneOf("NULL TRUE FALSE") ? ReadNamed(WrittenName.Read(sql), sql)
            : TryLiteral(sql);
    }

    private SqlExpression? TryCase(SqlCursor sql)
    {
        var chain = new Chain();
        var isSound = chain.Add("CASE") && (sql.At("WHEN") || chain.Add(TryExpression(sql)));
        while (isSound && chain.Add(Take(sql, "WHEN", "THEN", "ELSE")))
        {
            isSound = chain.Add(TryExpression(sql));
        }

        return isSound && chain.Add(Take(sql, "END")) ? chain.Whole : null;
    }

    private SqlExpression ReadNamed(WrittenName name, SqlCursor sql)
    {
        var dialect = sql.Sql.Dialect;
        if (!dialect.CastsWithColons && sql.At("::") && sql.Peek(2).Is("(") && !IsLikeCast(sql))
        {
            sql.Next();
            return ReadCall(new WrittenName([.. name.Parts, sql.Next()]), sql);
        }

        // In T-SQL, a string after a name is that column's alias. Elsewhere the name is the string's type.
        if (sql.Peek().Kind == SqlTokenKind.String && !dialect.IsTransactSql)
        {
            var text = TryLiteral(sql)!;
            var unit = Take(sql, "YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");
            return new SqlOperation($"_ _ {unit}", [new SqlKeywords(name.Parts), text]);
        }

        return name.Last.Is("ARRAY") && (sql.At("[") || IsSubscript(name.Last, sql.Peek(), sql.Sql))
            ? new SqlKeywords(name.Parts)
            : sql.At("(") ? ReadCall(name, sql)
            : new SqlColumn(name);
    }

    /// <summary>Whether <c>::b(c)</c> has a size in its parentheses, and so is no call of a type's method.</summary>
    private static bool IsLikeCast(SqlCursor sql) =>
        !sql.Sql.Dialect.IsTransactSql && sql.Peek(3).Kind == SqlTokenKind.Number;

    private SqlExpression ReadCall(WrittenName name, SqlCursor sql)
    {
        var (word, list) = (name.Last.Text.ToUpperInvariant(), sql.Group());
        var isBuiltIn = name.Parts is [{ Kind: SqlTokenKind.Word }];
        if (isBuiltIn && TryCast(word, list) is { } cast)
        {
            return cast;
        }

        var (arguments, clauses) = (ReadArguments(list, name.Last), new List<SqlExpression>());
        if (name.Qualifier is { } column && name.Last.IsOneOf(XmlMethods) && sql.Sql.Dialect.IsTransactSql)
        {
            arguments.Add(new SqlColumn(column));
        }

        while (sql.Accept("WITHIN GROUP") || (sql.Peek(1).Is("(") && sql.Accept("FILTER")))
        {
            var clause = sql.Group();
            clause.AcceptAny("WHERE", "ORDER BY");
            clauses.AddRange(ReadList(clause));
        }

        var over = sql.Accept("OVER") ? ReadWindow(sql.At("(") ? sql.Group() : Single(sql)) : null;
        return new SqlCall(word, arguments, clauses, over) { IsQualified = !isBuiltIn };

        static SqlCursor Single(SqlCursor sql)
        {
            var start = sql.Copy();
            sql.Next();
            return start.UpTo(sql);
        }
    }

    private SqlCast? TryCast(string word, SqlCursor list)
    {
        if (word is "CAST" or "TRY_CAST" && list.Has("AS"))
        {
            var value = ReadWhole(list.Until("AS"));
            list.Next();
            return new SqlCast(word, list, [value]);
        }

        return word is "CONVERT" or "TRY_CONVERT" && list.Sql.Dialect.IsTransactSql
            && list.Copy().Items() is [var type, _, ..] items
            ? new SqlCast(word, type, [.. items.Skip(1).Select(ReadWhole)])
            : null;
    }

    private SqlWindow ReadWindow(SqlCursor window)
    {
        var isNamed = !window.Until($"PARTITION ORDER {Frames}").AtEnd;
        var partition = window.Accept("PARTITION BY") ? ReadList(window.Until($"ORDER {Frames}")) : [];
        var isCutShort = window.Previous.IsOneOf("BY , .");
        var order = window.Accept("ORDER BY") ? ReadList(window.Until(Frames)) : [];
        order.AddRange(window.Rest.Any(token => token.IsName && !token.IsOneOf(FrameWords)) ? [Unread(window)] : []);
        return isNamed || isCutShort ? new SqlWindow(null, [.. partition, .. order]) : new SqlWindow(partition, order);
    }

    private List<SqlExpression> ReadArguments(SqlCursor list, SqlToken function = default)
    {
        if (AtQuery(list) && !function.Is("TRIM"))
        {
            return [new SqlSubquery(ReadQuery(list))];
        }

        var arguments = new List<SqlExpression>();
        foreach (var (place, argument) in ItemsOf(list).Index())
        {
            var mayBeKeyword = place == 0 ? function.IsOneOf(KeywordFirst) : function.IsOneOf(KeywordSecond);
            if (argument.Rest is [{ Text: "*" }] || (mayBeKeyword && IsLikeType(argument.Copy().Until("FROM"))))
            {
                arguments.Add(Keywords(argument.Until("FROM")));
            }

            arguments.AddRange(ReadArgument(argument));
        }

        return arguments;
    }

    /// <summary>It may have a name, and parts between keywords, as in <c>SUBSTRING(a FROM b FOR c)</c>.</summary>
    private List<SqlExpression> ReadArgument(SqlCursor argument)
    {
        var afterName = argument.Copy();
        afterName.Next();
        if (afterName.At("- >") && afterName.Peek(2).IsName)
        {
            // It may be a function of that name, as DuckDB has them.
            return [Unread(argument)];
        }

        var parts = new List<SqlExpression>();
        if (afterName.AcceptAny("= >", ": ="))
        {
            parts.Add(Keywords(argument.UpTo(afterName)));
            argument = afterName;
        }

        while (!argument.AtEnd)
        {
            parts.Add(argument.Peek().IsOneOf(BeforeValue) ? new SqlKeywords([argument.Next()])
                : parts.Count > 0 && argument.Peek().IsOneOf(BeforeKeywords) && parts[^1] is not SqlKeywords
                    ? Keywords(argument)
                : ReadUpTo(argument, $"{BeforeValue} {BeforeKeywords}"));
        }

        return parts;
    }
}
