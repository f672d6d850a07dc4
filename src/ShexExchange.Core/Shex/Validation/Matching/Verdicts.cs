namespace ShexExchange.Shex;

/// <summary>A node, and the number of a shape.</summary>
internal readonly record struct NodeAndShape(int Node, int Shape);

internal enum Verdict
{
    Unknown,

    /// <summary>Assumed to pass, and waiting to be checked.</summary>
    Waiting,

    /// <summary>Passes if all that is assumed does. It is final once nothing in its stratum waits.</summary>
    Passed,

    /// <summary>Always final.</summary>
    Failed,
}

/// <summary>
/// What is known of each node as each shape. References lead all over the graph, so a verdict takes two bits, to stay
/// in the processor's cache. Pages are made on first use, as most nodes meet few shapes.
/// </summary>
internal sealed class Verdicts(int shapeCount, int nodeCount)
{
    private const int PageBits = 14;
    private const int PageMask = (1 << PageBits) - 1;

    private readonly byte[]?[]?[] _pages = new byte[]?[]?[shapeCount];
    private readonly Dictionary<NodeAndShape, int> _failureOrder = [];

    public Verdict this[NodeAndShape pair]
    {
        get => (Verdict)((CellOf(pair) >> ShiftOf(pair)) & 3);
        set
        {
            ref var cell = ref CellOf(pair);
            cell = (byte)((cell & ~(3 << ShiftOf(pair))) | ((int)value << ShiftOf(pair)));
            if (value == Verdict.Failed)
            {
                _failureOrder.Add(pair, _failureOrder.Count + 1);
            }
        }
    }

    /// <summary>A failure's place in the order in which they were found, from 1.</summary>
    public int OrderOf(NodeAndShape failed) => _failureOrder[failed];

    private static int ShiftOf(NodeAndShape pair) => 2 * (pair.Node & 3);

    private ref byte CellOf(NodeAndShape pair)
    {
        var page = _pages[pair.Shape]?[pair.Node >> PageBits] ?? AddPage(pair);
        return ref page[(pair.Node & PageMask) >> 2];
    }

    private byte[] AddPage(NodeAndShape pair)
    {
        var pages = _pages[pair.Shape] ??= new byte[]?[(nodeCount >> PageBits) + 1];
        return pages[pair.Node >> PageBits] = new byte[(Math.Min(nodeCount, PageMask) >> 2) + 1];
    }
}
