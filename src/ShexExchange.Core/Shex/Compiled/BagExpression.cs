using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>
/// Arithmetic on a triple expression in which each slot occurs once. Given how many triples each slot takes, the number
/// of times that each part can match is an interval (Boneva, Labra Gayo and Prud'hommeaux, "Semantics and validation of
/// shapes schemas for RDF"), so no ways of grouping the triples need be tried.
/// </summary>
internal sealed class BagExpression
{
    /// <summary>Each before its operands.</summary>
    private readonly List<(SlotExpression Part, int[] Operands)> _parts = [];

    /// <summary>For each slot, its index in <see cref="_parts"/>.</summary>
    private readonly List<int> _leaves = [];

    private BagExpression(Interval tripleCounts) => TripleCounts = tripleCounts;

    public int Size => _parts.Count;

    /// <summary>Bounds on how many triples it can take in all.</summary>
    public Interval TripleCounts { get; }

    public static BagExpression Of(SlotExpression expression)
    {
        var bag = new BagExpression(SizeOf(expression));
        bag.Add(expression);
        return bag;
    }

    public Multiplicity MultiplicityOf(int slot) => _parts[_leaves[slot]].Part.Multiplicity;

    /// <summary>Whether it matches once when each slot takes exactly so many triples.</summary>
    public bool Matches(int[] counts)
    {
        var times = new Interval[Size];
        for (var slot = 0; slot < counts.Length; slot++)
        {
            times[_leaves[slot]] = Interval.Exactly(counts[slot]).Over(MultiplicityOf(slot));
        }

        return InferUpwards(times);
    }

    /// <summary>
    /// Narrows how often each slot's constraint matches to what one match of the whole allows. False if nothing does.
    /// </summary>
    public bool Narrow(Interval[] slotTimes)
    {
        var times = new Interval[Size];
        for (var slot = 0; slot < slotTimes.Length; slot++)
        {
            times[_leaves[slot]] = slotTimes[slot];
        }

        if (!InferUpwards(times))
        {
            return false;
        }

        InferDownwards(times);
        for (var slot = 0; slot < slotTimes.Length; slot++)
        {
            slotTimes[slot] = times[_leaves[slot]];
        }

        return true;
    }

    private static Interval SizeOf(SlotExpression part)
    {
        var sizes = Array.ConvertAll(part.Operands, SizeOf);
        var once = part.Slot is not null ? Interval.Exactly(1)
            : part.IsChoice ? new Interval(sizes.Min(size => size.Low), sizes.Max(size => size.High))
            : sizes.Aggregate((sum, size) => sum + size);
        return once.Times(part.Multiplicity);
    }

    /// <summary>How many of a choice's matches are left for one operand, when the others take so many.</summary>
    private static Interval Remainder(Interval all, Interval others) =>
        new(all.Low - others.High, all.High == Interval.Infinity ? all.High : all.High - others.Low);

    private int Add(SlotExpression part)
    {
        var (index, operands) = (_parts.Count, new int[part.Operands.Length]);
        _parts.Add((part, operands));
        _leaves.AddRange(part.Slot is null ? [] : [index]);
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = Add(part.Operands[i]);
        }

        return index;
    }

    private bool InferUpwards(Interval[] times)
    {
        for (var index = Size - 1; index >= 0; index--)
        {
            var part = _parts[index].Part;
            times[index] = part.Slot is null ? BodyTimes(index, times).Over(part.Multiplicity) : times[index];
        }

        times[0] &= Interval.Exactly(1);
        return !times[0].IsEmpty;
    }

    private void InferDownwards(Interval[] times)
    {
        for (var index = 0; index < Size; index++)
        {
            var (part, operands) = _parts[index];
            var body = BodyTimes(index, times) & times[index].Times(part.Multiplicity);
            var lowSum = operands.Sum(operand => times[operand].Low);
            var highSum = operands.Sum(operand => times[operand].High);
            foreach (var operand in operands)
            {
                var others = new Interval(lowSum - times[operand].Low, highSum - times[operand].High);
                times[operand] &= part.IsChoice ? Remainder(body, others) : body;
            }
        }
    }

    /// <summary>Each match of a choice is a match of one operand; each match of a list is a match of all.</summary>
    private Interval BodyTimes(int index, Interval[] times)
    {
        var (part, operands) = _parts[index];
        var body = part.IsChoice ? Interval.Exactly(0) : Interval.Any;
        foreach (var operand in operands)
        {
            body = part.IsChoice ? body + times[operand] : body & times[operand];
        }

        return part.IsBarred ? body & Interval.Exactly(0) : body;
    }
}
