using System.Runtime.InteropServices;
using ShexExchange.Errors;
using ShexExchange.Shapes;

namespace ShexExchange.Shex;

// The faults in a node's triples.
internal sealed partial class FaultFinder
{
    private const int MostValuesShown = 3;

    /// <summary>Why the node does not match the shape.</summary>
    public List<Fault> FaultsOf(Focus focus)
    {
        var (node, shape, viewpoint) = focus;
        List<Fault> faults =
        [
            .. shape.NodeRestrictions.Where(restriction => !validator.Holds(restriction, node, viewpoint))
                .SelectMany(restriction => FaultsOf(restriction, node, new Place(node, shape.Name), viewpoint)),
            .. shape.Components.SelectMany(component => FaultsIn(component, focus)),
            .. shape.Source.IsClosed ? Unexpected(focus) : [],
        ];
        return faults.Count > 0 ? faults : [BrokenRestriction(focus)];
    }

    /// <summary>
    /// A wrong value is one fault: it still counts as a value, so it is not also reported as missing.
    /// </summary>
    private List<Fault> FaultsIn(Component component, Focus focus)
    {
        var (faults, bag, slots) = (new List<Fault>(), new TripleBag(component), new List<int>());
        var counted = Array.ConvertAll(component.Properties, _ => new List<int>());
        foreach (var (index, property) in component.Properties.Index())
        {
            var around = graph.Around(focus.Node, withIncoming: property.Link.IsInverse);
            foreach (var arc in around.Along(graph.PredicateOf(property.Link), property.Link.IsInverse))
            {
                validator.FindSlots(component, property, arc.Node, focus.Viewpoint, slots);
                if (slots.Count == 0 && !property.IsExtra)
                {
                    var place = new Place(focus.Node, focus.Shape.Name, property.Link);
                    faults.AddRange(FaultsOf(AnyValueOf(component, property), arc.Node, place, focus.Viewpoint));
                    slots.AddRange(property.Slots);
                }

                if (slots.Count > 0)
                {
                    bag.Add(CollectionsMarshal.AsSpan(slots));
                    counted[index].Add(arc.Node);
                }
            }
        }

        faults.AddRange(bag.Matches(validator.EffortFor(focus)) ? [] : Miscounts(component, bag, counted, focus));
        return faults;
    }

    private static Formula AnyValueOf(Component component, Property property)
    {
        var slots = property.Slots.Select(slot => component.Slots[slot]).DistinctBy(slot => slot.Value).ToList();
        if (slots is [var only])
        {
            return only.Value!;
        }

        var written = new ShapeOr([.. slots.Select(slot => slot.Source.Value ?? new Shape(null))]);
        return new AnyOf(written, [.. slots.Select(slot => slot.Value!)]);
    }

    /// <summary>Blames single constraints where it can, and else the component as a whole.</summary>
    private List<Cause> Miscounts(Component component, TripleBag bag, List<int>[] counted, Focus focus)
    {
        var candidates = bag.Candidates();
        var required = component.Expression.Members().Select(member => member.Slot).ToHashSet();
        var blamed = (
            from property in component.Properties.Index()
            from slot in property.Item.Slots
            where required.Contains(component.Slots[slot])
            let bounds = component.Slots[slot].Source.Multiplicity
            where candidates[slot] < bounds.Min || bag.Exclusive[slot] > bounds.Max
            select Miscount(component.Slots[slot], property.Item, counted[property.Index], focus)).ToList();
        if (blamed.Count > 0)
        {
            return blamed;
        }

        var expected = Describe(component.Expression.Source);
        return component.Properties is [var only]
            ? [CauseAt(new Place(focus.Node, focus.Shape.Name, only.Link), expected, Values(counted[0]))]
            : [CauseAt(new Place(focus.Node, focus.Shape.Name), expected, Tally(component, counted))];
    }

    private Cause Miscount(Slot slot, Property property, List<int> values, Focus focus)
    {
        var isSelective = slot.Value is not null && (property.IsExtra || property.Slots.Length > 1);
        var expected = Amount(slot.Source.Multiplicity)
            + (isSelective ? " matching " + Describe(slot.Source.Value ?? slot.Value!.Source) : "");
        var found = isSelective ? values.FindAll(value => validator.Holds(slot.Value, value, focus.Viewpoint)) : values;
        return CauseAt(new Place(focus.Node, focus.Shape.Name, slot.Link), expected, Values(found));
    }

    private List<Fault> Unexpected(Focus focus)
    {
        var mentioned = focus.Shape.Properties.Where(property => !property.Link.IsInverse)
            .Select(property => graph.PredicateOf(property.Link))
            .ToHashSet();
        return
        [
            .. from arc in graph.Around(focus.Node, withIncoming: false).Outgoing.ToArray()
               where !mentioned.Contains(arc.Predicate)
               group arc.Node by arc.Predicate into values
               let predicate = graph.Prefixes.ShortenPredicate(graph.Term(values.Key).Value)
               select new Cause(
                   focus.Node,
                   focus.Shape.Name,
                   Wording.Printable(predicate),
                   "no value",
                   Values([.. values]),
                   "The shape is CLOSED."),
        ];
    }

    private Cause BrokenRestriction(Focus focus)
    {
        var broken = Array.FindAll(focus.Shape.Restrictions, IsBrokenAlone);
        var blamed = broken.Length > 0 ? broken[..1] : focus.Shape.Restrictions;
        var owners = blamed.Select(restriction => graph.Name(restriction.Owner)).Distinct();
        return CauseAt(
            new Place(focus.Node, focus.Shape.Name),
            string.Join(" AND ", blamed.Select(restriction => Describe(restriction.Formula.Source))),
            "triples that do not match it",
            $"That is inherited from {Wording.List(owners)}.");

        bool IsBrokenAlone(Restriction restriction)
        {
            var around = graph.Around(focus.Node, focus.Shape.ReadsIncomingArcs);
            return !validator.MeetsRestrictions(focus, around, [restriction], validator.EffortFor(focus));
        }
    }

    private static string Amount(Multiplicity bounds) => bounds switch
    {
        (_, 0) => "no value",
        (var min, Multiplicity.Unbounded) => "at least " + Wording.Count(min, "value"),
        (0, var max) => "at most " + Wording.Count(max, "value"),
        var (min, max) when min == max => "exactly " + Wording.Count(min, "value"),
        var (min, max) => $"{Wording.Number(min)} to {Wording.Count(max, "value")}",
    };

    private string Values(List<int> values)
    {
        var shown = values.Take(MostValuesShown).Select(Found);
        if (values.Count > MostValuesShown)
        {
            shown = shown.Append($"{Wording.Number(values.Count - MostValuesShown)} more");
        }

        return values.Count == 0 ? "none" : $"{Wording.Number(values.Count)}: {Wording.List(shown)}";
    }

    private string Tally(Component component, List<int>[] counted)
    {
        var present = component.Properties.Zip(counted).Where(pair => pair.Second.Count > 0).ToList();
        return present.Count == 0
            ? "none of these"
            : Wording.List(
                present.Select(pair => $"{Wording.Number(pair.Second.Count)} {graph.Name(pair.First.Link)}"));
    }
}
