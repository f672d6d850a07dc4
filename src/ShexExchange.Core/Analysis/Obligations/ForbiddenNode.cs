using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>An assertion of a shape on a node that can never be what the shape asks its nodes to be, as in <c>:S IRI { ... }</c>.</summary>
internal sealed class ForbiddenNode(SettingAnalysis analysis, ShapeFact fact, Term node)
    : Suspect(analysis, Mishap.ForbiddenValue, fact.Shape, null, fact)
{
    protected override FindingKind Kind => node.Range.FitTo(fact.Shape.Self) == Fit.WrongKind ? FindingKind.NodeKind : FindingKind.ValueConstraint;

    protected override string Message => $"A {fact.Shape} must be {Expected}, but this rule gives the shape to {Phrases.Sort(node)}, which is not.";

    protected override string Relaxation => $"remove {Expected} from {fact.Shape}";

    private string Expected => string.Join(" AND ", fact.Shape.Self.Select(constraint => constraint.Text));

    public static IEnumerable<ForbiddenNode> All(SettingAnalysis analysis) =>
        from fact in analysis.Setting.Facts.Shapes
        where fact.Node.Range.FitTo(fact.Shape.Self) != Fit.Always
        let node = analysis.FixedIn(fact, fact.Node)
        where node.Range.FitTo(fact.Shape.Self).IsRuledOut()
        select new ForbiddenNode(analysis, fact, node);

    protected override IEnumerable<Lead> Leads() => Analysis.LeadsOf(fact, fact.Shape, (tableau, _) => [tableau]);

    protected override string? Remedy(IReadOnlyList<Lead> leads) => "change the rule";
}
