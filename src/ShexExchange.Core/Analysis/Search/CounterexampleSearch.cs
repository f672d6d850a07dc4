using ShexExchange.Proving;
using ShexExchange.Relational;

namespace ShexExchange.Analysis;

/// <summary>
/// Looks for rows that fit a derived scenario. It fills the tableau in, mends what the rows lack, and has the
/// <see cref="SmallChase"/> confirm the violation. It guesses where it must, so to find none proves nothing.
/// </summary>
internal sealed class CounterexampleSearch(SettingIndex index, Budget budget, Violation violation, Scenario scenario)
{
    private const int MostSteps = 300;

    /// <summary>Enough to mend a counterexample that is known to exist, beside two steps for each row.</summary>
    private const int FewSteps = 10;

    /// <summary>A cycle of foreign keys must close before a table has gained this many rows.</summary>
    private const int MostParentsInTable = 3;

    // What is asked of the rows that are being looked for.
    private bool _withParents;
    private bool _mustBeClean;
    private int _stepsLeft;

    /// <summary>
    /// Values to try in the first slot of an equation that has slots on both sides: a plain one, then those that let
    /// the two sides fall out of step.
    /// </summary>
    public static IEnumerable<Tableau> Guesses(Tableau tableau, SmallInstance? plain)
    {
        const int Variants = 3;
        var first = tableau.Equations[0];
        var equation = first.Left.Length >= first.Right.Length ? first : new WordEquation(first.Right, first.Left);
        var place = Array.FindIndex(equation.Left.Symbols, symbol => symbol.IsSlot);
        var slot = equation.Left.Symbols[place];
        var samples = new[] { false, true }
            .Select(allowEmpty => Alignment.Of(equation, tableau, allowEmpty))
            .SelectMany(ways => Enumerable.Range(0, Variants).SelectMany(variant => ways.Samples(place, variant)));
        var values = samples.Select(slot.Decode).Prepend(plain?[slot.Cell]).OfType<string>().Distinct();
        return tableau.WithEachValue(slot.Cell, values);
    }

    /// <summary>With its parent rows, and with values that the chase takes, as far as that is possible.</summary>
    public Counterexample? Best(bool mustHaveParents) =>
        Cleanest(withParents: true) ?? (mustHaveParents ? null : Cleanest(withParents: false));

    /// <summary>As good, with fewer rows: two are made one where they can be, and then each must be needed.</summary>
    public Counterexample Shrink(Counterexample best)
    {
        (_withParents, _mustBeClean) = (best.Dangling.Count == 0, best.IsClean);
        var tableau = scenario.Tableau;
        foreach (var pair in TableauRow.Pairs(tableau.Rows).Where(pair => !tableau.AreOneRow(pair[0], pair[1])))
        {
            if (tableau.With(copy => copy.Merge(pair[0].Cells, pair[1].Cells)) is { } merged
                && SolveWithin(merged, StepsToMend(best)) is { } smaller
                && smaller.Instance.Rows.Count < best.Instance.Rows.Count)
            {
                (tableau, best) = (merged, smaller);
            }
        }

        while (WithOneRowLess(best.Instance) is { } smaller)
        {
            best = smaller;
        }

        return best;
    }

    private static int StepsToMend(Counterexample known) => FewSteps + (2 * known.Instance.Rows.Count);

    private Counterexample? Cleanest(bool withParents)
    {
        (_withParents, _mustBeClean) = (withParents, false);
        var found = SolveWithin(scenario.Tableau, MostSteps + index.Setting.RelationalSchema.Tables.Count);
        if (found is null || found.IsClean)
        {
            return found;
        }

        _mustBeClean = true;
        return SolveWithin(scenario.Tableau, StepsToMend(found)) ?? found;
    }

    private Counterexample? WithOneRowLess(SmallInstance instance) => instance.Rows.Reverse()
        .Select(instance.Without)
        .Where(rest => Repairs(scenario.Tableau, rest) is null)
        .Select(Confirm)
        .FirstOrDefault(smaller => smaller is not null);

    private Counterexample? SolveWithin(Tableau tableau, int steps)
    {
        _stepsLeft = steps;
        return Solve(tableau);
    }

    private Counterexample? Solve(Tableau tableau)
    {
        budget.Spend(tableau.Weight);
        _stepsLeft--;
        var fillings = index.Valuation.Fillings(tableau, scenario.Preferences, budget);
        if (tableau.Equations.Count > 0)
        {
            return SolveAny(tableau.Readings() ?? Guesses(tableau, fillings.FirstOrDefault()));
        }

        foreach (var instance in fillings.Where(filled => filled.IsValid))
        {
            if ((scenario.CasesWithoutValues(tableau, instance) ?? Repairs(tableau, instance)) is { } cases)
            {
                return SolveAny(cases);
            }

            if (Confirm(instance) is { } counterexample)
            {
                return counterexample;
            }
        }

        return SolveAny(tableau.BooleanCases() ?? []);
    }

    private Counterexample? SolveAny(IEnumerable<Tableau> cases) =>
        cases.TakeWhile(_ => _stepsLeft > 0 && budget.MayGuess)
            .Select(Solve)
            .FirstOrDefault(found => found is not null);

    private Counterexample? Confirm(SmallInstance instance)
    {
        var chase = SmallChase.Run(index, instance, budget);
        var isClean = chase.Reaches(violation.Kind);
        if (!chase.Shows(instance.Make(scenario.Focus!), violation) || (_mustBeClean && !isClean))
        {
            return null;
        }

        var dangling = instance.Rows.SelectMany(instance.DanglingFrom).Distinct();
        return new Counterexample(scenario, instance, [.. dangling], isClean);
    }

    /// <summary>The ways to mend the first thing that the instance lacks; null if it lacks nothing.</summary>
    private IEnumerable<Tableau>? Repairs(Tableau tableau, SmallInstance instance)
    {
        if ((AmbiguousLookupRepair(instance) ?? MissingLookupRepair(instance)) is { } repair)
        {
            return new[] { repair }.SelectMany(tableau.CasesWith);
        }

        return _withParents ? ParentRepairs(instance)?.SelectMany(tableau.CasesWith) : null;
    }

    /// <summary>The rows that are there are tried as the parent before a new one is.</summary>
    private IEnumerable<Action<Tableau>>? ParentRepairs(SmallInstance instance)
    {
        foreach (var row in instance.Rows)
        {
            if (instance.DanglingFrom(row).FirstOrDefault() is { } key)
            {
                var parents = instance.RowsOf(key.Parent);
                var toKnown = parents.Select(parent => (Action<Tableau>)(copy => copy.Refer(row, key, parent)));
                return parents.Except(scenario.Tableau.Rows).Count() < MostParentsInTable
                    ? toKnown.Append(copy => copy.Refer(row, key, copy.AddRow(key.Parent)))
                    : toKnown;
            }
        }

        return null;
    }

    /// <summary>The chase wants a lookup to be one to one.</summary>
    private Action<Tableau>? AmbiguousLookupRepair(SmallInstance instance)
    {
        foreach (var lookup in index.Lookups.Select(constructor => constructor.Lookup!))
        {
            Column[] columns = [.. lookup.Keys, lookup.Result];
            var breach = instance.FindBreach(lookup.Table, new(lookup.Keys, columns))
                ?? instance.FindBreach(lookup.Table, new([lookup.Result], columns));
            if (breach is [var first, var second])
            {
                return copy => copy.Merge(first.CellsOf(columns), second.CellsOf(columns));
            }
        }

        return null;
    }

    /// <summary>The chase wants a lookup with no <c>ELSE</c> to have a row for all its arguments.</summary>
    private Action<Tableau>? MissingLookupRepair(SmallInstance instance)
    {
        foreach (var fact in index.Lookups.Count == 0 ? [] : index.FactsOn(instance))
        {
            foreach (var term in fact.Terms.Where(term => term.Constructor.Spelling is null))
            {
                var match = instance.Matches(fact).FirstOrDefault(rows =>
                    rows.All(instance.IsInTableau)
                    && instance.LookUp(term.Constructor.Lookup!, instance.ArgumentsOf(term, rows)) is null);
                if (match is not null)
                {
                    return copy => copy.AddLookupRow(copy.TermOf(term, match));
                }
            }
        }

        return null;
    }
}
