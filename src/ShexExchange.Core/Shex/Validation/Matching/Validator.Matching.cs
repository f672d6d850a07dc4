using System.Diagnostics;
using System.Runtime.InteropServices;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

// One node against one formula or shape, given the verdicts on its neighbours (sections 5.3 and 5.5 of the
// specification).
internal sealed partial class Validator
{
    /// <param name="formula">Null is met by any node.</param>
    public bool Holds(Formula? formula, int node, Viewpoint viewpoint) => formula switch
    {
        null => true,
        NodeTest test => Accepts(test.Matcher, graph.Spelling(node)),
        ShapeTest test => Conforms(node, test.Shape, viewpoint),
        AllOf => !AnyIs(false, formula.Operands, node, viewpoint),
        AnyOf => AnyIs(true, formula.Operands, node, viewpoint),
        NoneOf => !Holds(formula.Operands[0], node, viewpoint),
        Undefined undefined => throw Diagnostics.Error(
            ErrorId.InvalidSchema,
            formula.Source.Location,
            $"{undefined.Name} is EXTERNAL, so it cannot be checked.",
            "IMPORT a file that defines it."),
        Refusal => false,
        _ => throw new UnreachableException(),
    };

    /// <summary>Fills the list with the property's slots that the value fits.</summary>
    public void FindSlots(Component component, Property property, int value, Viewpoint viewpoint, List<int> slots)
    {
        operation.ThrowIfStopped();
        slots.Clear();
        foreach (var slot in property.Slots)
        {
            if (Holds(component.Slots[slot].Value, value, viewpoint))
            {
                slots.Add(slot);
            }
        }
    }

    public Effort EffortFor(Focus focus) => new(graph, focus.Node, focus.Shape, operation);

    private bool AnyIs(bool outcome, Formula[] formulas, int node, Viewpoint viewpoint)
    {
        foreach (var formula in formulas)
        {
            if (Holds(formula, node, viewpoint) == outcome)
            {
                return true;
            }
        }

        return false;
    }

    private bool Accepts(NodeMatcher matcher, ReadOnlySpan<byte> term)
    {
        operation.ThrowIfStopped();
        return allowsNull && TermSpelling.IsNull(term)
            ? matcher.Constraint.AllowsKind(TermSpelling.KindOf(term))
            : matcher.Accepts(term);
    }

    /// <param name="effort">Made when the first search starts, since most checks need none.</param>
    private bool Matches(Focus focus, Neighbourhood around, ref Effort? effort)
    {
        var (shape, mentioned) = (focus.Shape, 0);
        foreach (var component in shape.Components)
        {
            var matches = component.Bag is null
                ? MatchesSingle(component, focus, around, ref mentioned)
                : MatchesBag(component, focus, around, ref mentioned, ref effort);
            if (!matches)
            {
                return false;
            }
        }

        return (!shape.Source.IsClosed || mentioned == around.Outgoing.Length)
            && !AnyIs(false, shape.NodeRestrictions, focus.Node, focus.Viewpoint)
            && (shape.Restrictions.Length == 0
                || MeetsRestrictions(focus, around, shape.Restrictions, effort ??= EffortFor(focus)));
    }

    /// <param name="mentioned">Counts the outgoing triples whose predicate the shape names.</param>
    private bool MatchesSingle(Component component, Focus focus, Neighbourhood around, ref int mentioned)
    {
        var (property, slot) = (component.Properties[0], component.Slots[0]);
        var arcs = around.Along(graph.PredicateOf(property.Link), property.Link.IsInverse);
        var (count, standIns) = (0, 0);
        foreach (var arc in arcs)
        {
            if (Holds(slot.Value, arc.Node, focus.Viewpoint))
            {
                count++;
                standIns += allowsNull && property.IsExtra && Refuses(slot.Value, graph.Spelling(arc.Node)) ? 1 : 0;
            }
            else if (!property.IsExtra)
            {
                return false;
            }
        }

        mentioned += property.Link.IsInverse ? 0 : arcs.Length;

        // Of the nulls that fit only as stand-ins, one counts. The others may stand for values that other shapes want.
        var fewest = count - Math.Max(standIns - 1, 0);
        return slot.Source.Multiplicity.Allows(Math.Clamp(slot.Source.Multiplicity.Min, fewest, count));
    }

    /// <summary>Whether a node constraint of the formula refuses the term as it is written.</summary>
    private static bool Refuses(Formula? formula, ReadOnlySpan<byte> term)
    {
        foreach (var operand in formula is AllOf ? formula.Operands : [])
        {
            if (Refuses(operand, term))
            {
                return true;
            }
        }

        return formula is NodeTest test && !test.Matcher.Accepts(term);
    }

    private bool MatchesBag(
        Component component, Focus focus, Neighbourhood around, ref int mentioned, ref Effort? effort)
    {
        var (bag, slots) = (new TripleBag(component), new List<int>());
        foreach (var property in component.Properties)
        {
            foreach (var arc in around.Along(graph.PredicateOf(property.Link), property.Link.IsInverse))
            {
                mentioned += property.Link.IsInverse ? 0 : 1;
                FindSlots(component, property, arc.Node, focus.Viewpoint, slots);
                if (slots.Count > 0)
                {
                    bag.Add(CollectionsMarshal.AsSpan(slots));
                }
                else if (!property.IsExtra)
                {
                    return false;
                }
            }
        }

        return bag.Matches(effort ??= EffortFor(focus));
    }
}
