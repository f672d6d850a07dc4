namespace ShexExchange.Analysis;

/// <summary>
/// Asks whether the nodes of some scenarios can really get the shapes that their goals name, which the paper leaves
/// open. It works backward: each origin of a goal's shape gives a longer scenario, until a rule asserts the shape. A
/// scenario with no goal left is <i>derived</i>. If every one is refuted before that, none can happen.
/// </summary>
/// <remarks>
/// The shortest chains come first. A scenario that is a case of an earlier one is dropped, since an instance that fits
/// it fits the earlier one with a shorter chain: that is what ends the search where shapes are recursive. The search
/// pauses at the first derived scenario, which settles the verdict. Only a report needs it to go on.
/// </remarks>
internal sealed class DerivationSearch
{
    private const int MostWork = 30_000;
    private const int MostWorkForBetter = 1000;
    private const int MostRows = 100;
    private const int MostFlawedCounterexamples = 3;

    private readonly SettingIndex _index;
    private readonly Violation _violation;
    private readonly Budget _budget;
    private readonly bool _trustsForeignKeys;
    private readonly IEnumerator<Scenario> _derived;
    private bool _isAtDerived;
    private bool _hasGivenUp;

    private DerivationSearch(
        SettingIndex index, Violation violation, IEnumerable<Scenario> scenarios, bool trustsForeignKeys)
    {
        (_index, _violation, _trustsForeignKeys) = (index, violation, trustsForeignKeys);
        _budget = new Budget(index.Operation);
        _derived = Derive(scenarios).GetEnumerator();
    }

    /// <summary>Whether it has shown that no valid instance fits any of the scenarios.</summary>
    public bool IsProof { get; private set; }

    public static DerivationSearch Run(
        SettingIndex index, Violation violation, IEnumerable<Scenario> scenarios, bool trustsForeignKeys)
    {
        var search = new DerivationSearch(index, violation, scenarios, trustsForeignKeys);
        search._isAtDerived = search._derived.MoveNext();
        search.IsProof = !search._isAtDerived && !search._hasGivenUp;
        return search;
    }

    /// <summary>
    /// Goes on from where it paused, so call it once. It gives the best that it finds, on as few rows as will do. There
    /// may be none, and yet no proof.
    /// </summary>
    public Counterexample? FindCounterexample()
    {
        var found = new List<Counterexample>();
        for (; _isAtDerived; _isAtDerived = _derived.MoveNext())
        {
            var search = new CounterexampleSearch(_index, _budget, _violation, _derived.Current);
            if (search.Best(mustHaveParents: _trustsForeignKeys) is { } counterexample)
            {
                found.Add(counterexample);
            }

            if (WillDo(found))
            {
                break;
            }
        }

        var best = found.Find(each => each.IsFlawless) ?? found.Find(each => each.IsClean) ?? found.FirstOrDefault();
        return best is null ? null : new CounterexampleSearch(_index, _budget, _violation, best.Scenario).Shrink(best);
    }

    private bool WillDo(List<Counterexample> found) =>
        found is [.., var last]
        && (last.IsFlawless || found.Count == MostFlawedCounterexamples || _budget.Spent > MostWorkForBetter);

    /// <summary>The derived scenarios that are not refuted, until there are no more or the budget is spent.</summary>
    private IEnumerable<Scenario> Derive(IEnumerable<Scenario> scenarios)
    {
        var pending = new PriorityQueue<IEnumerable<Scenario>, ChainRank>([(scenarios, new ChainRank(0, 0, 0))]);
        var followed = new List<Scenario>();
        while (pending.TryDequeue(out var next, out var rank))
        {
            foreach (var scenario in next.Where(each => !Refutation.Refutes(_index, each, _budget, _trustsForeignKeys)))
            {
                if (_budget.Spent > MostWork || !_budget.MayGuess || scenario.Tableau.Rows.Count > MostRows)
                {
                    _hasGivenUp = true;
                    yield break;
                }

                if (scenario.Goals.Count == 0)
                {
                    yield return scenario;
                }
                else if (!followed.Exists(earlier => scenario.IsCaseOf(earlier, _budget)))
                {
                    followed.Add(scenario);
                    foreach (var origins in OriginsFor(scenario.Goals[0]).GroupBy(_index.Shapes.DistanceOf))
                    {
                        var longer = origins.SelectMany(origin => scenario.Through(_index, origin));
                        pending.Enqueue(longer, new ChainRank(rank.Steps + 1, origins.Key, followed.Count));
                    }
                }
            }
        }
    }

    /// <summary>Those that make the smallest and plainest counterexample come first.</summary>
    private IEnumerable<ShapeOrigin> OriginsFor(Goal goal) => _index.Shapes.OriginsOf(goal.Shapes[0])
        .Where(origin => goal.Node is null || _index.Shapes.MayBeOneNode(goal.Node.Term, origin.Node))
        .OrderBy(origin => origin.Node.Constructor == goal.Node?.Constructor ? 0 : 1)
        .ThenBy(origin => origin.Fact?.Body.Atoms.Count ?? int.MaxValue);

    /// <summary>
    /// The chain that promises to be shortest comes first; of equal ones, that which is nearest to its end, and then
    /// the oldest.
    /// </summary>
    private sealed record ChainRank(int Steps, int StepsToGo, int Age) : IComparable<ChainRank>
    {
        public int CompareTo(ChainRank? other) =>
            (Steps + StepsToGo, StepsToGo, Age).CompareTo((other!.Steps + other.StepsToGo, other.StepsToGo, other.Age));
    }
}
