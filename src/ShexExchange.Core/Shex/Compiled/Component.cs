using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>A triple expression with its inclusions written out. A leaf has a slot; any other has operands.</summary>
internal sealed record SlotExpression(TripleExpression Source, Slot? Slot, SlotExpression[] Operands)
{
    public Multiplicity Multiplicity => Source.Multiplicity;

    public bool IsChoice => Source is OneOf;

    /// <summary>Whether a semantic action forbids this group to match.</summary>
    public bool IsBarred { get; } = Slot is null && SemanticActions.Fail(Source.Actions);

    /// <summary>Itself and all that is in it, each before its operands.</summary>
    public IEnumerable<SlotExpression> Walk() => Operands.SelectMany(operand => operand.Walk()).Prepend(this);

    public IEnumerable<Slot> Slots() => Walk().Select(part => part.Slot).OfType<Slot>();

    /// <summary>The parts that must each match once: itself, unless it is a plain list.</summary>
    public IEnumerable<SlotExpression> Members() =>
        Source is EachOf && Multiplicity == Multiplicity.One && !IsBarred
            ? Operands.SelectMany(operand => operand.Members())
            : [this];
}

/// <summary>
/// Members of a shape that share no link with the others, and so match or fail on their own. Most are a single triple
/// constraint, which is why a wide shape costs no more than its width.
/// </summary>
internal sealed class Component
{
    private Component(SlotExpression expression, Slot[] slots, Property[] properties, BagExpression? bag) =>
        (Expression, Slots, Properties, Bag) = (expression, slots, properties, bag);

    public SlotExpression Expression { get; }

    public Slot[] Slots { get; }

    public Property[] Properties { get; }

    /// <summary>Null for a single triple constraint, which only needs counting.</summary>
    public BagExpression? Bag { get; }

    public static Component[] Split(IReadOnlyList<SlotExpression> members, Func<Slot, bool> isExtra)
    {
        var leaders = Enumerable.Range(0, members.Count).ToArray();
        var firstUsers = new Dictionary<Link, int>();
        foreach (var (index, member) in members.Index())
        {
            foreach (var slot in member.Slots().Where(slot => !firstUsers.TryAdd(slot.Link, index)))
            {
                leaders[LeaderOf(index)] = LeaderOf(firstUsers[slot.Link]);
            }
        }

        var groups = members.Index().GroupBy(member => LeaderOf(member.Index), member => member.Item);
        return [.. groups.Select(group => Of([.. group], isExtra))];

        int LeaderOf(int member)
        {
            while (leaders[member] != member)
            {
                member = leaders[member] = leaders[leaders[member]];
            }

            return member;
        }
    }

    private static Component Of(SlotExpression[] members, Func<Slot, bool> isExtra)
    {
        var expression = members is [var only]
            ? only
            : new SlotExpression(new EachOf([.. members.Select(member => member.Source)]), null, members);
        Slot[] slots = [.. expression.Slots()];
        var properties =
            from slot in slots.Index()
            group slot.Index by slot.Item.Link into alike
            select new Property(alike.Key, [.. alike], isExtra(slots[alike.First()]));
        var bag = expression.Slot is null ? BagExpression.Of(expression) : null;
        return new Component(expression, slots, [.. properties], bag);
    }
}
