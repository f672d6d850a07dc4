using ShexExchange.Algebra;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>The relation that holds each class's nodes, in its family's layout. It may repeat a node.</summary>
/// <param name="fixedSources">For each class that no step extends, the plans whose rows are its nodes.</param>
internal sealed class ClassRelations(
    IReadOnlyDictionary<NodeClass, Named> relations, IReadOnlyDictionary<NodeClass, List<Relation>> fixedSources)
{
    public IEnumerable<NodeClass> All => relations.Keys;

    public Named this[NodeClass nodes] => relations[nodes];

    /// <summary>The parts of a class, as plainly as they are known.</summary>
    public IReadOnlyList<Relation> SourcesOf(NodeClass nodes) =>
        fixedSources.TryGetValue(nodes, out var sources) ? sources : [relations[nodes]];
}

/// <summary>Nodes of one family that lack the same values on one predicate.</summary>
/// <param name="Nodes">Each of them once.</param>
internal sealed record Gap(Family Family, Named Nodes, Completion Completion);

/// <summary>The answers of the lacking nodes for which the program has no <see cref="Gap"/>.</summary>
internal sealed record UnforeseenCases(Need Need, Relation Answers)
{
    public IEnumerable<Situation> Read(IRowReader data) => data.Read(Answers)
        .Select(row => Need.SituationOf([.. Answers.Fields.Select(question => row.Number(question) == 1)]));
}

/// <summary>Which nodes have which shapes, and what they lack.</summary>
internal sealed record ShapedNodes(
    Families Families, ClassRelations Classes, IReadOnlyList<Gap> Gaps, IReadOnlyList<UnforeseenCases> Unforeseen);

/// <summary>Nodes of the result that have one shape. A node may be repeated.</summary>
internal sealed record Membership(TargetShape Shape, Relation Rows, TermTemplate Node);
