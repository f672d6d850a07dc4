namespace ShexExchange.Rdf;

/// <summary>Which unknown of one graph stands for which of another, as far as that has been decided.</summary>
internal sealed class Pairing
{
    private Pairing(PairedSide left, PairedSide right) => (Left, Right) = (left, right);

    public PairedSide Left { get; }

    public PairedSide Right { get; }

    public PairedSide[] Sides => [Left, Right];

    /// <summary>A pairing in which every unknown is open.</summary>
    public static Pairing Start(Unknowns left, Unknowns right) => new(
        new PairedSide(left, TermMapping.Start(left, right.Graph), index: 0),
        new PairedSide(right, TermMapping.Start(right, left.Graph), index: 1));

    public void Pair(int leftTerm, int rightTerm) =>
        (Left.Mapping[leftTerm], Right.Mapping[rightTerm]) = (rightTerm, leftTerm);

    /// <summary>Pairs the open unknowns that have the same label in both graphs.</summary>
    public void PairNamesakes()
    {
        foreach (var term in Left.OpenTerms())
        {
            if (Right.Graph.Find(Left.Graph.Spelling(term)) is >= 0 and var namesake && Right.IsOpen(namesake))
            {
                Pair(term, namesake);
            }
        }
    }
}

/// <summary>One graph of a <see cref="Pairing"/>. An unknown is open until it has a partner.</summary>
/// <param name="index">0 for the left graph, and 1 for the right.</param>
internal sealed class PairedSide(Unknowns unknowns, TermMapping mapping, int index)
{
    private const ulong Odd = 0x9E3779B97F4A7C15;

    private List<int> _open = [.. unknowns.Terms];

    public int Index => index;

    public RdfGraph Graph => unknowns.Graph;

    public Unknowns Unknowns => unknowns;

    /// <summary>To the other graph.</summary>
    public TermMapping Mapping => mapping;

    public static ulong Combine(ulong first, ulong second) =>
        TermHash.Mix(TermHash.Mix(first + Odd, Odd) ^ second, Odd);

    public bool IsOpen(int term) => mapping[term] == TermMapping.Open;

    public List<int> OpenTerms() => _open = _open.FindAll(IsOpen);

    /// <summary>A hash of a triple as seen from one of its open unknowns, which is the same in both graphs.</summary>
    /// <param name="colours">What stands for each other open unknown. Null to have them all alike.</param>
    public ulong View(Quad quad, int from, ulong[]? colours = null)
    {
        var hash = (ulong)Graph.KindOf(from);
        for (var place = 0; place < Quad.Places; place++)
        {
            var term = quad[place];
            hash = Combine(hash, term == from ? Odd : IsOpen(term) ? colours?[term] ?? ~Odd : SharedName(term));
        }

        return hash;
    }

    /// <summary>A constant or a paired unknown goes by its id in the right graph.</summary>
    private ulong SharedName(int term) => (ulong)(index == 0 ? mapping[term] : term);
}
