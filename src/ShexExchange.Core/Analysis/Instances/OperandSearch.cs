using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// Finds values for the cells that a tableau's expressions read, on which each expression comes out as the tableau
/// says. It tries likely values one cell at a time. When an expression disagrees, it backs up to the last cell that had
/// a part in that. It guesses, so to find none proves nothing.
/// </summary>
/// <param name="columns">By cell, those that hold it. Null for one that is only computed.</param>
/// <param name="plain">The values that a cell would get if no expression read it, given those in use.</param>
internal sealed class OperandSearch(
    Tableau tableau, List<Column>?[] columns, Func<int, HashSet<string>, IEnumerable<string>> plain, Budget budget)
{
    private const int MostWrongGuesses = 300;
    private const int MostPlainValues = 3;

    private int _wrongGuesses;

    /// <summary>
    /// A value for each constant and each of these cells, at the places that Find gives. Null if none.
    /// </summary>
    public string?[]? Run() => Complete(PartialValues.KnownIn(tableau), blamed: []);

    /// <param name="blamed">Gets the cells whose values had a part in a failure.</param>
    private string?[]? Complete(PartialValues sofar, HashSet<int> blamed)
    {
        if (sofar.FindConflict() is { } causes)
        {
            blamed.UnionWith(causes);
            _wrongGuesses++;
            budget.SpendGuess();
            return null;
        }

        if (NextCell(sofar) is not { } cell)
        {
            return sofar.IsComplete ? sofar.Values : null;
        }

        foreach (var value in CandidatesFor(cell, sofar)
            .TakeWhile(_ => _wrongGuesses < MostWrongGuesses && budget.MayGuess))
        {
            var toBlame = new HashSet<int>();
            var values = Complete(sofar.With(cell, value), toBlame);
            var hadPart = toBlame.Remove(cell);
            blamed.UnionWith(toBlame);
            if (values is not null || !hadPart)
            {
                return values;
            }
        }

        return null;
    }

    /// <summary>
    /// A piece comes after the text that it is cut from, and a column that equals a result comes last.
    /// </summary>
    private int? NextCell(PartialValues sofar) => tableau.Computations.SelectMany(each => each.Operands)
        .Select(tableau.Find)
        .Where(cell => !sofar.Has(cell) && columns[cell] is not null)
        .OrderBy(cell => tableau.Computations.Any(each => tableau.Find(each.Result) == cell))
        .ThenBy(cell => columns[cell]!.Contains(Split.PieceColumn))
        .Cast<int?>()
        .FirstOrDefault();

    /// <summary>As elsewhere, NULL is best, and then a value that fits its column and that no other cell has.</summary>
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
