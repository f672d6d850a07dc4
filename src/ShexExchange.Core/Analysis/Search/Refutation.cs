using ShexExchange.Proving;

namespace ShexExchange.Analysis;

/// <summary>
/// Proves that no valid instance has the rows that a scenario supposes, whatever its goals. It splits the tableau into
/// cases until each ends in a contradiction. Every split covers all instances; a filled-in tableau only suggests where
/// to make one.
/// </summary>
internal sealed class Refutation
{
    private const int MostCases = 2000;
    private const int MostGenerations = 6;
    private const int MostRows = 80;

    /// <summary>
    /// A case in which a <c>NOT EXISTS</c> fails has more rows, which may call for more in their turn.
    /// </summary>
    private const int MostRowsAdded = 8;

    private readonly SettingIndex _index;
    private readonly Scenario _scenario;
    private readonly Budget _budget;
    private int _cases;

    private Refutation(SettingIndex index, Scenario scenario, Budget budget) =>
        (_index, _scenario, _budget) = (index, scenario, budget);

    /// <summary>By the keys alone. False when unsure.</summary>
    public static bool Refutes(SettingIndex index, Scenario scenario) =>
        Refutes(index, scenario, new Budget(index.Operation), trustsForeignKeys: false);

    /// <summary>False when unsure.</summary>
    /// <param name="trustsForeignKeys">Whether each row may be taken to have its parents, and they theirs.</param>
    public static bool Refutes(SettingIndex index, Scenario scenario, Budget budget, bool trustsForeignKeys)
    {
        var refutation = new Refutation(index, scenario, budget);
        var (tableau, rowsBefore) = ((Tableau?)scenario.Tableau, 0);
        for (var generation = 0; tableau is not null && !refutation.IsImpossible(tableau); generation++)
        {
            var rows = tableau.Rows.Count;
            if (!trustsForeignKeys || generation == MostGenerations || rows == rowsBefore || rows > MostRows)
            {
                return false;
            }

            (tableau, rowsBefore) = (tableau.WithParents(), rows);
        }

        return true;
    }

    private bool IsImpossible(Tableau tableau) => IsImpossible(tableau, tableau.Rows.Count + MostRowsAdded);

    private bool IsImpossible(Tableau tableau, int mostRows)
    {
        _budget.Spend(tableau.Weight);
        return _cases++ < MostCases
            && _budget.MayGuess
            && tableau.Rows.Count <= mostRows
            && Split(tableau) is { } cases
            && cases.All(each => IsImpossible(each, mostRows));
    }

    /// <summary>Null if there is nothing left to split on.</summary>
    private IEnumerable<Tableau>? Split(Tableau tableau)
    {
        if (tableau.Equations.Count > 0)
        {
            return tableau.Readings() ?? [tableau.WithoutEquations()];
        }

        var hasNothingAbsent = _scenario.LackingNodes.Count == 0 && tableau.Absences.Count == 0;
        if (hasNothingAbsent && (tableau.Computations.Count > 0 || tableau.BooleanCases() is null))
        {
            return tableau.BooleanCases();
        }

        var instance = _index.Valuation.Fillings(tableau, [], _budget).FirstOrDefault(filled => filled.IsValid);
        return instance is null ? tableau.BooleanCases() : _scenario.CasesWithoutValues(tableau, instance);
    }
}
