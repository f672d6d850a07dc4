using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Recognises a <see cref="SimpleQuery"/>. Whatever it is not sure of is another kind of query, and only the database
/// can fault one.
/// </summary>
internal sealed class SimpleQueryParser(RelationalSchema database, SourceLocation location)
{
    private const int MostTables = 32;
    private const int DeepestCondition = 20;

    /// <summary>Words that add, merge or cut off rows, wherever they stand.</summary>
    private const string Beyond =
        "UNION INTERSECT EXCEPT MINUS GROUP HAVING LIMIT OFFSET FETCH TOP OVER WINDOW QUALIFY INTO FOR";
    private const string JoinWords = "JOIN INNER CROSS LEFT RIGHT FULL NATURAL OUTER ,";
    private const string AfterTable = JoinWords + " ON USING WITH SEMI ANTI ASOF POSITIONAL";

    /// <summary>
    /// What may stand before a parenthesis in a computed column. Any other function might give several rows, or a new
    /// value each time.
    /// </summary>
    private const string OneValueFunctions =
        "CONCAT CONCAT_WS COALESCE NULLIF ISNULL IFNULL CAST CONVERT LOWER UPPER TRIM LTRIM RTRIM REPLACE SUBSTRING "
        + "SUBSTR LEFT RIGHT LENGTH LEN ABS ROUND FLOOR CEILING YEAR MONTH DAY IIF CASE WHEN THEN ELSE AND OR NOT IN "
        + "CHAR VARCHAR NVARCHAR DECIMAL NUMERIC";

    private readonly QueryScope _scope = new();
    private readonly List<Condition> _conditions = [];
    private bool _hasOtherConditions;

    /// <returns>Null for any other query.</returns>
    public static SimpleQuery? Parse(string sql, RelationalSchema database, SourceLocation location)
    {
        try
        {
            return new SimpleQueryParser(database, location).Parse(
                SqlCursor.Over(SqlText.Of(sql, UnstatedDialect.Instance)));
        }
        catch (ExchangeException)
        {
            return null;
        }
    }

    public static IEnumerable<Table> TablesNamedIn(string sql, RelationalSchema database)
    {
        try
        {
            var names = SqlText.Of(sql, UnstatedDialect.Instance).Tokens().Where(token => token.IsName);
            return [.. names.SelectMany(name => database.Resolve(new QualifiedName(name.Text)))];
        }
        catch (ExchangeException)
        {
            return [];
        }
    }

    private SimpleQuery? Parse(SqlCursor sql)
    {
        if (!sql.Accept("SELECT") || sql.Rest.Any(token => token.IsOneOf(Beyond)) || sql.At("DISTINCT ON"))
        {
            return null;
        }

        var isDistinct = sql.Accept("DISTINCT");
        sql.Accept("ALL");
        var items = sql.Until("FROM").Items();
        sql.Expect("FROM");
        if (!ReadTables(sql.Until("WHERE ORDER ;")))
        {
            return null;
        }

        if (sql.Accept("WHERE"))
        {
            ReadConditions(sql.Until("ORDER ;"), 0);
        }

        sql.Until(";");
        sql.Accept(";");
        var outputs = items.Select(OutputsOf).ToArray();
        QueryOutput[] all = [.. outputs.SelectMany(output => output)];
        var isUnderstood = sql.AtEnd && all.Length > 0 && outputs.All(output => output.Length > 0);
        var namesDiffer = all.DistinctBy(output => output.Name, StringComparer.OrdinalIgnoreCase).Count() == all.Length;
        var body = new Body(_scope.Atoms, _conditions);
        return isUnderstood && namesDiffer
            ? new SimpleQuery(body, all, _hasOtherConditions) { IsDistinct = isDistinct }
            : null;
    }

    private bool ReadTables(SqlCursor sql)
    {
        do
        {
            var name = WrittenName.Read(sql).In(database.Dialect);
            if (_scope.Count == MostTables || database.Find(name) is not { } table)
            {
                return false;
            }

            var hasAlias = sql.Accept("AS") || (sql.Peek().IsName && !sql.Peek().IsOneOf(AfterTable));
            _scope.Add(table, hasAlias ? sql.Name() : null);
            sql.Accept("WITH ( NOLOCK )");
            if (sql.Accept("ON"))
            {
                ReadConditions(sql.Until(JoinWords), 0);
            }
            else if (sql.Accept("USING") && !sql.Group().Items().TrueForAll(ReadUsing))
            {
                return false;
            }
        }
        while (sql.AcceptAny(",", "JOIN", "INNER JOIN", "CROSS JOIN"));

        return sql.AtEnd;
    }

    private bool ReadUsing(SqlCursor column) =>
        _scope.Merge(column.Name()) is var (left, right) && Add(left, Comparison.Equal, right);

    /// <summary>
    /// An AND binds tighter than an OR, and may be part of a CASE or a BETWEEN, so those are not split.
    /// </summary>
    private void ReadConditions(SqlCursor sql, int depth)
    {
        if (depth > DeepestCondition || sql.Has("OR") || sql.Has("CASE") || sql.Has("SELECT"))
        {
            _hasOtherConditions = true;
            return;
        }

        do
        {
            var part = sql.Until("AND");
            if (part.Has("BETWEEN") && sql.Accept("AND"))
            {
                sql.Until("AND");
            }

            if (part.At("(") && part.Copy() is var whole && whole.Group() is var inner && whole.AtEnd)
            {
                ReadConditions(inner, depth + 1);
            }
            else if (!ReadComparison(part))
            {
                _hasOtherConditions = true;
            }
        }
        while (sql.Accept("AND"));
    }

    private bool ReadComparison(SqlCursor sql)
    {
        var left = sql.Until("= < ! IS").Rest;
        if (sql.At("IS"))
        {
            Comparison? test =
                sql.Accept("IS NULL") ? Comparison.IsNull : sql.Accept("IS NOT NULL") ? Comparison.IsNotNull : null;
            return test is not null && sql.AtEnd && _scope.Find(left) is { } tested && Add(tested, test.Value, null);
        }

        Comparison? comparison =
            sql.Accept("=") ? Comparison.Equal : sql.AcceptAny("< >", "! =") ? Comparison.NotEqual : null;
        var (cell, other) = _scope.Find(left) is { } first ? (first, sql.Rest) : (_scope.Find(sql.Rest), left);
        if (comparison is null || cell is null)
        {
            return false;
        }

        var right = _scope.Find(other) ?? (Expression?)ConstantFor(cell, other);
        return right is not null && Add(cell, comparison.Value, right);
    }

    private static Constant? ConstantFor(Variable cell, ArraySegment<SqlToken> tokens)
    {
        var text = tokens switch
        {
            [{ Kind: SqlTokenKind.String } only] => only.Text,
            [{ Kind: SqlTokenKind.Number } only] when cell.Kind != ValueKind.Text => only.Text,
            [{ Text: "-" }, { Kind: SqlTokenKind.Number } digits] when cell.Kind != ValueKind.Text => "-" + digits.Text,
            [var word] when word.IsOneOf("TRUE FALSE") && cell.Kind == ValueKind.Boolean => word.Text,
            _ => null,
        };
        return text is not null && CanonicalValue.Of(text, cell.Kind) is { } canonical
            ? new Constant(canonical, cell.Kind)
            : null;
    }

    /// <summary>
    /// On files a rule compares canonical texts, where SQL also takes for equal some values whose texts differ, such as
    /// one moment in two zones.
    /// </summary>
    private static bool EqualValuesShareText(ValueKind kind) => kind switch
    {
        ValueKind.Double or ValueKind.Time or ValueKind.DateTimeOffset => false,
        ValueKind.Text or ValueKind.Integer or ValueKind.Decimal or ValueKind.Boolean => true,
        ValueKind.Date or ValueKind.DateTime or ValueKind.Binary or ValueKind.Uuid => true,
    };

    private bool Add(Variable left, Comparison comparison, Expression? right)
    {
        if (right is not null && (left.Kind != right.Kind || !EqualValuesShareText(left.Kind)))
        {
            _hasOtherConditions = true;
        }
        else
        {
            var matching = right is null ? Matching.Exact : Matching.OnServer;
            _conditions.Add(new Condition(left, comparison, right) { Location = location, Matching = matching });
        }

        return true;
    }

    /// <summary>Empty for an item that is not understood.</summary>
    private QueryOutput[] OutputsOf(SqlCursor item)
    {
        var tokens = item.Rest;
        if (tokens is [.. var table, { Kind: SqlTokenKind.Symbol, Text: "*" }]
            && (table is [] ? [] : QueryScope.NameIn(table[..^1])) is { } qualifier)
        {
            return
            [
                .. _scope.Cells(qualifier).Select(each => new QueryOutput(each.Column.Name, [each], IsComputed: false)),
            ];
        }

        var (value, alias) = tokens switch
        {
            [.. var expression, var word, { IsName: true } name] when word.Is("AS") => (expression, name.Text),
            [.. var expression, { IsName: true } name] when _scope.Find(expression) is not null =>
                (expression, name.Text),
            _ => (tokens, null),
        };
        return _scope.Find(value) is { } cell ? [new QueryOutput(alias ?? cell.Column.Name, [cell], IsComputed: false)]
            : alias is not null && IsOneValue(value) ? [Computed(alias, new SqlCursor(item.Sql, value, 0))]
            : [];
    }

    private QueryOutput Computed(string name, SqlCursor expression)
    {
        var (inputs, reader) = (_scope.MentionedIn(expression.Rest), new ExpressionReader());
        reader.TryRead(expression);
        return new QueryOutput(name, inputs, IsComputed: true)
        {
            HasOtherInputs = reader.HasGaps || reader.Columns.Exists(value => _scope.MentionedIn([value.Last]) is []),
        };
    }

    private static bool IsOneValue(ArraySegment<SqlToken> expression) =>
        !expression.Any(token => token.Is("SELECT"))
        && expression.Zip(expression.Skip(1))
            .All(pair => !pair.First.IsName || !pair.Second.Is("(") || pair.First.IsOneOf(OneValueFunctions));
}
