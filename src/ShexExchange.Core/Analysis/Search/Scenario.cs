using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>A node that must have some shapes.</summary>
/// <param name="Node">Null for any node.</param>
/// <param name="Lack">What the node must also be without.</param>
internal sealed record Goal(Call? Node, IReadOnlyList<TargetShape> Shapes, Lack? Lack = null)
{
    public bool AsksTheSameAs(Goal other) => Shapes.SequenceEqual(other.Shapes) && Lack == other.Lack && (Node is null) == (other.Node is null);
}

/// <summary>Constraints that a witness's term should meet.</summary>
internal sealed record Wish(Call Call, IReadOnlyList<NodeConstraint> Constraints);

/// <summary>One way in which an incident may come about: rows, and the shapes that are still to be accounted for.</summary>
internal sealed record Lead(Tableau Tableau, IReadOnlyList<Goal> Goals)
{
    /// <summary>The node that it happens to. Null until the first goal has a node.</summary>
    public Call? Focus { get; init; }

    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>The calls that were taken to make one node.</summary>
    public IReadOnlyList<CallPair> Meetings { get; init; } = [];

    public IReadOnlyList<Wish> Wishes { get; init; } = [];

    private IEnumerable<Call> Nodes => Goals.Select(goal => goal.Node).OfType<Call>().Concat(Gaps.Select(gap => gap.Node));

    /// <inheritdoc cref="Gap.Escapes"/>
    public IEnumerable<Tableau>? Escapes(Tableau tableau, SmallInstance instance) =>
        Gaps.Select(gap => gap.Escapes(tableau, instance)).FirstOrDefault(cases => cases is not null);

    /// <summary>Whether the search may drop this lead, since it has followed a more general one.</summary>
    public bool IsCaseOf(Lead general, SettingAnalysis analysis)
    {
        var isAlike = general.Goals.Count == Goals.Count && general.Gaps.Count <= Gaps.Count
            && general.Goals.Zip(Goals, (first, second) => first.AsksTheSameAs(second)).All(same => same)
            && general.Gaps.Zip(Gaps, (first, second) => first.Lack == second.Lack).All(same => same);
        analysis.Spend(isAlike ? Tableau.Rows.Count : 0);
        return isAlike && Tableau.Implies(general.Tableau, [.. general.Nodes.Zip(Nodes, (first, second) => new CallPair(first, second))]);
    }
}
