namespace ShexExchange.Sql;

// Expressions. A method whose name begins with Try gives null, and leaves the cursor anywhere, if it cannot read one.
internal sealed partial class QueryParser
{
    private const string Symbols = "+ - * / % ^ & | ~ ! < > = # @ ?";

    private static readonly string[] ComparingSymbols = ["=", "==", "<>", "!=", "<", "<=", ">", ">=", "!<", "!>"];

    private static readonly string[] ComparingWords =
    [
        "IS NOT DISTINCT FROM", "IS DISTINCT FROM", "IS NOT", "IS", "ESCAPE",
        .. from word in new[] { "IN", "LIKE", "ILIKE", "BETWEEN", "GLOB", "REGEXP", "MATCH", "SIMILAR TO" }
           from sign in new[] { "", "NOT " }
           select sign + word,
    ];

    /// <summary>Comparisons with nothing on their right.</summary>
    private static readonly string[] Tests =
    [
        "ISNULL", "NOTNULL",
        .. from word in new[] { "NULL", "UNKNOWN", "JSON", "DOCUMENT", "NORMALIZED" }
           from sign in new[] { "IS ", "IS NOT " }
           select sign + word,
    ];

    private static UnreadExpression Unread(SqlCursor sql) => new(
        sql.Rest.Any(token => token.Kind != SqlTokenKind.String && token.Text.Contains('(', StringComparison.Ordinal)),
        []);

    /// <summary>Where brackets quote no name they make arrays, and what is inside them ends nothing.</summary>
    private static SqlCursor UntilOutsideBrackets(SqlCursor sql, Func<SqlCursor, bool> isEnd)
    {
        var depth = 0;
        return sql.Until(rest =>
        {
            var isOutside = depth == 0;
            depth += rest.Peek().IsOneOf("[ {") ? 1 : rest.Peek().IsOneOf("] }") && !isOutside ? -1 : 0;
            return isOutside && isEnd(rest);
        });
    }

    private static List<SqlCursor> ItemsOf(SqlCursor list)
    {
        var items = new List<SqlCursor>();
        for (var more = !list.AtEnd; more; more = list.Accept(","))
        {
            items.Add(UntilOutsideBrackets(list, rest => rest.At(",")));
        }

        return items;
    }

    /// <summary>
    /// The symbols that stand together here. Signs at their end belong to the operand, as in <c>=-1</c>.
    /// </summary>
    private static string OperatorAt(SqlCursor sql)
    {
        var length = 0;
        while (sql.Peek(length).IsOneOf(Symbols) && (length == 0 || sql.Peek(length).Start == sql.Peek(length - 1).End))
        {
            length++;
        }

        var text = sql.Sql.Text.Substring(sql.Peek().Start, length);
        return length > 1 ? text[0] + text[1..].TrimEnd('+', '-') : text;
    }

    private static string? TakeOperator(SqlCursor sql, bool comparing)
    {
        var text = OperatorAt(sql);
        if (text.Length == 0 || ComparingSymbols.Contains(text) != comparing)
        {
            return null;
        }

        sql.Accept(string.Join(' ', text.ToCharArray()));
        return text;
    }

    private static string? Take(SqlCursor sql, params string[] phrases) => Array.Find(phrases, sql.Accept);

    /// <summary>
    /// Reads all the rest as one expression. If it is plainly conditions with <c>AND</c> between them, each is read
    /// alone, so that one in unknown syntax does not hide the others.
    /// </summary>
    private SqlExpression ReadWhole(SqlCursor sql)
    {
        if (sql.Has("OR") || sql.Has("CASE") || sql.Has("BETWEEN"))
        {
            return ReadUpTo(sql, ends: "");
        }

        var conditions = new Chain();
        while (conditions.Add(ReadUpTo(UntilOutsideBrackets(sql, rest => rest.At("AND")), ends: ""))
            && conditions.Add(Take(sql, "AND")))
        {
        }

        return conditions.Whole;
    }

    /// <summary>Reads expressions with commas between them, each perhaps with an order.</summary>
    private List<SqlExpression> ReadList(SqlCursor list) =>
        ItemsOf(list).ConvertAll(item => ReadUpTo(item, ends: "ASC DESC NULLS"));

    /// <summary>Reads an expression that the end or one of these words follows. Else it passes all the rest.</summary>
    private SqlExpression ReadUpTo(SqlCursor sql, string ends)
    {
        var whole = sql.Copy();
        if (TryExpression(sql) is { } expression && (sql.AtEnd || sql.Peek().IsOneOf(ends)))
        {
            return expression;
        }

        sql.Until(_ => false);
        return Unread(whole);
    }

    private SqlExpression? TryExpression(SqlCursor sql)
    {
        _depth++;
        var expression = IsTooDeep ? null : TryChain(sql, "OR", rest => TryChain(rest, "AND", TryComparison));
        _depth--;
        return expression;
    }

    private static SqlExpression? TryChain(SqlCursor sql, string word, Func<SqlCursor, SqlExpression?> tryOperand)
    {
        var chain = new Chain();
        while (chain.Add(tryOperand(sql)))
        {
            if (!chain.Add(Take(sql, word)))
            {
                return chain.Whole;
            }
        }

        return null;
    }

    private SqlExpression? TryComparison(SqlCursor sql)
    {
        var (chain, awaitsAnd) = (new Chain(), false);
        while (true)
        {
            chain.AddAll(() => Take(sql, "NOT"));
            if (!chain.Add(TryCalculation(sql)))
            {
                return null;
            }

            chain.AddAll(() => Take(sql, Tests));
            var next = awaitsAnd ? Take(sql, "AND") : TakeOperator(sql, comparing: true) ?? Take(sql, ComparingWords);
            if (!chain.Add(next))
            {
                return awaitsAnd ? null : chain.Whole;
            }

            awaitsAnd = next is "BETWEEN" or "NOT BETWEEN";
        }
    }

    private SqlExpression? TryCalculation(SqlCursor sql)
    {
        var chain = new Chain();
        do
        {
            chain.AddAll(() => AtNegativeNumber(sql) ? null : TakeOperator(sql, comparing: false));
            if (!chain.Add(TryOperand(sql)))
            {
                return null;
            }
        }
        while (chain.Add(TakeOperator(sql, comparing: false) ?? Take(sql, "AT TIME ZONE")));

        return chain.Whole;
    }

    /// <summary>Gathers a <see cref="SqlOperation"/>. Each <c>Add</c> returns whether it was given anything.</summary>
    private sealed class Chain
    {
        private readonly List<string> _form = [];
        private readonly List<SqlExpression> _operands = [];

        public SqlExpression Whole =>
            _form is ["_"] ? _operands[0] : new SqlOperation(string.Join(' ', _form), _operands);

        public bool Add(string? words)
        {
            _form.AddRange(words is null ? [] : [words]);
            return words is not null;
        }

        public bool Add(SqlExpression? operand)
        {
            _operands.AddRange(operand is null ? [] : [operand]);
            return operand is not null && Add("_");
        }

        public void AddAll(Func<string?> next)
        {
            while (Add(next()))
            {
            }
        }
    }
}
