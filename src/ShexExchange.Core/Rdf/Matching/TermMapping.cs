namespace ShexExchange.Rdf;

/// <summary>
/// From the terms of one graph to those of another. A constant goes to itself, and an unknown is open until it is set.
/// </summary>
internal sealed class TermMapping
{
    public const int Open = -3;

    private readonly int[] _images;

    private TermMapping(RdfGraph into, int[] images) => (Into, _images) = (into, images);

    public RdfGraph Into { get; }

    /// <summary>A term of the other graph, <see cref="Open"/>, or <see cref="TermDictionary.Absent"/>.</summary>
    public int this[int term]
    {
        get => term == Quad.DefaultGraph ? term : _images[term];
        set => _images[term] = value;
    }

    /// <summary>Maps the constants, and leaves every unknown open.</summary>
    public static TermMapping Start(Unknowns from, RdfGraph into)
    {
        var images = Enumerable.Range(0, from.Graph.TermCount)
            .Select(id => from.Contains(id) ? Open : into.Find(from.Graph.Spelling(id)));
        return new TermMapping(into, [.. images]);
    }

    public bool IsOpen(Quad quad) =>
        this[quad.Subject] == Open
        || this[quad.Predicate] == Open
        || this[quad.Object] == Open
        || this[quad.Graph] == Open;

    /// <summary>Whether the other graph holds the triple's image.</summary>
    public bool Holds(Quad quad) =>
        new Quad(this[quad.Subject], this[quad.Predicate], this[quad.Object], this[quad.Graph])
            is { Subject: >= 0, Predicate: >= 0, Object: >= 0 } image
        && Into.Contains(image);
}
