using ShexExchange.Errors;
using ShexExchange.Shapes;

namespace ShexExchange.Rules;

/// <summary>
/// The trees below nulls, each worked out once. This is where termination is decided: on sets of shapes, not on shapes.
/// </summary>
internal sealed class NullForest
{
    private static readonly Limit ShapeSets = new(
        100_000, "different sets of shapes on invented nodes", "Make some of the required references optional.");

    private readonly Dictionary<ShapeSet, NullTree> _trees = [];

    public NullTree Below(ShapeSet shapes)
    {
        if (!_trees.ContainsKey(shapes))
        {
            Measure(Grow(shapes));
        }

        return _trees[shapes];
    }

    public IEnumerable<NullTree> Children(NullTree tree) =>
        tree.Values.Where(value => value.IsNullNode).Select(value => _trees[value.Shapes]);

    /// <summary>The tree for these shapes and each that occurs below it, once, the nearest first.</summary>
    public IReadOnlyList<NullTree> Reachable(ShapeSet shapes)
    {
        List<NullTree> found = [Below(shapes)];
        var seen = found.ToHashSet();
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(Children(found[i]).Where(seen.Add));
        }

        return found;
    }

    /// <summary>The required values that lead round in a circle, somewhere below an endless tree.</summary>
    public IReadOnlyList<AddedValue> CycleBelow(NullTree endless)
    {
        var path = new List<AddedValue>();
        var visited = new Dictionary<NullTree, int>();
        var tree = endless;
        for (; visited.TryAdd(tree, path.Count); tree = _trees[path[^1].Shapes])
        {
            path.Add(tree.Values.First(value => value.IsNullNode && _trees[value.Shapes].IsEndless));
        }

        return path[visited[tree]..];
    }

    private List<NullTree> Grow(ShapeSet root)
    {
        List<NullTree> grown = [_trees[root] = NullTree.Of(root)];
        for (var i = 0; i < grown.Count; i++)
        {
            foreach (var value in grown[i].Values.Where(value => value.IsNullNode && !_trees.ContainsKey(value.Shapes)))
            {
                grown.Add(_trees[value.Shapes] = NullTree.Of(value.Shapes));
                ShapeSets.Check(_trees.Count, value.Cause.Location);
            }
        }

        return grown;
    }

    /// <summary>Sizes the trees from the leaves up. Those that never get a size lead into a cycle.</summary>
    private void Measure(List<NullTree> trees)
    {
        var parents = trees.SelectMany(tree => Children(tree).Select(child => (Child: child, Parent: tree)))
            .ToLookup(edge => edge.Child, edge => edge.Parent);
        var unsized = trees.ToDictionary(tree => tree, tree => Children(tree).Count(child => child.IsEndless));
        var ready = new Queue<NullTree>(trees.Where(tree => unsized[tree] == 0));
        while (ready.TryDequeue(out var tree))
        {
            var literals = tree.Values.Count(value => value.Constant is null && !value.IsNullNode);
            tree.Size = Math.Min(int.MaxValue, 1 + literals + Children(tree).Sum(child => child.Size!.Value));
            foreach (var parent in parents[tree].Where(parent => --unsized[parent] == 0))
            {
                ready.Enqueue(parent);
            }
        }
    }
}
