using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>Whether every valid instance has a solution (Definition 4), and the paper's sufficient condition for it: key-covered.</summary>
internal sealed class Consistency(SettingAnalysis analysis)
{
    /// <summary>By the suspect's place among all, since both checks ask about the same ones.</summary>
    private readonly Dictionary<int, Finding[]> _investigated = [];

    /// <summary>The findings against being key-covered.</summary>
    public IEnumerable<Finding> Presumed => Findings(_ => true).Concat(Obstacles);

    /// <summary>The findings against being consistent.</summary>
    public IEnumerable<Finding> Actual => Findings(finding => !finding.IsPresumed).Concat(Obstacles);

    public IReadOnlyList<Finding> Advice => field ??=
    [
        .. SchemaDrift.Of(analysis),
        .. UnlikeReferences.Of(analysis),
        .. new Slips(analysis).All(),
        .. RefusedPlaceholders.Of(analysis),
        .. HarmlessCollisions.Of(analysis),
        .. new ValueNotes(analysis).All(),
    ];

    /// <summary>What stands in the way of any proof about the export.</summary>
    public IEnumerable<Finding> Obstacles => SchemaDrift.Faults(analysis).Concat(Unsurveyed);

    /// <summary>Says so if not all the values that the chase may add were looked at.</summary>
    private IEnumerable<Finding> Unsurveyed => analysis.Additions.Unfinished is not { } property ? [] :
    [
        new Finding(
            FindingKind.Undecided,
            FindingSeverity.Error,
            Phrasebook.Place(property),
            $"So many shapes can meet on one node that not all their demands on {analysis.Phrases.Predicate(property.Predicate)} could be compared.",
            "Give each shape a constructor of its own, with a template that no other overlaps.")
        {
            Topic = analysis.Phrases.Topic(property),
        },
    ];

    private IEnumerable<Suspect> Suspects => ContentiousPair.All(analysis)
        .Concat<Suspect>(ForbiddenValue.All(analysis))
        .Concat(ForbiddenPredicate.All(analysis))
        .Concat(ForbiddenNode.All(analysis))
        .Concat(BlockedValue.All(analysis))
        .Concat(UnusableValue.All(analysis));

    /// <summary>
    /// Forty rules that disagree make 780 pairs. Once there are enough findings of one sort to fill a report's list, a
    /// suspect is investigated only if it would blame a rule that none of them does.
    /// </summary>
    private IEnumerable<Finding> Findings(Func<Finding, bool> counts)
    {
        var guilty = new Dictionary<Incident, int>();
        var blamed = new HashSet<(Incident, Rule)>();
        foreach (var (place, suspect) in Suspects.Index())
        {
            var sort = suspect.Sort;
            if (guilty.GetValueOrDefault(sort) > LikeFindings.MostListed
                && suspect.Rules.All(rule => blamed.Contains((sort, rule))))
            {
                continue;
            }

            foreach (var finding in _investigated.GetOrAdd(place, _ => suspect.Investigate()).Where(counts))
            {
                guilty[sort] = guilty.GetValueOrDefault(sort) + (finding.Severity == FindingSeverity.Error ? 1 : 0);
                blamed.UnionWith(suspect.Rules.Select(rule => (sort, rule)));
                yield return finding;
            }
        }
    }
}
