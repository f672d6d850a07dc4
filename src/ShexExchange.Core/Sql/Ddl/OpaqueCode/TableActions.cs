namespace ShexExchange.Sql;

/// <summary>The items in the list of an <c>ALTER TABLE</c>.</summary>
internal static class TableActions
{
    /// <summary>
    /// Whether an action leaves columns and constraints alone. Such a one may be on a sequence or an index too.
    /// </summary>
    public static bool IsHarmless(SqlCursor action) =>
        (action.Peek().IsOneOf("OWNER ENABLE DISABLE FORCE CLUSTER SET RESET REPLICA OPTIONS OF DEPENDS NOT")
            || action.At("NO FORCE"))
        && !action.At("SET SCHEMA") && !action.At("DISABLE TRIGGER ALL")
        && !action.At("ENABLE ROW") && !action.At("DISABLE ROW");
}
