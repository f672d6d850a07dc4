namespace ShexExchange.Relational;

/// <summary>The schemas in which a server looks for a table that is named without one, in order.</summary>
/// <param name="IgnoresCase">Whether the server takes names that differ only in case for the same.</param>
internal sealed record SearchPath(IReadOnlyList<string> Schemas, bool IgnoresCase)
{
    public static SearchPath None { get; } = new([], IgnoresCase: false);

    /// <summary>
    /// The one that the server would take for a name without a schema, as it is written or else as PostgreSQL folds
    /// it. Failing that, what <see cref="QualifiedName.Resolve"/> gives.
    /// </summary>
    public IReadOnlyList<T> Resolve<T>(QualifiedName name, IEnumerable<T> candidates, Func<T, QualifiedName> nameOf)
    {
        var names = IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        string[] spellings = name.Parts is [var bare] ? [bare, bare.ToLowerInvariant()] : [];
        var taken =
            from spelling in spellings
            from schema in Schemas
            from candidate in candidates
            where nameOf(candidate).Parts.SequenceEqual([schema, spelling], names)
            select candidate;
        return taken.Take(1).ToArray() is [_] first ? first : name.Resolve(candidates, nameOf);
    }
}
