using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>A name as a query writes it, with its qualifiers.</summary>
internal sealed record WrittenName(IReadOnlyList<SqlToken> Parts)
{
    public SqlToken Last => Parts[^1];

    /// <summary>What stands before its last part. Null if nothing does.</summary>
    public WrittenName? Qualifier => Parts.Count > 1 ? new WrittenName([.. Parts.SkipLast(1)]) : null;

    public static WrittenName Read(SqlCursor sql)
    {
        List<SqlToken> parts = [sql.Next()];
        while (sql.At(".") && sql.Peek(1).IsName)
        {
            sql.Next();
            parts.Add(sql.Next());
        }

        return new WrittenName(parts);
    }

    /// <summary>The name that the database takes it for.</summary>
    public QualifiedName In(SourceDialect dialect) => new([.. Parts.Select(dialect.StoredName)]);

    public override string ToString() => string.Join('.', Parts.Select(part => part.Text));
}
