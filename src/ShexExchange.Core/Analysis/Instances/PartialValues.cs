using ShexExchange.Proving;

namespace ShexExchange.Analysis;

/// <summary>Values for some cells of a tableau, each kept at the place that <see cref="Tableau.Find"/> gives.</summary>
/// <param name="isSet">Tells a cell that is NULL from one that has no value yet.</param>
internal sealed class PartialValues(Tableau tableau, string?[] values, bool[] isSet)
{
    public string?[] Values => values;

    public bool IsComplete => tableau.Computations.All(computation => Has(computation.Result));

    public string? this[int cell] => values[tableau.Find(cell)];

    /// <summary>Its constants and its NULLs.</summary>
    public static PartialValues KnownIn(Tableau tableau)
    {
        var domains = Enumerable.Range(0, tableau.CellCount).Select(cell => tableau[cell]).ToArray();
        return new(
            tableau,
            Array.ConvertAll(domains, domain => domain.Constant),
            Array.ConvertAll(domains, domain => domain.Constant is not null || domain.IsNull == true));
    }

    public bool Has(int cell) => isSet[tableau.Find(cell)];

    public PartialValues With(int cell, string? value)
    {
        var copy = new PartialValues(tableau, [.. values], [.. isSet]);
        copy.Set(cell, value);
        return copy;
    }

    /// <summary>
    /// Works out each expression whose operands have values. False if the tableau forbids an outcome.
    /// </summary>
    public bool TryCompute()
    {
        var waiting = tableau.Computations.ToList();
        while (waiting.FindAll(computation => Array.TrueForAll(computation.Operands, Has)) is [_, ..] ready)
        {
            if (!ready.TrueForAll(TryCompute))
            {
                return false;
            }

            waiting = [.. waiting.Except(ready)];
        }

        return !tableau.Separated.Any(AreAlike);
    }

    private void Set(int cell, string? value) =>
        (values[tableau.Find(cell)], isSet[tableau.Find(cell)]) = (value, true);

    private bool TryCompute(Computation computation)
    {
        var value = computation.Operation.Apply(Array.ConvertAll(computation.Operands, cell => this[cell]));
        if (Has(computation.Result))
        {
            return this[computation.Result] == value;
        }

        Set(computation.Result, value);
        return value is null ? tableau[computation.Result].IsNull != false : tableau[computation.Result].Admits(value);
    }

    private bool AreAlike(TermPair pair) =>
        pair.First.Constructor == pair.Second.Constructor
        && TableauTerm.AreOfOneType(pair.First.Term, pair.Second.Term)
        && pair.First.Cells.Zip(pair.Second.Cells)
            .All(cells => Has(cells.First) && Has(cells.Second) && this[cells.First] == this[cells.Second]);
}
