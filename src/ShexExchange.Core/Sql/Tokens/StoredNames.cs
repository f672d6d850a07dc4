namespace ShexExchange.Sql;

internal static class StoredNames
{
    /// <summary>The name that a token spells, as the database keeps it.</summary>
    public static string StoredName(this SourceDialect dialect, SqlToken token) =>
        dialect.StoredName(token.Text, isQuoted: token.Kind != SqlTokenKind.Word);
}
