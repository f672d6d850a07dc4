using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// Pairs the open unknowns of two graphs, kind for kind, wherever a group of them has an exact copy in the other graph.
/// If the graphs are the same up to names, all get paired.
/// </summary>
internal sealed class Isomorphism(Pairing pairing, Colouring colouring, Operation operation)
    : MappingSearch(pairing.Left.Unknowns, pairing.Left.Mapping, operation)
{
    /// <summary>For each unknown of a group, where the graphs are known to differ and a copy is only a help.</summary>
    private const int RetreatsWorthTrying = 20;

    private readonly TermMapping _back = pairing.Right.Mapping;

    /// <summary>Where each list of candidates was left, so that those taken are not walked again.</summary>
    private readonly Dictionary<(ulong Colour, Anchor? Anchor), int> _cursors = [];
    private readonly Dictionary<ulong, int> _takenByColour = [];
    private Dictionary<ulong, int[]> _leftByColour = [];
    private Dictionary<ulong, int[]> _rightByColour = [];

    protected override bool IsOneToOne => true;

    /// <param name="mayBeEqual">False if the graphs are known to differ. Then no limit can be reached.</param>
    public void PairCopies(bool mayBeEqual)
    {
        mayBeEqual &= Colour();
        if (PairTheUnmistakable())
        {
            mayBeEqual &= Colour();
        }

        // Colours count triples, so a group that fits in the other graph fills a whole group there, and no choice
        // needs undoing.
        foreach (var group in Groups(pairing.Left.OpenTerms()))
        {
            mayBeEqual &= TryMap(group, mayBeEqual ? null : (long)RetreatsWorthTrying * group.Count);
        }
    }

    protected override void Assign(int term, int image)
    {
        if (Mapping[term] != TermMapping.Open)
        {
            _back[Mapping[term]] = TermMapping.Open;
            _takenByColour[ColourOf(term)]--;
        }

        Mapping[term] = image;
        if (image != TermMapping.Open)
        {
            _back[image] = term;
            _takenByColour[ColourOf(term)] = _takenByColour.GetValueOrDefault(ColourOf(term)) + 1;
        }
    }

    protected override bool Allows(int term, int image) =>
        _back[image] == TermMapping.Open && ColourOf(term) == colouring.Of(pairing.Right, image);

    protected override int Estimate(int term) => AlikeOnTheRight(term).Length;

    protected override IEnumerable<int> Candidates(int term)
    {
        var alike = AlikeOnTheRight(term);
        if (_takenByColour.GetValueOrDefault(ColourOf(term)) == alike.Length)
        {
            yield break;
        }

        var anchor = AnchorOf(term) is { } nearest && nearest.Count <= alike.Length ? nearest : (Anchor?)null;
        var (list, count) = ((ColourOf(term), anchor), anchor?.Count ?? alike.Length);
        for (int step = 0, start = _cursors.GetValueOrDefault(list); step < count; step++)
        {
            var position = _cursors[list] = (start + step) % count;
            yield return anchor?[position] ?? alike[position];
        }
    }

    private ulong ColourOf(int term) => colouring.Of(pairing.Left, term);

    private int[] AlikeOnTheRight(int term) => _rightByColour.GetValueOrDefault(ColourOf(term), []);

    /// <returns>Whether both graphs have as many unknowns of each colour.</returns>
    private bool Colour()
    {
        colouring.Refine();
        colouring.AddGroups();
        (_leftByColour, _rightByColour) = (ByColour(pairing.Left), ByColour(pairing.Right));
        return _leftByColour.Count == _rightByColour.Count
            && _leftByColour.Values.All(alike => alike.Length == AlikeOnTheRight(alike[0]).Length);
    }

    private Dictionary<ulong, int[]> ByColour(PairedSide side) => side.OpenTerms()
        .GroupBy(term => colouring.Of(side, term))
        .ToDictionary(alike => alike.Key, alike => alike.ToArray());

    /// <summary>An unknown with a colour of its own has one possible partner. Pairing those splits groups.</summary>
    private bool PairTheUnmistakable()
    {
        var pairedAny = false;
        foreach (var alike in _leftByColour.Values)
        {
            if (alike is [var term] && AlikeOnTheRight(term) is [var partner])
            {
                pairing.Pair(term, partner);
                pairedAny = true;
            }
        }

        return pairedAny;
    }
}
