using ShexExchange.Relational;

namespace ShexExchange.Settings;

/// <summary>
/// The names in any query or expression, sorted by where they stand: after <c>FROM</c> or <c>JOIN</c>, where a value
/// must come, or where a name is given. That takes no grammar, only whether an operand or an operator comes next, and
/// so it serves every dialect.
/// </summary>
internal sealed class QueryOutline
{
    /// <summary>Keywords after which a value comes.</summary>
    private const string Leaders = "AND OR ON WHERE BY HAVING WHEN THEN ELSE LIKE ILIKE BETWEEN";

    /// <summary>Keywords that may stand before a value.</summary>
    private const string Prefixes = "NOT CASE DISTINCT ALL BOTH LEADING TRAILING SYMMETRIC VARIADIC";

    /// <summary>Keywords that may stand in place of a value, and name no column.</summary>
    private const string Constants = "NULL TRUE FALSE MAX TOP INTERVAL ARRAY VALUES TABLE GROUPING UNBOUNDED CURRENT FN "
        + "CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP USER CURRENT_USER SESSION_USER "
        + "SYSTEM_USER CURRENT_ROLE CURRENT_SCHEMA CURRENT_CATALOG TIMESTAMP TIME DOUBLE";

    /// <summary>
    /// What is followed by parentheses that begin with a keyword, such as a type or a part of a date.
    /// </summary>
    private const string KeywordFirst =
        "CONVERT TRY_CONVERT DATEADD DATEDIFF DATEDIFF_BIG DATEPART DATENAME DATETRUNC DATE_BUCKET EXTRACT OVER GROUP "
        + "XMLELEMENT XMLPARSE XMLPI XMLSERIALIZE";

    private const string EndsOfFrom = "WHERE GROUP HAVING ORDER WINDOW LIMIT UNION EXCEPT INTERSECT";

    private readonly Stack<Level> _levels = new([new Level()]);
    private Place _next = Place.Value;

    private QueryOutline()
    {
    }

    private enum Place
    {
        Value,
        Table,

        /// <summary>An operator, a keyword, or a name for what came before.</summary>
        AfterValue,
    }

    /// <summary>Each table that is read by name, with its alias. Common tables are among them.</summary>
    public List<(WrittenName Name, string? Alias)> Tables { get; } = [];

    public HashSet<string> CommonTables { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names that stand for values.</summary>
    public List<WrittenName> Values { get; } = [];

    /// <summary>The names that the query gives, each with the offset from which it may be used.</summary>
    public List<(string Name, int From)> Given { get; } = [];

    /// <summary>Whether it reads rows whose columns no table shows, such as those of a function.</summary>
    public bool HasOtherSources { get; private set; }

    private Level Here => _levels.Peek();

    public static QueryOutline Of(SqlCursor sql)
    {
        var outline = new QueryOutline();
        for (SqlToken previous = default; !sql.AtEnd;)
        {
            var token = sql.Peek();
            outline.Read(sql, previous);
            previous = token;
        }

        return outline;
    }

    private void Read(SqlCursor sql, SqlToken previous)
    {
        if (sql.Peek().Kind == SqlTokenKind.Symbol)
        {
            ReadSymbol(sql.Next(), previous);
        }
        else if (!sql.Peek().IsName)
        {
            sql.Next();
            _next = Place.AfterValue;
        }
        else if (!ReadKeyword(sql, previous))
        {
            Sort(WrittenName.Read(sql), sql);
        }
    }

    private void ReadSymbol(SqlToken symbol, SqlToken previous)
    {
        if (symbol.Is("("))
        {
            // After an alias or a common table's name come the names of its columns.
            var givesNames = _next == Place.AfterValue && (Here.IsWith || (Here.IsFrom && !Here.IsCondition))
                && !previous.Is("USING");
            givesNames |= Here.GivesNames;
            _levels.Push(new Level
            {
                IsFrom = _next == Place.Table,
                IsSource = Here.IsSource || _next == Place.Table || givesNames,
                GivesNames = givesNames,
            });
            _next = _next == Place.Table ? Place.Table
                : givesNames || previous.IsOneOf(KeywordFirst) ? Place.AfterValue
                : Place.Value;
        }
        else if (symbol.Is(")"))
        {
            _ = _levels.Count > 1 ? _levels.Pop() : null;
            _next = Place.AfterValue;
        }
        else if (symbol.Is(",") && Here.IsFrom)
        {
            (_next, Here.IsCondition) = (Place.Table, false);
        }
        else
        {
            var endsValue = symbol.IsOneOf(":: . ] $ :") || (symbol.Is("*") && _next == Place.Value);
            _next = endsValue || Here.GivesNames || Here.IsWith ? Place.AfterValue : Place.Value;
        }
    }

    /// <returns>False if the next word is no keyword that changes what comes after it.</returns>
    private bool ReadKeyword(SqlCursor sql, SqlToken previous)
    {
        var word = sql.Peek();
        if (word.Is("SELECT"))
        {
            (Here.AwaitsFrom, Here.IsFrom, Here.IsWith, Here.GivesNames, _next) =
                (true, false, false, false, Place.Value);
        }
        else if (word.Is("WITH") && !Here.AwaitsFrom && (_next != Place.AfterValue || previous.Is("(")))
        {
            (Here.IsWith, Here.IsFrom, _next) = (true, false, Place.AfterValue);
        }
        else if (word.Is("FROM") && Here.AwaitsFrom && !previous.Is("DISTINCT"))
        {
            (Here.AwaitsFrom, Here.IsFrom, Here.IsCondition, _next) = (false, true, false, Place.Table);
        }
        else if (word.IsOneOf("JOIN APPLY"))
        {
            (Here.IsCondition, _next) = (false, Place.Table);
        }
        else if (word.IsOneOf("PIVOT UNPIVOT VALUES") || (word.IsOneOf("FOR OPTION") && !Here.IsSource))
        {
            // What follows has a vocabulary of its own.
            HasOtherSources |= !word.Is("OPTION");
            (Here.IsFrom, Here.GivesNames, _next) = (false, true, Place.AfterValue);
        }
        else if (word.IsOneOf(Leaders) || word.IsOneOf(EndsOfFrom))
        {
            Here.IsFrom &= !word.IsOneOf(EndsOfFrom);
            Here.IsCondition |= word.Is("ON");
            _next = word.IsOneOf(Leaders) ? Place.Value : Place.AfterValue;
        }
        else if (!(_next == Place.Value && word.IsOneOf(Prefixes)) && !(_next == Place.Table && word.IsOneOf("LATERAL ONLY")))
        {
            return false;
        }

        sql.Next();
        return true;
    }

    private void Sort(WrittenName name, SqlCursor rest)
    {
        switch (_next)
        {
            case Place.Table when rest.At("("):
                HasOtherSources = true;
                break;
            case Place.Table:
                Tables.Add((name, rest.Peek(rest.At("AS") ? 1 : 0) is { IsName: true } alias ? alias.Text : null));
                break;
            case Place.Value when IsValue(name, rest):
                Values.Add(name);
                break;
            case Place.AfterValue when Here.IsWith:
                CommonTables.Add(name.Last.Text);
                break;
            case Place.Value or Place.AfterValue:
                // A name that a subquery in FROM gives is known in the whole query, and any other only afterwards.
                Given.Add((name.Last.Text, Here.IsSource || Here.IsFrom ? 0 : name.Last.End));
                break;
        }

        _next = Place.AfterValue;
    }

    /// <summary>
    /// False for a function, a literal's type, <c>t.*</c>, a named argument, and T-SQL's <c>alias = value</c>.
    /// </summary>
    private bool IsValue(WrittenName name, SqlCursor rest) =>
        !rest.At("(") && !rest.At(".") && !rest.At("= >") && rest.Peek().Kind != SqlTokenKind.String
        && (name.Parts.Count > 1 || !(name.Last.IsOneOf(Constants) || (Here.AwaitsFrom && rest.At("="))));

    /// <summary>What is known within one pair of parentheses.</summary>
    private sealed class Level
    {
        public bool AwaitsFrom { get; set; }

        public bool IsFrom { get; set; }

        /// <summary>Whether the condition of a join has begun, and no other table has yet.</summary>
        public bool IsCondition { get; set; }

        public bool IsWith { get; set; }

        /// <summary>Whether it lies within something that the query selects from.</summary>
        public bool IsSource { get; init; }

        public bool GivesNames { get; set; }
    }
}
