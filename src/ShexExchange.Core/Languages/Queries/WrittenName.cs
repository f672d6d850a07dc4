using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>A name as a query writes it, with its qualifiers.</summary>
internal sealed record WrittenName(IReadOnlyList<SqlToken> Parts)
{
    public SqlToken Last => Parts[^1];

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
    public QualifiedName In(DatabaseProvider? dialect) =>
        new([.. Parts.Select(part => SqlNames.Meant(part.Text, part.Kind == SqlTokenKind.QuotedName, dialect))]);

    public override string ToString() => string.Join('.', Parts.Select(part => part.Text));
}
