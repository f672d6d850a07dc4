namespace ShexExchange.Sql;

/// <summary>
/// Characters that stand in a string for a part that is not written out. SQL's lexer takes them for letters.
/// </summary>
internal static class Hole
{
    public const string Any = "\uE000";

    /// <summary>The name of a default or a check, as SQL Server's catalog gives it.</summary>
    public const string HarmlessName = "\uE001";

    public const string ForeignKeyName = "\uE002";

    /// <summary>Any of the code's earlier strings. It stands where there are too many to follow.</summary>
    public const string Earlier = "\uE003";

    public const string All = Any + HarmlessName + ForeignKeyName + Earlier;

    public static bool IsIn(string text) => text.AsSpan().ContainsAny(All);
}
