using System.Globalization;
using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>One cell is below another or, if not <paramref name="IsStrict"/>, at least not above it.</summary>
internal sealed record OrderStep(int Lower, int Upper, bool IsStrict);

/// <summary>
/// All that follows from some steps between cells of one kind. For each two cells it finds the longest path of steps,
/// where a strict one counts 1. A cell that so comes to lie above itself is a contradiction. Between integers the
/// length is a true distance, so it also sees that none lies between 9 and 10.
/// </summary>
internal sealed class OrderGraph
{
    private readonly int[] _cells;
    private readonly string?[] _constants;
    private readonly ValueKind _kind;

    /// <summary>How far above the first cell the second is at least. Null where no path leads there.</summary>
    private readonly Int128?[,] _gaps;

    private OrderGraph(int[] cells, string?[] constants, ValueKind kind) =>
        (_cells, _constants, _kind, _gaps) = (cells, constants, kind, new Int128?[cells.Length, cells.Length]);

    private IEnumerable<(int From, int To)> Pairs =>
        _cells.SelectMany((_, from) => _cells.Select((_, to) => (from, to)));

    /// <summary>Null if no values take all the steps.</summary>
    public static OrderGraph? Of(OrderStep[] steps, ValueKind kind, ICellValues values)
    {
        steps = Tightest(steps, kind, values);
        int[] cells = [.. steps.SelectMany(step => new[] { step.Lower, step.Upper }).Distinct()];
        var graph = new OrderGraph(cells, Array.ConvertAll(cells, values.ConstantOf), kind);
        foreach (var (from, to) in graph.Pairs)
        {
            graph._gaps[from, to] = graph.GapBetween(graph._constants[from], graph._constants[to]);
        }

        foreach (var step in steps)
        {
            graph.Widen(Array.IndexOf(cells, step.Lower), Array.IndexOf(cells, step.Upper), step.IsStrict ? 1 : 0);
        }

        return Enumerable.Range(0, cells.Length).All(graph.TryGoThrough) ? graph : null;
    }

    /// <summary>The cells of which neither is above the other.</summary>
    public IEnumerable<(int First, int Second)> EqualCells() =>
        from pair in Pairs
        where _gaps[pair.From, pair.To] == 0 && _gaps[pair.To, pair.From] == 0
        select (_cells[pair.From], _cells[pair.To]);

    /// <summary>The cells for which only one integer is left.</summary>
    public IEnumerable<(int Cell, string Value)> PinnedIntegers() =>
        from pair in _kind == ValueKind.Integer ? Pairs : []
        where _constants[pair.From] is not null && _gaps[pair.From, pair.To] + _gaps[pair.To, pair.From] == 0
        let value = Number(_constants[pair.From]!) + _gaps[pair.From, pair.To]!.Value
        select (_cells[pair.To], value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Of the constants on one side of a cell only the nearest counts, which keeps the graph small.</summary>
    private static OrderStep[] Tightest(OrderStep[] steps, ValueKind kind, ICellValues values)
    {
        var sides = steps.GroupBy(step => (
            values.ConstantOf(step.Lower) is null ? step.Lower : -1,
            values.ConstantOf(step.Upper) is null ? step.Upper : -1));
        return [.. sides.SelectMany(side => side.Key is (-1, -1) ? side.ToArray() : [side.Aggregate(Tighter)])];

        OrderStep Tighter(OrderStep a, OrderStep b) =>
            IsBelow(a.Lower, b.Lower) || IsBelow(b.Upper, a.Upper) ? b
            : IsBelow(b.Lower, a.Lower) || IsBelow(a.Upper, b.Upper) || a.IsStrict ? a
            : b;

        bool IsBelow(int first, int second) =>
            Comparison.Less.Holds(values.ConstantOf(first), values.ConstantOf(second), kind) == true;
    }

    private static Int128 Number(string text) => Int128.Parse(text, CultureInfo.InvariantCulture);

    private Int128? GapBetween(string? from, string? to)
    {
        if (from is null || to is null)
        {
            return null;
        }

        return _kind == ValueKind.Integer ? Number(to) - Number(from)
            : Comparison.Less.Holds(from, to, _kind) == true ? 1
            : Comparison.AtMost.Holds(from, to, _kind) == true ? 0
            : null;
    }

    private void Widen(int from, int to, Int128? gap)
    {
        if (gap is not null && !(_gaps[from, to] >= gap))
        {
            _gaps[from, to] = gap;
        }
    }

    /// <summary>One round of Floyd and Warshall's algorithm. False at a contradiction.</summary>
    private bool TryGoThrough(int via)
    {
        foreach (var (from, to) in Pairs)
        {
            Widen(from, to, _gaps[from, via] + _gaps[via, to]);
        }

        return !_cells.Where((_, place) => _gaps[place, place] > 0).Any();
    }
}
