using ShexExchange.Relational;

namespace ShexExchange.Analysis;

/// <summary>
/// Proves that no valid instance fits a lead. Each split here covers all cases, so the lead is refuted when they all end in a
/// contradiction. A filled-in tableau only suggests where to split.
/// </summary>
internal sealed class Refutation(SettingAnalysis analysis, Lead lead)
{
    private const int MostCases = 2000;
    private const int MostGenerations = 6;
    private const int MostRows = 80;

    private int _cases;

    /// <summary>False when unsure.</summary>
    public bool Holds(bool trustReferences)
    {
        var (tableau, known) = ((Tableau?)lead.Tableau, 0);
        for (var generation = 0; tableau is not null && !IsImpossible(tableau); generation++)
        {
            if (!trustReferences || generation == MostGenerations || tableau.Rows.Count == known || tableau.Rows.Count > MostRows)
            {
                return false;
            }

            (known, tableau) = (tableau.Rows.Count, WithParents(tableau));
        }

        return true;
    }

    /// <summary>With one more generation of the rows that foreign keys promise.</summary>
    public static Tableau? WithParents(Tableau tableau) => tableau.With(copy =>
    {
        foreach (var row in tableau.Rows)
        {
            foreach (var reference in tableau.Source.ReferencesOf(row.Table))
            {
                var cells = row.CellsOf(reference.Columns);
                var hasParent =
                    copy.Rows.Any(other => other.Table == reference.Parent && copy.Refers(row, reference, other));
                if (!hasParent && Array.TrueForAll(cells, cell => copy[cell].IsNull == false))
                {
                    copy.Refer(row, reference, copy.AddRow(reference.Parent));
                }
            }
        }
    });

    /// <summary>The two values of a boolean that may matter. Null if none is open.</summary>
    public static IEnumerable<Tableau>? BooleanCases(Tableau tableau)
    {
        var compared = tableau.Separated.SelectMany(pair => pair.First.Cells.Concat(pair.Second.Cells));
        var determining = tableau.Rows.Where(row => tableau.Rows.Count(other => other.Table == row.Table) > 1)
            .SelectMany(row => tableau.Source.DependenciesOf(row.Table).SelectMany(dependency => row.CellsOf(dependency.Left)));
        var open = compared.Concat(determining).FirstOrDefault(
            cell => tableau[cell] is { Kind: ValueKind.Boolean, IsNull: false, Constant: null }, -1);
        return open < 0 ? null : new[] { "true", "false" }.Select(value => tableau.With(copy => copy.Bind(open, value))).OfType<Tableau>();
    }

    /// <summary>The ways to read a fixed text by a template. Null if no equation has a fixed side.</summary>
    public static IEnumerable<Tableau>? Readings(Tableau tableau) =>
        tableau.Equations.FirstOrDefault(equation => equation.Right.FixedText is not null) is { } equation ? tableau.Readings(equation) : null;

    public static bool IsValid(SmallInstance instance, Tableau tableau) =>
        instance.MeetsDependencies(tableau.Source)
        && tableau.UnequalOnServer.All(apart => instance[apart.First] != instance[apart.Second])
        && tableau.Separated.All(pair => instance.Make(pair.First) != instance.Make(pair.Second));

    private bool IsImpossible(Tableau tableau)
    {
        analysis.Spend(tableau.Rows.Count);
        return _cases++ < MostCases && Split(tableau) is { } cases && cases.All(IsImpossible);
    }

    private IEnumerable<Tableau>? Split(Tableau tableau)
    {
        if (tableau.Equations.Count > 0)
        {
            return Readings(tableau) ?? [tableau.WithoutEquations()];
        }

        if (lead.Gaps.Count == 0 && BooleanCases(tableau) is null)
        {
            return null;
        }

        var instance = analysis.Valuation.Fillings(tableau, []).FirstOrDefault(filled => IsValid(filled, tableau));
        return instance is null ? BooleanCases(tableau) : lead.Escapes(tableau, instance);
    }
}
