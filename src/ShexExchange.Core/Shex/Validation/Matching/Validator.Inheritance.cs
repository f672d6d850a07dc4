using System.Diagnostics;
using ShexExchange.Rdf;

namespace ShexExchange.Shex;

// Inherited restrictions. Each sees only the triples that its ancestors take, so here it matters who takes which.
internal sealed partial class Validator
{
    /// <summary>What trying one triple in one sharing costs, in steps of <see cref="Effort"/>.</summary>
    private const int PlacementCost = 2;

    /// <summary>
    /// Whether the triples can be shared out so that the shape's expression and these restrictions all hold.
    /// </summary>
    public bool MeetsRestrictions(Focus focus, Neighbourhood around, Restriction[] restrictions, Effort effort)
    {
        var placements = PlacementsOf(focus, around, restrictions);
        do
        {
            effort.Spend(PlacementCost * (placements.Count + focus.Shape.SlotUses.Length) * (1L + restrictions.Length));
            if (MatchesAsPlaced(focus.Shape, placements, effort) && Array.TrueForAll(restrictions, HoldsAsPlaced))
            {
                return true;
            }
        }
        while (TryNext(placements));

        return false;

        bool HoldsAsPlaced(Restriction restriction)
        {
            var visible = placements.Where(placement => restriction.Sees(placement.Component.Slots[placement.Slots[0]]))
                .ToLookup(placement => placement.IsInverse, placement => placement.Arc);
            return HoldsOn(restriction.Formula, focus, [.. visible[false].Order()], [.. visible[true].Order()], effort);
        }
    }

    private static bool MatchesAsPlaced(CompiledShape shape, List<Placement> placements, Effort effort)
    {
        var bags = shape.Components.ToDictionary(component => component, component => new TripleBag(component));
        placements.ForEach(placement => bags[placement.Component].Add(placement.Slots));
        return bags.Values.All(bag => bag.Matches(effort));
    }

    /// <summary>
    /// Counts like an odometer, but among triples that are alike only how many make each choice matters.
    /// </summary>
    private static bool TryNext(List<Placement> placements)
    {
        var last = placements.FindLastIndex(placement => placement.Choice + 1 < placement.Options.Length);
        for (var i = last; i >= 0 && i < placements.Count; i++)
        {
            placements[i].Choice = i == last ? placements[i].Choice + 1
                : placements[i].Likeness == placements[last].Likeness ? placements[last].Choice
                : 0;
        }

        return last >= 0;
    }

    private List<Placement> PlacementsOf(Focus focus, Neighbourhood around, Restriction[] restrictions)
    {
        var (placements, slots) = (new List<Placement>(), new List<int>());
        var uses = focus.Shape.SlotUses.ToLookup(use => use.Slot.Link, use => use.Slot.Value);
        var properties =
            from component in focus.Shape.Components
            from property in component.Properties
            select (component, property);
        foreach (var (component, property) in properties)
        {
            foreach (var arc in around.Along(graph.PredicateOf(property.Link), property.Link.IsInverse))
            {
                FindSlots(component, property, arc.Node, focus.Viewpoint, slots);
                var options = slots.GroupBy(slot => SeenBy(component.Slots[slot])).Select(option => option.ToArray());
                var verdicts = uses[property.Link].Select(value => Holds(value, arc.Node, focus.Viewpoint));
                var likeness = $"{property.Link} {Bits(verdicts)}";
                placements.Add(new Placement(arc, property.Link.IsInverse, component, [.. options], likeness));
            }
        }

        return
        [
            .. placements.Where(placement => placement.Options.Length > 0)
                .OrderBy(placement => placement.Likeness, StringComparer.Ordinal),
        ];

        string SeenBy(Slot slot) => Bits(restrictions.Select(restriction => restriction.Sees(slot)));

        static string Bits(IEnumerable<bool> bits) => string.Concat(bits.Select(bit => bit ? '1' : '0'));
    }

    /// <summary>As <see cref="Holds"/>, for a node that has only these triples. Such verdicts are not kept.</summary>
    private bool HoldsOn(Formula formula, Focus focus, Arc[] outgoing, Arc[] incoming, Effort? effort)
    {
        effort!.Spend(1 + outgoing.Length + incoming.Length);
        return formula switch
        {
            ShapeTest test =>
                Matches(focus with { Shape = test.Shape }, new Neighbourhood(outgoing, incoming), ref effort),
            AllOf => Array.TrueForAll(formula.Operands, OperandHolds),
            AnyOf => Array.Exists(formula.Operands, OperandHolds),
            NoneOf => !OperandHolds(formula.Operands[0]),
            NodeTest or Refusal or Undefined => Holds(formula, focus.Node, focus.Viewpoint),
            _ => throw new UnreachableException(),
        };

        bool OperandHolds(Formula operand) => HoldsOn(operand, focus, outgoing, incoming, effort);
    }

    /// <summary>A triple, and who takes it for now.</summary>
    /// <param name="Options">The slots that it fits, grouped by the restrictions that would then see it.</param>
    /// <param name="Likeness">The same for triples that no constraint tells apart.</param>
    private sealed record Placement(Arc Arc, bool IsInverse, Component Component, int[][] Options, string Likeness)
    {
        public int Choice { get; set; }

        public int[] Slots => Options[Choice];
    }
}
