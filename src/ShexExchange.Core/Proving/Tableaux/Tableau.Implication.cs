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
                return ImpliesTerms(general, sofar);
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

    private bool ImpliesTerms(Tableau general, int[] image)
    {
        // What the general tableau computes is computed here too, and must come out as it does there.
        image = [.. image];
        var results = new int[general._computations.Length];
        var own = With(copy =>
        {
            foreach (var (constant, cell) in general._constants)
            {
                image[general.Find(cell)] = copy.CellOf(constant);
            }

            if (general._nullCell is { } nothing && image[general.Find(nothing)] < 0)
            {
                image[general.Find(nothing)] = copy.NullCell();
            }

            foreach (var (i, computation) in general._computations.Index())
            {
                results[i] = copy.CellOf(computation.Operation, Array.ConvertAll(computation.Operands, Cell));
                ref var mapped = ref image[general.Find(computation.Result)];
                mapped = mapped < 0 ? results[i] : mapped;
            }
        });
        if (own is null || !general._computations.Zip(results).All(pair => Agrees(pair.First.Result, pair.Second)))
        {
            return false;
        }

        return Array.TrueForAll(general._equated, pair => own.AreSame(Map(pair.First), Map(pair.Second)))
            && Array.TrueForAll(general._separated, pair => own.Equate(Map(pair.First), Map(pair.Second)).Count == 0)
            && Array.TrueForAll(general._equalOnServer, link =>
                own.AreEqual(Cell(link.First), Cell(link.Second), link.Test))
            && general.Absences.All(absent => Absences.Any(each => IsImageOf(absent, each)));

        bool Agrees(int cell, int result) =>
            own[result].Implies(general[cell])
            && (own.Find(result) == own.Find(Cell(cell)) || general[cell].IsNull == true);

        bool IsImageOf(AbsentMatch absent, AbsentMatch other) =>
            absent.Body == other.Body
            && absent.Cells.Select(Cell).Select(own.Find).SequenceEqual(other.Cells.Select(own.Find));

        TableauTerm Map(TableauTerm term) => new(term.Term, Array.ConvertAll(term.Cells, Cell));

        int Cell(int cell) => image[general.Find(cell)];
    }
}
