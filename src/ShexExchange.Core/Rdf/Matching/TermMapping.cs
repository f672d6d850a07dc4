namespace ShexExchange.Rdf;

/// <summary>From the terms of one graph to those of another. A constant goes to itself, and an unknown is open until it is set.</summary>
internal sealed class TermMapping
{
    public const int Open = -3;

    private readonly int[] _images;

    public TermMapping(Unknowns from, RdfGraph into)
    {
        Into = into;
        _images = [.. Enumerable.Range(0, from.Graph.TermCount).Select(id => from.Contains(id) ? Open : into.Find(from.Graph.Spelling(id)))];
    }

    public RdfGraph Into { get; }

    /// <summary>A term of the other graph, <see cref="Open"/>, or <see cref="TermDictionary.Absent"/>.</summary>
    public int this[int term]
    {
        get => term == Quad.DefaultGraph ? term : _images[term];
        set => _images[term] = value;
    }

    public bool IsOpen(Quad quad) =>
        this[quad.Subject] == Open || this[quad.Predicate] == Open || this[quad.Object] == Open || this[quad.Graph] == Open;

    /// <summary>Whether the other graph holds the triple's image.</summary>
    public bool Holds(Quad quad) =>
        new Quad(this[quad.Subject], this[quad.Predicate], this[quad.Object], this[quad.Graph])
            is { Subject: >= 0, Predicate: >= 0, Object: >= 0 } image
        && Into.Contains(image);
}
