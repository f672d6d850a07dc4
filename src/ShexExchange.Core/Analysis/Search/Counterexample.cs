using ShexExchange.Proving;

namespace ShexExchange.Analysis;

/// <summary>A valid instance on which a violation happens. A finding shows its rows, as its witness.</summary>
/// <param name="Dangling">The foreign keys that it breaks.</param>
/// <param name="IsClean">Whether the chase gets as far as the violation, and does not stop for another first.</param>
internal sealed record Counterexample(
    Scenario Scenario, SmallInstance Instance, IReadOnlyList<ForeignKeyConstraint> Dangling, bool IsClean)
{
    public bool IsFlawless => IsClean && Dangling.Count == 0;

    /// <summary>Whether a rule joins texts that differ, which it does not outside the database.</summary>
    public bool NeedsServer =>
        Scenario.Tableau.EqualOnServer.Any(link => Instance[link.First] != Instance[link.Second]);
}
