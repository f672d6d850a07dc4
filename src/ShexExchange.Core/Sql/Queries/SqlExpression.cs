namespace ShexExchange.Sql;

/// <summary>An expression in a database's own SQL. Only that database can work out its value.</summary>
/// <param name="Parts">The expressions directly inside it, apart from those in a subquery.</param>
internal abstract record SqlExpression(IReadOnlyList<SqlExpression> Parts)
{
    /// <summary>Itself and all that is inside it, apart from what is in a subquery.</summary>
    public IEnumerable<SqlExpression> AllParts => Parts.SelectMany(part => part.AllParts).Prepend(this);
}

internal sealed record SqlColumn(WrittenName Name) : SqlExpression([]);

/// <param name="Token">A string, a number with its sign, <c>NULL</c>, <c>TRUE</c> or <c>FALSE</c>.</param>
/// <param name="Written">With its quotes, and any letter before them.</param>
internal sealed record SqlLiteral(SqlToken Token, string Written) : SqlExpression([]);

/// <summary>Words among a function's arguments that are no value, such as <c>YEAR</c> or <c>DISTINCT</c>.</summary>
internal sealed record SqlKeywords(IReadOnlyList<SqlToken> Words) : SqlExpression([]);

/// <summary>
/// Operators and their operands. Dialects rank operators differently, so only <c>OR</c>, <c>AND</c>, the comparisons
/// and all others are told apart, and <c>a + b * c</c> is one operation.
/// </summary>
/// <param name="Form">
/// Its words in upper case, with <c>_</c> for each operand: <c>_ IS NULL</c>, <c>CASE WHEN _ THEN _ END</c>.
/// </param>
internal sealed record SqlOperation(string Form, IReadOnlyList<SqlExpression> Parts) : SqlExpression(Parts)
{
    /// <summary>Whether this is its only operator, and stands between each two operands.</summary>
    public bool IsChainOf(string word) => Parts.Count > 1 && Form == string.Join($" {word} ", Parts.Select(_ => "_"));
}

/// <param name="Word">Such as <c>CAST</c>, <c>TRY_CONVERT</c> or <c>::</c>.</param>
/// <param name="Type">Copy it before reading.</param>
/// <param name="Parts">The value, and in T-SQL perhaps a style.</param>
internal sealed record SqlCast(string Word, SqlCursor Type, IReadOnlyList<SqlExpression> Parts) : SqlExpression(Parts);

/// <summary>A call of a function, or a word such as <c>CURRENT_DATE</c> that stands for one.</summary>
/// <param name="Name">In upper case, and without any qualifier.</param>
/// <param name="Clauses">The expressions in its <c>FILTER</c> and <c>WITHIN GROUP</c>.</param>
internal sealed record SqlCall(
    string Name, IReadOnlyList<SqlExpression> Arguments, IReadOnlyList<SqlExpression> Clauses, SqlWindow? Over = null)
    : SqlExpression([.. Arguments, .. Clauses, .. Over?.Parts ?? []])
{
    /// <summary>Whether its name has a qualifier or quotes, so that it need not be the built-in function.</summary>
    public bool IsQualified { get; init; }
}

/// <param name="Partition">Null if it takes that from a named window.</param>
/// <param name="Order">The expressions in its <c>ORDER BY</c> and its frame.</param>
internal sealed record SqlWindow(IReadOnlyList<SqlExpression>? Partition, IReadOnlyList<SqlExpression> Order)
{
    public IEnumerable<SqlExpression> Parts => (Partition ?? []).Concat(Order);
}

internal sealed record SqlSubquery(QuerySyntax Query) : SqlExpression([]);

/// <summary>Syntax that is not known. The names in it may be keywords, so they are not listed.</summary>
/// <param name="MayCall">Whether it has a parenthesis.</param>
/// <param name="Parts">Those that are expressions however it is read.</param>
internal sealed record UnreadExpression(bool MayCall, IReadOnlyList<SqlExpression> Parts) : SqlExpression(Parts);
