using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>That no node with certain shapes lacks a required value which the chase cannot add.</summary>
internal sealed class BlockedValue(SettingIndex index, BlockedAddition addition)
    : ProofObligation(index, ViolationKind.BlockedValue, addition.Cause.Owner, addition.Cause.Predicate)
{
    public BlockedAddition Addition => addition;

    private PropertyConstraint Cause => addition.Cause;

    public static IEnumerable<BlockedValue> All(SettingIndex index) =>
        index.Additions.Blocked.Select(addition => new BlockedValue(index, addition));

    protected override IEnumerable<Scenario> Scenarios()
    {
        TargetShape[] shapes = [.. addition.Shapes.OrderBy(shape => shape != Cause.Owner)];

        // One shape at a time is a far smaller search, and often settles it.
        if (shapes.Length > 1 && Array.Exists(shapes, shape => Search([AnyNodeLacks([shape])]).IsProof))
        {
            return [];
        }

        // Under EXTRA, the obstacle may be a value that the node has.
        var withValue = Index.TriplesOn(Cause.Predicate)
            .Where(fact => Cause.IsExtra && Index.Shapes.Of(fact.Subject).Contains(Cause.Owner))
            .SelectMany(fact => SubjectLacks(fact, shapes));
        return addition.BesideValue ? withValue : withValue.Prepend(AnyNodeLacks(shapes));
    }

    private Scenario AnyNodeLacks(TargetShape[] shapes) =>
        new(Index.Empty, [new Goal(Node: null, shapes, Index.LackOf(Cause))]);

    /// <summary>The fact gives a node a value on the predicate, and yet it has none that matches.</summary>
    private IEnumerable<Scenario> SubjectLacks(TripleFact fact, TargetShape[] shapes) => Scenario
        .OfMatch(Index, fact, Cause.Owner, (tableau, match) => tableau.WithPredicate(fact, match, Cause.Predicate))
        .Select(scenario => scenario with
        {
            Goals = Goal.ForSubject(Index, scenario.Focus!, shapes, fact),
            LackingNodes = [new LackingNode(scenario.Focus!, Index.LackOf(Cause))],
        });
}
