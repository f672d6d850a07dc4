namespace ShexExchange.Analysis;

internal sealed partial class Tableau
{
    private const int MostRowMappings = 300;

    /// <summary>
    /// Whether each instance that this stands for is one that <paramref name="general"/> stands for too: a homomorphism from it
    /// into this. False when unsure.
    /// </summary>
    /// <param name="anchors">Each a call of the general tableau, with the call of this one that it must become.</param>
    public bool Implies(Tableau general, IReadOnlyList<CallPair> anchors)
    {
        var (image, tries) = (new int[general._parents.Count], 0);
        Array.Fill(image, -1);
        return general._equations.Length == 0 && general._unequalOnServer.Length == 0
            && anchors.All(pair => pair.First.Constructor == pair.Second.Constructor && TryMap(pair.First.Cells, pair.Second.Cells, image))
            && MapRows(0, image);

        bool MapRows(int next, int[] sofar) => next == general._rows.Count
            ? ImpliesTerms(general, sofar)
            : _rows.Exists(row => row.Table == general._rows[next].Table && tries++ < MostRowMappings && sofar.ToArray() is var extended
                && TryMap(general._rows[next].Cells, row.Cells, extended) && MapRows(next + 1, extended));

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
        var own = With(copy => Array.ForEach([.. general.Constants], constant => copy.CellOf(constant)))!;
        return Array.TrueForAll(general._equated, pair => own.AreSame(Map(pair.First), Map(pair.Second)))
            && Array.TrueForAll(general._separated, pair => own.Equate(Map(pair.First), Map(pair.Second)).Count == 0)
            && Array.TrueForAll(general._equalOnServer, link =>
                own.AreEqual(Cell(link.First), Cell(link.Second), link.Test));

        Call Map(Call call) => new(call.Term, Array.ConvertAll(call.Cells, Cell));

        int Cell(int cell) => general[cell].Constant is { } constant
            ? own._constants[constant]
            : image[general.Find(cell)];
    }
}
