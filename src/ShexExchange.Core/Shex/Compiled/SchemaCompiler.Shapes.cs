using System.Diagnostics;
using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Shex;

// What stands in braces: triple expressions, inclusions and inheritance.
internal sealed partial class SchemaCompiler
{
    private readonly Dictionary<RdfTerm, TripleExpression> _labelled = [];
    private readonly OrderedDictionary<string, int> _predicates = [];
    private readonly HashSet<CompiledShape> _complete = [];

    /// <summary>An inherited constraint's value is compiled once, and shared by all who inherit it.</summary>
    private readonly Dictionary<ShapeExpression, Formula> _values = new(ReferenceEqualityComparer.Instance);

    private void Complete(CompiledShape shape)
    {
        if (_complete.Contains(shape))
        {
            return;
        }

        var ancestors = _hierarchy.Ancestors(shape.Source);
        var extendsItself = ancestors.Exists(ancestor => ReferenceEquals(_hierarchy.MainShape(ancestor), shape.Source));
        if (_open.Contains(shape) || extendsItself)
        {
            throw Circular(shape.Source.Location, shape.Name);
        }

        Enter(shape, shape.Source.Location);
        Spend(ancestors.Count, shape.Source.Location);
        var members = ancestors.SelectMany(ancestor => MembersOf(_hierarchy.MainShape(ancestor), ancestor)).ToList();
        members.AddRange(MembersOf(shape.Source, owner: null));
        Inherit(shape, ancestors, members);
        var extra = shape.Source.Extra.ToHashSet();
        shape.Components = Component.Split(members, slot => extra.Contains(slot.Source.Predicate));
        shape.SlotUses = [.. SlotUsesOf(shape).Distinct()];
        shape.ReadsIncomingArcs = shape.Properties.Any(property => property.Link.IsInverse);
        var inRestrictions = shape.SlotUses.Length - shape.Components.Sum(component => component.Slots.Length);
        Spend(inRestrictions, shape.Source.Location);
        _open.Remove(shape);
        _complete.Add(shape);
    }

    private IEnumerable<SlotExpression> MembersOf(Shape? shape, RdfTerm? owner) =>
        shape?.Expression is { } expression ? Unfold(expression, owner).Members() : [];

    private SlotExpression Unfold(TripleExpression expression, RdfTerm? owner)
    {
        if (_open.Contains(expression))
        {
            throw Circular(expression.Location, "$" + Name(expression.Label!));
        }

        Enter(expression, expression.Location);
        Spend(1, expression.Location);
        var unfolded = expression switch
        {
            Inclusion inclusion => Unfold(_labelled[inclusion.Target], owner),
            TripleConstraint constraint => new SlotExpression(constraint, SlotFor(constraint, owner), []),
            EachOf each => Group(each.Operands),
            OneOf one => Group(one.Operands),
            _ => throw new UnreachableException(),
        };
        _open.Remove(expression);
        return unfolded;

        SlotExpression Group(IEnumerable<TripleExpression> operands) =>
            new(expression, null, [.. operands.Select(operand => Unfold(operand, owner))]);
    }

    private Slot SlotFor(TripleConstraint constraint, RdfTerm? owner)
    {
        _predicates.TryAdd(constraint.Predicate, _predicates.Count);
        var value = constraint switch
        {
            _ when SemanticActions.Fail(constraint.Actions) =>
                new Refusal(constraint.Value ?? new Shape(null), ByAction),
            { Value: null } => null,
            { Value: var written } => _values.GetOrAdd(written, Compile),
        };
        return new Slot(constraint, new Link(_predicates[constraint.Predicate], constraint.IsInverse), value, owner);
    }

    /// <summary>Takes on the ancestors' restrictions, those of the eldest first.</summary>
    private void Inherit(CompiledShape shape, List<RdfTerm> ancestors, List<SlotExpression> members)
    {
        var inherited = (
            from ancestor in ancestors
            from expression in _hierarchy.Restrictions(ancestor)
            let visible = _hierarchy.Ancestors(_hierarchy.MainShape(ancestor)).Append(ancestor).ToHashSet()
            select Paid(new Restriction(ancestor, Compile(expression), visible)))
            .OrderBy(restriction => restriction.VisibleOwners.Count)
            .ToLookup(restriction => restriction.Formula.Atoms().Count > 0);
        shape.NodeRestrictions = [.. inherited[false].Select(restriction => restriction.Formula)];
        shape.Restrictions = [.. inherited[true]];
        foreach (var restriction in shape.Restrictions)
        {
            restriction.Formula.Atoms().ForEach(atom => Complete(atom.Shape));
            members.AddRange(SlotsToFeed(restriction, members));
        }

        Restriction Paid(Restriction restriction)
        {
            Spend(restriction.VisibleOwners.Count + restriction.Formula.Size + members.Count, shape.Source.Location);
            return restriction;
        }
    }

    /// <summary>
    /// A restriction sees only what its ancestors take. For each link that only it names, its owner takes any triples.
    /// </summary>
    private List<SlotExpression> SlotsToFeed(Restriction restriction, List<SlotExpression> members)
    {
        var taken =
            members.SelectMany(member => member.Slots()).Where(restriction.Sees).Select(slot => slot.Link).ToHashSet();
        var named = restriction.Formula.Atoms().SelectMany(atom => atom.Shape.SlotUses).Select(use => use.Slot);
        return
        [
            .. from slot in named
               where taken.Add(slot.Link)
               let any = new TripleConstraint(slot.Source.Predicate, null, slot.Link.IsInverse)
               {
                   Multiplicity = Multiplicity.Many,
               }
               select Unfold(any, restriction.Owner),
        ];
    }

    private static IEnumerable<SlotUse> SlotUsesOf(CompiledShape shape) => Enumerable.Concat(
        from component in shape.Components
        from property in component.Properties
        from slot in property.Slots
        select new SlotUse(component.Slots[slot], property.IsExtra),
        from restriction in shape.Restrictions
        from atom in restriction.Formula.Atoms()
        from use in atom.Shape.SlotUses
        select use with { IsNegated = use.IsNegated || atom.IsNegated });
}
