using System.Diagnostics;

namespace ShexExchange.Rdf;

/// <summary>A triple and the graph that holds it, as term ids.</summary>
internal readonly record struct Quad(int Subject, int Predicate, int Object, int Graph)
{
    /// <summary>Negative, as no term's id is, and not <see cref="TermDictionary.Absent"/>.</summary>
    public const int DefaultGraph = -2;
    public const int Places = 4;

    public int this[int place] => place switch
    {
        0 => Subject,
        1 => Predicate,
        2 => Object,
        3 => Graph,
        _ => throw new UnreachableException(),
    };
}
