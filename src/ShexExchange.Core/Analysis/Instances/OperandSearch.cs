using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// Finds values for the cells that a tableau's expressions read, on which each expression comes out as the tableau
/// says. It tries likely values one cell at a time, and backs up when an expression disagrees. It guesses, so to find
/// none proves nothing.
/// </summary>
/// <param name="columns">By cell, those that hold it. Null for one that is only computed.</param>
/// <param name="plain">The values that a cell would get if no expression read it, given those in use.</param>
internal sealed class OperandSearch(
    Tableau tableau, List<Column>?[] columns, Func<int, HashSet<string>, IEnumerable<string>> plain)
{
    private const int MostTries = 500;
    private const int MostSolutions = 2;
    private const int MostPlainValues = 4;

    private int _tries;

    /// <summary>Each has a value for the constants and for these cells, at the places that Find gives.</summary>
    public static IEnumerable<string?[]> Solutions(
        Tableau tableau, List<Column>?[] columns, Func<int, HashSet<string>, IEnumerable<string>> plain)
    {
        var start = PartialValues.KnownIn(tableau);
        return tableau.Computations.Count == 0
            ? [start.Values]
            : new OperandSearch(tableau, columns, plain).Complete(start).Take(MostSolutions);
    }

    private IEnumerable<string?[]> Complete(PartialValues sofar)
    {
        if (!sofar.TryCompute())
        {
            return [];
        }

        return NextCell(sofar) is { } cell
            ? CandidatesFor(cell, sofar).TakeWhile(_ => _tries++ < MostTries)
                .SelectMany(value => Complete(sofar.With(cell, value)))
            : sofar.IsComplete ? [sofar.Values] : [];
    }

    /// <summary>Pieces come before the texts that they make up, and a column that equals a result comes last.</summary>
    private int? NextCell(PartialValues sofar) => tableau.Computations.SelectMany(each => each.Operands)
        .Select(tableau.Find)
        .Where(cell => !sofar.Has(cell) && columns[cell] is not null)
        .OrderBy(cell => tableau.Computations.Any(each => tableau.Find(each.Result) == cell))
        .ThenBy(cell => !columns[cell]!.Contains(Split.PieceColumn))
        .Cast<int?>()
        .FirstOrDefault();

    /// <summary>As elsewhere, NULL is best, and then a value that no other cell has.</summary>
    private IEnumerable<string?> CandidatesFor(int cell, PartialValues sofar)
    {
        var used = sofar.Values.OfType<string>().ToHashSet();
        var likely = new LikelyOperands(tableau, sofar).For(cell)
            .OrderBy(text => !columns[cell]!.TrueForAll(column => SampleValues.FitsSize(column, text)))
            .ThenBy(used.Contains);
        var usual = plain(cell, used).Distinct();
        IEnumerable<string?> nothing = tableau[cell].IsNull == false ? [] : [null];
        return nothing.Concat(usual.Take(1)).Concat(likely).Concat(usual.Take(MostPlainValues)).Distinct();
    }
}
