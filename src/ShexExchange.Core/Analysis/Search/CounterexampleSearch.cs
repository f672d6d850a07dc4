using ShexExchange.Relational;

namespace ShexExchange.Analysis;

/// <summary>A valid instance that shows a suspect's incident.</summary>
/// <param name="Dangling">The foreign keys that it breaks.</param>
/// <param name="IsClean">Whether the chase gets as far as the incident on it.</param>
internal sealed record Witness(Lead Lead, SmallInstance Instance, IReadOnlyList<Reference> Dangling, bool IsClean)
{
    public bool IsFlawless => IsClean && Dangling.Count == 0;

    /// <summary>What must follow a finding's message, if the chase does not do quite as it says.</summary>
    public string Caveat =>
        !IsClean ? " On these rows, the export stops for another reason first."
        : NeedsServer ? " These rows show it in a database that takes their spellings for one value."
        : "";

    /// <summary>Whether a rule joins texts that differ, which it does not outside the database.</summary>
    private bool NeedsServer => Lead.Tableau.EqualOnServer.Any(link => Instance[link.First] != Instance[link.Second]);
}

/// <summary>Looks for a witness that fits a lead. It guesses where it must, so to find none proves nothing.</summary>
internal sealed class WitnessSearch(SettingAnalysis analysis, Lead lead, Incident incident, bool withParents, bool mustBeClean)
{
    private const int MostSteps = 300;

    /// <summary>Enough to mend a witness that is known to exist, beside one step for each of its rows.</summary>
    private const int FewSteps = 10;

    /// <summary>A cycle of foreign keys must close before a table has gained this many rows.</summary>
    private const int MostParentsInTable = 3;

    private int _stepsLeft;

    /// <summary>The best that can be had: with its parent rows, and with values that the chase takes, as far as possible.</summary>
    public static Witness? Best(SettingAnalysis analysis, Lead lead, Incident incident, bool mustHaveParents)
    {
        return Search(withParents: true) ?? (mustHaveParents ? null : Search(withParents: false));

        Witness? Search(bool withParents)
        {
            var steps = MostSteps + analysis.Setting.RelationalSchema.Tables.Count;
            var found = new WitnessSearch(analysis, lead, incident, withParents, mustBeClean: false).SolveWithin(lead.Tableau, steps);
            return found is { IsClean: false }
                ? new WitnessSearch(analysis, lead, incident, withParents, mustBeClean: true).SolveWithin(lead.Tableau, StepsToMend(found)) ?? found
                : found;
        }
    }

    /// <summary>With as few rows as were found to do: two rows are made one where they can be, and then each row must be needed.</summary>
    public static Witness Smallest(SettingAnalysis analysis, Witness witness, Incident incident) =>
        new WitnessSearch(analysis, witness.Lead, incident, witness.Dangling.Count == 0, witness.IsClean).Shrink(witness);

    /// <summary>Values that an open equation's first slot may have: a plain one, then those that let the two sides fall out of step.</summary>
    public static IEnumerable<Tableau> Guesses(Tableau tableau, SmallInstance plain)
    {
        var equation = tableau.Equations[0] is var first && first.Left.Length >= first.Right.Length
            ? first
            : new WordEquation(first.Right, first.Left);
        var place = Array.FindIndex(equation.Left.Symbols, symbol => symbol.IsSlot);
        var slot = equation.Left.Symbols[place];
        var samples = new[] { false, true }.Select(allowEmpty => new Alignment(equation, tableau, allowEmpty))
            .SelectMany(alignment => Enumerable.Range(0, 3).SelectMany(variant => alignment.Samples(place, variant)));
        return samples.Select(slot.Decode).Prepend(plain[slot.Cell]).OfType<string>().Distinct()
            .Select(value => tableau.With(copy => copy.Bind(slot.Cell, value))).OfType<Tableau>();
    }

    private static int StepsToMend(Witness witness) => FewSteps + (2 * witness.Instance.Rows.Count);

    private Witness Shrink(Witness best)
    {
        var tableau = lead.Tableau;
        foreach (var pair in TableauRow.Pairs(tableau.Rows).Where(pair => !tableau.AreOneRow(pair[0], pair[1])))
        {
            if (tableau.With(copy => copy.Merge(pair[0].Cells, pair[1].Cells)) is { } merged
                && SolveWithin(merged, StepsToMend(best)) is { } smaller && smaller.Instance.Rows.Count < best.Instance.Rows.Count)
            {
                (tableau, best) = (merged, smaller);
            }
        }

        while (Enumerable.Reverse(best.Instance.Rows).Select(best.Instance.Without).Where(rest => Repairs(lead.Tableau, rest) is null).Select(Confirm)
            .FirstOrDefault(smaller => smaller is not null) is { } found)
        {
            best = found;
        }

        return best;
    }

    private Witness? SolveWithin(Tableau tableau, int steps)
    {
        _stepsLeft = steps;
        return Solve(tableau);
    }

    private Witness? Solve(Tableau tableau)
    {
        analysis.Spend(tableau.Rows.Count);
        _stepsLeft--;
        var fillings = analysis.Valuation.Fillings(tableau, lead.Wishes);
        if (tableau.Equations.Count > 0)
        {
            return First(Refutation.Readings(tableau) ?? Guesses(tableau, fillings.First()));
        }

        foreach (var instance in fillings.Where(filled => Refutation.IsValid(filled, tableau)))
        {
            if ((lead.Escapes(tableau, instance) ?? Repairs(tableau, instance)) is { } cases)
            {
                return First(cases);
            }

            if (Confirm(instance) is { } witness)
            {
                return witness;
            }
        }

        return First(Refutation.BooleanCases(tableau) ?? []);
    }

    private Witness? First(IEnumerable<Tableau> cases) =>
        cases.TakeWhile(_ => _stepsLeft > 0).Select(Solve).FirstOrDefault(witness => witness is not null);

    private Witness? Confirm(SmallInstance instance)
    {
        var replay = new Replay(analysis, instance);
        var (isShown, isClean) = (replay.Shows(instance.Make(lead.Focus!), incident), replay.Reaches(incident.Mishap));
        var dangling = instance.Rows.SelectMany(row => instance.DanglingFrom(row, lead.Tableau.Source)).Distinct();
        return isShown && (isClean || !mustBeClean) ? new Witness(lead, instance, [.. dangling], isClean) : null;
    }

    /// <summary>The ways to mend the first thing that the instance lacks; null if it lacks nothing. Rows that it has are tried first.</summary>
    private IEnumerable<Tableau>? Repairs(Tableau tableau, SmallInstance instance) =>
        (LookupRepair(instance) is { } repair ? [repair] : withParents ? ParentRepairs(tableau, instance) : null)
            ?.Select(tableau.With).OfType<Tableau>();

    private IEnumerable<Action<Tableau>>? ParentRepairs(Tableau tableau, SmallInstance instance)
    {
        foreach (var row in instance.Rows)
        {
            if (instance.DanglingFrom(row, tableau.Source).FirstOrDefault() is { } reference)
            {
                var parents = instance.RowsOf(reference.Parent);
                var toKnown = parents.Select(parent => (Action<Tableau>)(copy => copy.Refer(row, reference, parent)));
                return parents.Except(lead.Tableau.Rows).Count() < MostParentsInTable
                    ? toKnown.Append(copy => copy.Refer(row, reference, copy.AddRow(reference.Parent)))
                    : toKnown;
            }
        }

        return null;
    }

    /// <summary>The chase wants a lookup to be one to one, and to have a row for each call unless it has an <c>ELSE</c>.</summary>
    private Action<Tableau>? LookupRepair(SmallInstance instance)
    {
        foreach (var lookup in analysis.Lookups.Select(constructor => constructor.Lookup!))
        {
            Column[] columns = [.. lookup.Keys, lookup.Result];
            var breach = instance.FindBreach(lookup.Table, new(lookup.Keys, columns))
                ?? instance.FindBreach(lookup.Table, new([lookup.Result], columns));
            if (breach is [var first, var second])
            {
                return copy => copy.Merge(first.CellsOf(columns), second.CellsOf(columns));
            }
        }

        foreach (var fact in analysis.Lookups.Count == 0 ? [] : analysis.FactsOn(instance))
        {
            foreach (var term in fact.Terms.Where(term => term.Constructor.Spelling is null))
            {
                var match = instance.Matches(fact)
                    .FirstOrDefault(rows => instance.LookUp(term.Constructor.Lookup!, instance.ArgumentsOf(term, rows)) is null);
                if (match is not null)
                {
                    return copy => copy.AddLookupRow(copy.CallOf(term, match));
                }
            }
        }

        return null;
    }
}
