namespace ShexExchange.Chase;

/// <summary>The question that keys, lookups and subjects all put to the data: does any row occur twice?</summary>
internal static class Uniqueness
{
    /// <summary>True only if no row occurs twice, by the cheapest way that applies. False, very rarely, although none does.</summary>
    public static bool ShowsUnique(this IEngine engine, Relation relation) =>
        !IntegerSet.Of(relation, engine)?.HasRepeats ?? Fingerprints.AllDiffer(relation, engine) ?? engine.Count(new Repeated(relation)) == 0;
}
