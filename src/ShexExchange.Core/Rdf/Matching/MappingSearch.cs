using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// Gives images to a graph's unknowns so that their triples hold in another graph. Unknowns that share no triple are
/// independent, so it searches one connected group at a time.
/// </summary>
internal abstract class MappingSearch(Unknowns from, TermMapping mapping, Operation operation)
{
    private static readonly Limit Retreats = new(
        20_000_000,
        "wrong guesses at which blank node or null is which",
        "Too many of them are linked and look alike. Give them IRIs.");

    private long _retreats;

    protected Unknowns From => from;

    protected TermMapping Mapping => mapping;

    /// <summary>Whether an image can be taken, so that a dead end may be the fault of any earlier guess.</summary>
    protected abstract bool IsOneToOne { get; }

    /// <summary>
    /// The groups of open unknowns that triples link. Each begins with the unknown that has the fewest candidates.
    /// </summary>
    protected IEnumerable<List<int>> Groups(IEnumerable<int> terms)
    {
        var seen = new HashSet<int>();
        foreach (var term in terms.Where(term => mapping[term] == TermMapping.Open && !seen.Contains(term)))
        {
            var group = from.Reach(term, mapping, seen, operation);
            yield return group.Count == 1 ? group : from.Reach(group.MinBy(Estimate), mapping, [], operation);
        }
    }

    /// <summary>Backtracks with no recursion. On failure the group is left open.</summary>
    /// <param name="patience">The retreats after which to give up. Null to search to the end, or to the limit.</param>
    protected bool TryMap(List<int> group, long? patience = null)
    {
        var candidates = new IEnumerator<int>?[group.Count];
        var blamed = new HashSet<int>?[group.Count];
        for (var depth = 0; depth < group.Count;)
        {
            candidates[depth] ??= Candidates(group[depth]).GetEnumerator();
            if (TryNext(group[depth], candidates[depth]!))
            {
                depth++;
                continue;
            }

            if (patience is null)
            {
                Retreats.Check(++_retreats, "Matching the graphs");
            }

            var givesUp = --patience < 0;
            var target = givesUp ? -1 : IsOneToOne ? depth - 1 : Blame(group, depth, blamed);
            for (; depth > target; depth--)
            {
                Assign(group[depth], TermMapping.Open);
                (candidates[depth], blamed[depth]) = (null, null);
            }

            if (depth < 0)
            {
                return false;
            }
        }

        return true;
    }

    protected virtual void Assign(int term, int image) => mapping[term] = image;

    protected virtual bool Allows(int term, int image) => true;

    /// <summary>About how many images the term could have.</summary>
    protected abstract int Estimate(int term);

    protected abstract IEnumerable<int> Candidates(int term);

    /// <summary>
    /// Of the term's triples whose other end has an image, the one that leaves the fewest candidates.
    /// </summary>
    protected Anchor? AnchorOf(int term)
    {
        Anchor? best = null;
        foreach (var quad in from.QuadsOf(term))
        {
            var isObject = quad.Object == term;
            var (node, predicate) = (mapping[isObject ? quad.Subject : quad.Object], mapping[quad.Predicate]);
            var isAtOneEnd = isObject != (quad.Subject == term);
            if (isAtOneEnd && node != TermMapping.Open && predicate != TermMapping.Open)
            {
                var anchor = new Anchor(mapping.Into, node, predicate, isObject);
                best = best?.Count <= anchor.Count ? best : anchor;
            }
        }

        return best;
    }

    private bool TryNext(int term, IEnumerator<int> candidates)
    {
        for (Assign(term, TermMapping.Open); candidates.MoveNext(); Assign(term, TermMapping.Open))
        {
            operation.ThrowIfStopped();
            if (Allows(term, candidates.Current))
            {
                Assign(term, candidates.Current);
                if (from.QuadsOf(term).TrueForAll(quad => mapping.IsOpen(quad) || mapping.Holds(quad)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Backjumping: only a guess at a neighbour, or one that a later dead end blamed, can be at fault. It returns the
    /// latest.
    /// </summary>
    private int Blame(List<int> group, int depth, HashSet<int>?[] blamed)
    {
        var suspects = blamed[depth] ?? [];
        suspects.UnionWith(
            from.Neighbours(group[depth]).Where(term => from.Contains(term) && mapping[term] != TermMapping.Open));
        var target = suspects.Count == 0 ? -1 : group.FindLastIndex(depth, suspects.Contains);
        if (target >= 0)
        {
            suspects.Remove(group[target]);
            (blamed[target] ??= []).UnionWith(suspects);
        }

        return target;
    }

    /// <summary>The nodes that a predicate leads to from a node, or from which it leads there.</summary>
    protected readonly record struct Anchor(RdfGraph Graph, int Node, int Predicate, bool IsOutward)
    {
        public int Count => Arcs.Length;

        private ReadOnlySpan<Arc> Arcs =>
            Node < 0 || Predicate < 0 ? [] : IsOutward ? Graph.ArcsOut(Node, Predicate) : Graph.ArcsIn(Node, Predicate);

        public int this[int position] => Arcs[position].Node;

        public IEnumerable<int> Nodes()
        {
            for (int i = 0, count = Count; i < count; i++)
            {
                yield return this[i];
            }
        }
    }
}
