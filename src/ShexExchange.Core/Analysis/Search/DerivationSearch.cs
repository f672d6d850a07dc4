using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>How a search ended: with a witness, with a proof that there is none, or with neither.</summary>
internal sealed record Conclusion(Witness? Witness, bool IsImpossible);

/// <summary>
/// Follows leads back to the rules that assert their shapes, the shortest chains first. This settles what the paper leaves open.
/// A lead that is a case of an earlier one is dropped: an instance that fits it fits the earlier one with a shorter chain.
/// </summary>
internal sealed class DerivationSearch(SettingAnalysis analysis, Incident incident, bool trustReferences)
{
    private const int MostWork = 30_000;
    private const int MostWorkForBetter = 1000;
    private const int MostRows = 100;
    private const int MostFlawedWitnesses = 3;

    private readonly long _start = analysis.Work;
    private bool _isOpen;

    public Conclusion Run(IEnumerable<Lead> leads)
    {
        var witnesses = new List<Witness>();
        foreach (var lead in Ends(leads))
        {
            witnesses.AddRange(WitnessSearch.Best(analysis, lead, incident, mustHaveParents: trustReferences) is { } found ? [found] : []);
            var willDo = witnesses.Count == MostFlawedWitnesses || (witnesses.Count > 0 && analysis.Work - _start > MostWorkForBetter);
            if (willDo || witnesses is [.., { IsFlawless: true }])
            {
                break;
            }
        }

        var best = witnesses.Find(witness => witness.IsFlawless) ?? witnesses.Find(witness => witness.IsClean) ?? witnesses.FirstOrDefault();
        return new Conclusion(best is null ? null : WitnessSearch.Smallest(analysis, best, incident), !_isOpen);
    }

    /// <summary>As <see cref="Run"/>, where no witness is wanted.</summary>
    public bool ProvesImpossible(IEnumerable<Lead> leads) => !Ends(leads).Any() && !_isOpen;

    /// <summary>The leads in which the first goal's node gets its first shape in this way.</summary>
    public static IEnumerable<Lead> Through(SettingAnalysis analysis, Lead lead, Origin origin)
    {
        TableauRow[] match = [];
        if ((origin.Fact is null ? lead.Tableau : lead.Tableau.WithMatch(origin.Fact, out match)) is not { } tableau)
        {
            return [];
        }

        var (goal, node) = (lead.Goals[0], tableau.CallOf(origin.Node, match));
        IEnumerable<Tableau> cases = goal.Node is null ? [tableau] : tableau.Equate(goal.Node, node);
        Goal[] goals = [new(goal.Node ?? node, [.. goal.Shapes.Skip(1)]), .. lead.Goals.Skip(1)];
        if (origin.Fact is TripleFact triple)
        {
            cases = cases.SelectMany(each => WithPredicate(each, triple, match, origin.Via!));
            goals = [.. analysis.GoalsFor(tableau.CallOf(triple.Subject, match), origin.ShapesBehind, triple), .. goals];
        }
        else if (origin.Fact is null)
        {
            goals = [new Goal(null, origin.ShapesBehind, analysis.LackOf(origin.Via!)), .. goals];
        }

        return cases.Select(each => lead with
        {
            Tableau = each,
            Goals = [.. goals.Where(left => left.Shapes.Count > 0)],
            Focus = lead.Focus ?? node,
            Gaps = goal.Lack is null ? lead.Gaps : [.. lead.Gaps, new Gap(goal.Node ?? node, goal.Lack)],
            Meetings = goal.Node is null ? lead.Meetings : [.. lead.Meetings, new CallPair(goal.Node, node)],
        });
    }

    /// <summary>The cases in which a match of the fact falls under the constraint.</summary>
    public static IEnumerable<Tableau> WithPredicate(Tableau tableau, TripleFact fact, TableauRow[] match, PropertyConstraint property) =>
        fact.PredicateIri is null ? tableau.Equate(tableau.CallOf(fact.Predicate, match), Call.Of(property.Predicate)) : [tableau];

    /// <summary>The leads that have all their shapes accounted for, and are not refuted.</summary>
    private IEnumerable<Lead> Ends(IEnumerable<Lead> leads)
    {
        var (pending, followed) = (new PriorityQueue<IEnumerable<Lead>, Rank>([(leads, new Rank(0, 0, 0))]), new List<Lead>());
        while (pending.TryDequeue(out var next, out var rank))
        {
            foreach (var lead in next.Where(lead => !new Refutation(analysis, lead).Holds(trustReferences)))
            {
                if (analysis.Work - _start > MostWork || lead.Tableau.Rows.Count > MostRows)
                {
                    _isOpen = true;
                    yield break;
                }

                if (lead.Goals.Count == 0)
                {
                    _isOpen = true;
                    yield return lead;
                }
                else if (!followed.Exists(earlier => lead.IsCaseOf(earlier, analysis)))
                {
                    followed.Add(lead);
                    pending.EnqueueRange(OriginsFor(lead.Goals[0]).GroupBy(analysis.Shapes.DistanceOf).Select(origins =>
                        (origins.SelectMany(origin => Through(analysis, lead, origin)), new Rank(rank.Steps + 1, origins.Key, followed.Count))));
                }
            }
        }
    }

    /// <summary>Those that make the smallest and plainest witness come first.</summary>
    private IEnumerable<Origin> OriginsFor(Goal goal) =>
        analysis.Shapes.OriginsOf(goal.Shapes[0]).Where(origin => goal.Node is null || analysis.Shapes.MayMeet(goal.Node.Term, origin.Node))
            .OrderBy(origin => origin.Node.Constructor == goal.Node?.Constructor ? 0 : 1)
            .ThenBy(origin => origin.Fact?.Body.Atoms.Count ?? int.MaxValue);

    /// <summary>The chain that promises to be shortest comes first; of equal ones, that which is nearest to its end, and then the oldest.</summary>
    private sealed record Rank(int Steps, int StepsToGo, int Age) : IComparable<Rank>
    {
        public int CompareTo(Rank? other) =>
            (Steps + StepsToGo, StepsToGo, Age).CompareTo((other!.Steps + other.StepsToGo, other.StepsToGo, other.Age));
    }
}
