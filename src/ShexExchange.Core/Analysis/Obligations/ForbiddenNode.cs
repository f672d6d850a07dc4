using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// That a rule never asserts a shape of a node which cannot be what the shape asks, as in <c>:S IRI { ... }</c>.
/// </summary>
internal sealed class ForbiddenNode(SettingIndex index, ShapeFact fact, Term node)
    : ProofObligation(index, ViolationKind.ForbiddenValue, fact.Shape, predicate: null, fact)
{
    /// <summary>The node, as a constant if its rule fixes it.</summary>
    public Term Node => node;

    public static IEnumerable<ForbiddenNode> All(SettingIndex index) =>
        from fact in index.Setting.Facts.Shapes
        where fact.Node.Range.FitTo(fact.Shape.Self) != Fit.Always
        let node = index.FixedIn(fact, fact.Node)
        where node.Range.FitTo(fact.Shape.Self).IsRuledOut()
        select new ForbiddenNode(index, fact, node);

    protected override IEnumerable<Scenario> Scenarios() =>
        Scenario.OfMatch(Index, fact, fact.Shape, (tableau, _) => [tableau]);
}
