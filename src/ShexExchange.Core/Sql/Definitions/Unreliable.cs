namespace ShexExchange.Sql;

/// <summary>
/// The reasons why a constraint that a database has does not say what every row will be like. The catalog queries give
/// them as string literals, so none has an apostrophe.
/// </summary>
internal static class Unreliable
{
    public const string Filtered = "it binds only some rows";
    public const string Expression = "it is on an expression";
    public const string Overlaps = "it only keeps periods from overlapping";
    public const string Deferrable = "it is deferrable, so its index admits duplicates";
    public const string Disabled = "it is disabled";
    public const string NotEnforced = "the database does not enforce it";
    public const string NotValidated = "the rows were never checked against it";
    public const string Inherited = "it does not bind the tables that inherit from this one";
    public const string NotShown = "the server does not show whether it binds every row";
    public const string Masked = "it is on a masked column";
    public const string Hidden = "it is on a hidden column";
    public const string ParentHidesRows = "row-level security may hide the rows that it refers to";
    public const string MatchesOtherwise = "the key that it refers to compares under a collation of its own";
    public const string NoParent = "the table or columns that it refers to are missing";

    /// <summary>
    /// The flaw of a unique index with this filter, if any. One that only leaves out rows with a NULL in the key, which
    /// is how SQL Server spells the standard's UNIQUE, has none.
    /// </summary>
    public static string? FlawOf(SqlCursor filter, DraftTable table, IReadOnlyList<DraftColumn> key)
    {
        var tests = new SqlCursor(filter.Sql, filter.Rest.Where(token => !token.IsOneOf("( )")).ToArray(), 0);
        HashSet<DraftColumn?> own = [.. key];
        while (tests.Peek().IsName && own.Contains(table.FindColumn(tests.Name())) && tests.Accept("IS NOT NULL"))
        {
            if (!tests.Accept("AND"))
            {
                return tests.AtEnd ? null : Filtered;
            }
        }

        return Filtered;
    }
}
