namespace ShexExchange.Sql;

/// <summary>
/// A query in any dialect, as far as it could be read. Each kind of part has a form for what was not understood, so
/// that a reader of the tree can make use of the rest.
/// </summary>
internal abstract record QuerySyntax;

/// <summary>Such as <c>VALUES</c>. It may have any columns.</summary>
internal sealed record UnreadQuery : QuerySyntax;

/// <param name="ColumnNames">New names for its first columns.</param>
internal sealed record CommonTable(SqlToken Name, IReadOnlyList<SqlToken> ColumnNames, QuerySyntax Query);

/// <param name="SaysRecursive">Whether it has that word, which only some dialects need.</param>
internal sealed record WithQuery(bool SaysRecursive, IReadOnlyList<CommonTable> Tables, QuerySyntax Body) : QuerySyntax;

/// <summary>
/// Queries with <c>UNION</c> or the like between them, or a single one that more follows. It has the column names of
/// the first.
/// </summary>
internal sealed record CompoundQuery(IReadOnlyList<QuerySyntax> Branches) : QuerySyntax;

internal enum Grouping
{
    None,

    /// <summary>One row for each value of the <c>GROUP BY</c> list.</summary>
    ByList,

    /// <summary>DuckDB's <c>GROUP BY ALL</c>: by each item that is no aggregate.</summary>
    ByItems,

    /// <summary><c>ROLLUP</c> and its like, which add rows that have NULL in place of some values.</summary>
    WithTotals,
}

/// <summary>What <c>LIMIT</c>, <c>OFFSET</c>, <c>TOP</c> or <c>FETCH</c> leaves. The greatest member counts.</summary>
internal enum RowLimit
{
    None,
    Some,
    One,

    /// <summary>As many as an expression says, which may read anything.</summary>
    Computed,
}

internal sealed record SelectQuery(IReadOnlyList<SelectItem> Items, IReadOnlyList<SqlJoin> From) : QuerySyntax
{
    /// <summary>Whether it has a <c>DISTINCT</c> with no <c>ON</c>.</summary>
    public bool IsDistinct { get; init; }

    public IReadOnlyList<SqlExpression> DistinctOn { get; init; } = [];

    public IReadOnlyList<SqlExpression> Where { get; init; } = [];

    public Grouping Grouping { get; init; }

    public IReadOnlyList<SqlExpression> GroupBy { get; init; } = [];

    public IReadOnlyList<SqlExpression> Having { get; init; } = [];

    /// <summary>The expressions in its <c>WINDOW</c> clause.</summary>
    public IReadOnlyList<SqlExpression> Windows { get; init; } = [];

    public IReadOnlyList<SqlExpression> Qualify { get; init; } = [];

    public IReadOnlyList<SqlExpression> OrderBy { get; init; } = [];

    public RowLimit Limit { get; init; }

    /// <summary>Whether it gives something other than its rows, as under <c>FOR XML</c> or <c>INTO</c>.</summary>
    public bool IsDiverted { get; init; }
}

internal abstract record SelectItem;

/// <summary><c>*</c>, or <c>t.*</c>.</summary>
internal sealed record StarItem(WrittenName? Source) : SelectItem;

/// <param name="Words">All names in it. With no alias, a database may call the column after any of them.</param>
internal sealed record ValueItem(SqlExpression Value, SqlToken? Alias, IReadOnlyList<string> Words) : SelectItem
{
    /// <summary>What its column is called, if the text shows that.</summary>
    public SqlToken? Name => Alias ?? (Value as SqlColumn)?.Name.Last;
}

internal enum JoinKind
{
    /// <summary>
    /// The first source, or one after a comma. In most dialects a comma binds less tightly than a join.
    /// </summary>
    Listed,
    Inner,
    Left,
    Right,
    Full,

    /// <summary>Such as DuckDB's <c>ANTI JOIN</c>.</summary>
    Unread,
}

/// <summary>One source in a <c>FROM</c>, and how it is joined to those before it.</summary>
internal sealed record SqlJoin(JoinKind Kind, SqlSource Source)
{
    public bool IsNatural { get; init; }

    /// <summary>Whether it says, by <c>LATERAL</c> or <c>APPLY</c>, that it may read the sources before it.</summary>
    public bool IsLateral { get; init; }

    public IReadOnlyList<SqlExpression> On { get; init; } = [];

    public IReadOnlyList<SqlExpression> Using { get; init; } = [];
}

/// <summary>What else stands after a source, apart from its alias and T-SQL's hints.</summary>
internal enum SourceSuffix
{
    None,

    /// <summary><c>FOR SYSTEM_TIME ALL</c>: the same columns, but old rows too, which no key binds.</summary>
    History,

    /// <summary><c>PIVOT</c> or <c>UNPIVOT</c>, which make new columns.</summary>
    Pivot,
    Unread,
}

internal abstract record SqlSource
{
    public SqlToken? Alias { get; init; }

    /// <summary>New names for its first columns.</summary>
    public IReadOnlyList<SqlToken> ColumnNames { get; init; } = [];

    public SourceSuffix Suffix { get; init; }
}

/// <summary>A table, a view or a common table.</summary>
internal sealed record NamedSource(WrittenName Name) : SqlSource;

internal sealed record QuerySource(QuerySyntax Query) : SqlSource;

/// <summary>Joins in parentheses.</summary>
internal sealed record JoinedSource(IReadOnlyList<SqlJoin> Joins) : SqlSource;

/// <summary>Such as a function. It may have any columns.</summary>
internal sealed record UnreadSource : SqlSource;
