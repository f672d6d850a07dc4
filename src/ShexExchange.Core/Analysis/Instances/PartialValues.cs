using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>Values for some cells of a tableau, each kept at the place that <see cref="Tableau.Find"/> gives.</summary>
/// <param name="causes">For each cell that has a value, even NULL, the guessed cells from which it follows.</param>
/// <param name="waiting">The computations that have not been worked out.</param>
/// <param name="apart">Lists of cells that must not get the same values.</param>
internal sealed class PartialValues(
    Tableau tableau, string?[] values, int[]?[] causes, List<Computation> waiting, PartialValues.CellLists[] apart)
{
    public string?[] Values => values;

    public bool IsComplete => waiting.Count == 0;

    public string? this[int cell] => values[tableau.Find(cell)];

    /// <summary>Its constants and its NULLs.</summary>
    public static PartialValues KnownIn(Tableau tableau)
    {
        var domains = Enumerable.Range(0, tableau.CellCount).Select(cell => tableau[cell]).ToArray();
        return new(
            tableau,
            Array.ConvertAll(domains, domain => domain.Constant),
            Array.ConvertAll(domains, int[]? (domain) => domain is { Constant: null, IsNull: not true } ? null : []),
            [.. tableau.Computations],
            tableau.Computations.Count == 0 ? [] : ApartIn(tableau));
    }

    public bool Has(int cell) => causes[tableau.Find(cell)] is not null;

    /// <summary>With one more guess.</summary>
    public PartialValues With(int cell, string? value)
    {
        var copy = new PartialValues(tableau, [.. values], [.. causes], [.. waiting], apart);
        copy.Set(cell, value, [cell]);
        return copy;
    }

    /// <summary>
    /// Works out each expression whose operands have values. If the tableau forbids an outcome, it gives the guesses
    /// that led to it.
    /// </summary>
    public int[]? FindConflict()
    {
        while (waiting.FindIndex(computation => Array.TrueForAll(computation.Operands, Has)) is >= 0 and var ready)
        {
            var computation = waiting[ready];
            waiting.RemoveAt(ready);
            if (!TryCompute(computation))
            {
                return CausesOf([.. computation.Operands, computation.Result]);
            }
        }

        return apart.FirstOrDefault(AreAlike) is { } pair ? CausesOf([.. pair.First, .. pair.Second]) : null;
    }

    /// <summary>
    /// The arguments of two terms that must differ, and the keys of two rows that are not known to be one.
    /// </summary>
    private static CellLists[] ApartIn(Tableau tableau)
    {
        var terms =
            from pair in tableau.Separated
            where pair.First.Constructor == pair.Second.Constructor
                && TableauTerm.AreOfOneType(pair.First.Term, pair.Second.Term)
            select new CellLists(pair.First.Cells, pair.Second.Cells);
        var keys =
            from rows in TableauRow.Pairs(tableau.Rows)
            where rows[0].Table != Split.AllTexts
            from dependency in tableau.Source.DependenciesOf(rows[0].Table)
            where !tableau.Agree(rows[0], rows[1], dependency.Left)
            select new CellLists(rows[0].CellsOf(dependency.Left), rows[1].CellsOf(dependency.Left));
        return [.. terms, .. keys];
    }

    private int[] CausesOf(int[] cells) => [.. cells.SelectMany(cell => causes[tableau.Find(cell)]!).Distinct()];

    private void Set(int cell, string? value, int[] guesses) =>
        (values[tableau.Find(cell)], causes[tableau.Find(cell)]) = (value, guesses);

    private bool TryCompute(Computation computation)
    {
        var value = computation.Operation.Apply(Array.ConvertAll(computation.Operands, cell => this[cell]));
        if (Has(computation.Result))
        {
            return this[computation.Result] == value;
        }

        Set(computation.Result, value, CausesOf(computation.Operands));
        if (value is not null)
        {
            return tableau[computation.Result].Admits(value);
        }

        var hasFailed = computation.Operation.IsStrict && computation.Operands.All(cell => this[cell] is not null);
        return !hasFailed && tableau[computation.Result].IsNull != false;
    }

    private bool AreAlike(CellLists pair) =>
        pair.First.Zip(pair.Second).All(cells => this[cells.First] is { } value && value == this[cells.Second]);

    internal sealed record CellLists(int[] First, int[] Second);
}
