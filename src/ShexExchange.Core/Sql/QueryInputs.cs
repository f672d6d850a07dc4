using ShexExchange.Relational;

namespace ShexExchange.Sql;

internal static class QueryInputs
{
    /// <summary>Whether the table comes from a query that holds this name as a word.</summary>
    public static bool MayRead(this Table table, QualifiedName name) =>
        table.Query is { } query && new QueryWords(query).Mentions(name.Last);
}
