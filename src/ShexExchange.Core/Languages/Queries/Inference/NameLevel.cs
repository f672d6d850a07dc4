using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>The names that one <c>SELECT</c> gives: the columns of its sources, and the aliases of its items.</summary>
internal sealed record NameLevel(RowSet Rows)
{
    /// <summary>Each has no value until its item has been read, or if two items have it.</summary>
    public Dictionary<string, QueryValue?> Aliases { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether only some dialects see it, as DuckDB lets any subquery see the sources before it.</summary>
    public bool IsDisputed { get; init; }

    /// <summary>Null if the name means nothing here.</summary>
    public Meaning? Find(string name, QualifiedName? source) => Rows.Named(name, source) switch
    {
        [var only] when !IsDisputed => new Meaning(only.Value, HidesOthers: only.Name == name),
        [_, ..] => Meaning.Unknown,
        _ when Rows.MayHaveOtherNames => Meaning.Unknown,
        _ when source is null && Aliases.TryGetValue(name, out var value) => new Meaning(value, HidesOthers: false),
        _ => null,
    };

    /// <param name="HidesOthers">
    /// Whether every database prefers it to a name further out. They differ on an alias, and on a name in another case.
    /// </param>
    public sealed record Meaning(QueryValue? Value, bool HidesOthers)
    {
        public static Meaning Unknown { get; } = new(null, HidesOthers: true);
    }
}
