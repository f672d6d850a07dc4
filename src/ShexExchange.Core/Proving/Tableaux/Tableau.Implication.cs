namespace ShexExchange.Proving;

internal sealed partial class Tableau
{
    private const int MostRowMappings = 300;

    /// <summary>
    /// Whether each instance that this stands for is one that <paramref name="general"/> stands for too. That is shown
    /// by a homomorphism: a map from its rows and cells to these that keeps all that is known. False when unsure.
    /// </summary>
    /// <param name="anchors">Each a term of the general tableau, with the term of this one that it must become.</param>
    public bool Implies(Tableau general, IReadOnlyList<TermPair> anchors)
    {
        if (general._equations.Length > 0 || general._unequalOnServer.Length > 0)
        {
            return false;
        }

        // For each cell of the general tableau, the cell of this one that it becomes, or -1.
        var (image, tries) = (new int[general._parents.Count], 0);
        Array.Fill(image, -1);
        return anchors.All(TryAnchor) && MapRows(0, image);

        bool TryAnchor(TermPair pair) =>
            pair.First.Constructor == pair.Second.Constructor && TryMap(pair.First.Cells, pair.Second.Cells, image);

        bool MapRows(int next, int[] sofar)
        {
            if (next == general._rows.Count)
            {
                int[] whole = [.. sofar];
                return TryMapComputations(general, whole) && ImpliesTerms(general, whole);
            }

            var row = general._rows[next];
            foreach (var candidate in _rows.Where(own => own.Table == row.Table && tries++ < MostRowMappings))
            {
                int[] extended = [.. sofar];
                if (TryMap(row.Cells, candidate.Cells, extended) && MapRows(next + 1, extended))
                {
                    return true;
                }
            }

            return false;
        }

        bool TryMap(int[] from, int[] to, int[] sofar)
        {
            for (var i = 0; i < from.Length; i++)
            {
                ref var mapped = ref sofar[general.Find(from[i])];
                if (!this[to[i]].Implies(general[from[i]]) || (mapped >= 0 && mapped != Find(to[i])))
                {
                    return false;
                }

                mapped = Find(to[i]);
            }

            return true;
        }
    }

    /// <summary>What the general tableau computes must be computed here too, and come out as it does there.</summary>
    private bool TryMapComputations(Tableau general, int[] image)
    {
        foreach (var computation in general._computations)
        {
            var operands = Array.ConvertAll(computation.Operands, Known);
            var result = operands.Contains(-1) ? null : FindComputation(computation.Operation, operands)?.Result;
            ref var mapped = ref image[general.Find(computation.Result)];
            if (result is not { } cell
                || !this[cell].Implies(general[computation.Result])
                || (mapped >= 0 && mapped != Find(cell)))
            {
                return false;
            }

            mapped = Find(cell);
        }

        return true;

        int Known(int cell) => image[general.Find(cell)] is >= 0 and var mapped ? mapped
            : general[cell].Constant is { } constant ? _constants.GetValueOrDefault(constant, -1)
            : general[cell].IsNull == true ? _nullCell ?? -1
            : -1;
    }

    private bool ImpliesTerms(Tableau general, int[] image)
    {
        var own = With(copy => Array.ForEach([.. general.Constants], constant => copy.CellOf(constant)))!;
        return Array.TrueForAll(general._equated, pair => own.AreSame(Map(pair.First), Map(pair.Second)))
            && Array.TrueForAll(general._separated, pair => own.Equate(Map(pair.First), Map(pair.Second)).Count == 0)
            && Array.TrueForAll(general._equalOnServer, link =>
                own.AreEqual(Cell(link.First), Cell(link.Second), link.Test))
            && general.Absences.All(absent => Absences.Any(each =>
                absent.Body == each.Body && own.AreSame([.. absent.Cells.Select(Cell)], [.. each.Cells])));

        TableauTerm Map(TableauTerm term) => new(term.Term, Array.ConvertAll(term.Cells, Cell));

        int Cell(int cell) => general[cell].Constant is { } constant
            ? own._constants[constant]
            : image[general.Find(cell)];
    }
}
