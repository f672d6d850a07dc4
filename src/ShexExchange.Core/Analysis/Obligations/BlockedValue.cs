using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Analysis;

/// <summary>A required value that a node may lack, and that the chase cannot add.</summary>
internal sealed class BlockedValue(SettingAnalysis analysis, Blockage blockage)
    : Suspect(analysis, Mishap.BlockedValue, blockage.Cause.Owner, blockage.Cause.Predicate)
{
    protected override FindingKind Kind => blockage.Obstacle.Kind switch
    {
        ObstacleKind.Cardinality => FindingKind.Cardinality,
        ObstacleKind.NodeKind => FindingKind.NodeKind,
        ObstacleKind.ClosedShape => FindingKind.ClosedShape,
        _ => FindingKind.ValueConstraint,
    };

    protected override string Message =>
        $"A {(blockage.Shapes.Count == 1 ? blockage.Shapes : $"node that is {blockage.Shapes}")} "
        + $"can lack {Phrases.Predicate(blockage.Cause.Predicate)}, and the export cannot make one up: "
        + $"{(blockage.IsBelow ? "below the invented node, " : "")}{blockage.Obstacle.Describe(Phrases.Prefixes)}.";

    protected override string Relaxation => Phrases.AllowNone(blockage.Cause);

    protected override SourceLocation Location => Phrasebook.Place(blockage.Cause);

    public static IEnumerable<BlockedValue> All(SettingAnalysis analysis) =>
        analysis.Additions.Blockages.Select(blockage => new BlockedValue(analysis, blockage));

    protected override IEnumerable<Lead> Leads()
    {
        var lack = Analysis.LackOf(blockage.Cause);
        TargetShape[] shapes = [.. blockage.Shapes.OrderBy(shape => shape != blockage.Cause.Owner)];

        // One shape at a time is a far smaller search, and often settles it.
        if (shapes.Length > 1
            && Array.Exists(shapes, shape => NewSearch().ProvesImpossible([new Lead(Analysis.Empty, [new Goal(null, [shape], lack)])])))
        {
            return [];
        }

        // Under EXTRA, the obstacle may be a value that the node has.
        var withValue = Analysis.TriplesOn(blockage.Cause.Predicate)
            .Where(fact => blockage.Cause.IsExtra && Analysis.Shapes.Of(fact.Subject).Contains(shapes[0]))
            .SelectMany(fact =>
                Analysis.LeadsOf(fact, shapes[0], (tableau, match) => DerivationSearch.WithPredicate(tableau, fact, match, blockage.Cause))
                .Select(lead => lead with { Goals = Analysis.GoalsFor(lead.Focus!, shapes, fact), Gaps = [new Gap(lead.Focus!, lack)] }));
        var anyNode = new Lead(Analysis.Empty, [new Goal(null, shapes, lack)]);
        return blockage.BesideValue ? withValue : withValue.Prepend(anyNode);
    }
}
