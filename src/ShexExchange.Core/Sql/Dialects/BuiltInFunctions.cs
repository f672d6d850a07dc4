using System.Collections.Frozen;

namespace ShexExchange.Sql;

/// <summary>What a call does to the rows of a query that selects it.</summary>
internal enum FunctionKind
{
    /// <summary>One value for each row, and within one query the same value for the same arguments.</summary>
    Deterministic,

    /// <summary>One value for each row, but perhaps another each time.</summary>
    Volatile,

    /// <summary>One value for each group of rows.</summary>
    Aggregate,

    /// <summary>It gives no row more than one value. It may be any of the kinds above.</summary>
    Unknown,

    /// <summary>It may be anything, also a function that gives several rows, as <c>unnest</c> does.</summary>
    MayGiveRows,
}

/// <summary>The functions that a dialect is known to have, by their names in upper case.</summary>
internal sealed class BuiltInFunctions(FrozenDictionary<string, FunctionKind> known, FunctionKind others)
{
    public IReadOnlyDictionary<string, FunctionKind> Known => known;

    /// <param name="others">The kind of a function that is not listed.</param>
    /// <param name="lists">Each has names with white space between them.</param>
    public static BuiltInFunctions Of(FunctionKind others, params (FunctionKind Kind, string Names)[] lists) => new(
        lists
            .SelectMany(list => list.Names.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(name => (Name: name.ToUpperInvariant(), list.Kind)))
            .DistinctBy(function => function.Name)
            .ToFrozenDictionary(function => function.Name, function => function.Kind),
        others);

    /// <param name="isQualified">Whether its name has a qualifier, and so may be a user's own.</param>
    public FunctionKind KindOf(string name, bool isQualified)
    {
        var kind = known.GetValueOrDefault(name, others);
        return isQualified && kind != FunctionKind.MayGiveRows ? others : kind;
    }
}
