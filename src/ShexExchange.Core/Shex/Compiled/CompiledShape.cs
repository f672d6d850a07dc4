using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>
/// What stands in one pair of braces, with all that it includes and inherits. Only the compiler sets its properties.
/// </summary>
/// <param name="name">The label of the declaration that it stands in, as the schema spells it.</param>
internal sealed class CompiledShape(int number, Shape source, string name)
{
    public int Number { get; } = number;

    public Shape Source { get; } = source;

    public string Name { get; } = name;

    public Component[] Components { get; set; } = [];

    /// <summary>What it inherits that concerns the node alone.</summary>
    public Formula[] NodeRestrictions { get; set; } = [];

    public Restriction[] Restrictions { get; set; } = [];

    /// <summary>The triple constraints that its verdict rests on: its own, and those in its restrictions.</summary>
    public SlotUse[] SlotUses { get; set; } = [];

    public bool ReadsIncomingArcs { get; set; }

    /// <summary>
    /// It rests on no shape of a higher stratum, and on those of its own only where passing more can never fail it.
    /// </summary>
    public int Stratum { get; set; }

    /// <summary>The shapes of its stratum that rest on it, found when a node first fails it.</summary>
    public Lazy<Dependents[]> Dependents { get; set; } = new(() => []);

    public IEnumerable<Property> Properties => Components.SelectMany(component => component.Properties);
}

/// <summary>A predicate and a direction.</summary>
/// <param name="Predicate">An index into <see cref="CompiledSchema.Predicates"/>.</param>
internal readonly record struct Link(int Predicate, bool IsInverse);

/// <summary>One place for triples: a triple constraint, once for each time that it is included.</summary>
/// <param name="owner">The ancestor that it is inherited from, if any.</param>
internal sealed class Slot(TripleConstraint source, Link link, Formula? value, RdfTerm? owner)
{
    public TripleConstraint Source { get; } = source;

    public Link Link { get; } = link;

    /// <summary>Null where any value will do.</summary>
    public Formula? Value { get; } = value;

    public RdfTerm? Owner { get; } = owner;
}

/// <summary>The slots of one shape that share a link.</summary>
/// <param name="Slots">Indexes into the component's slots.</param>
/// <param name="IsExtra">Whether a triple that fits none of them is let through.</param>
internal sealed record Property(Link Link, int[] Slots, bool IsExtra);

/// <summary>An ancestor's constraint on the triples that it and its own ancestors take.</summary>
internal sealed record Restriction(RdfTerm Owner, Formula Formula, IReadOnlySet<RdfTerm> VisibleOwners)
{
    public bool Sees(Slot slot) => slot.Owner is not null && VisibleOwners.Contains(slot.Owner);
}

/// <summary>A slot that a shape's verdict rests on.</summary>
/// <param name="IsNegated">Whether a value that passes can fail the shape, as under NOT or EXTRA.</param>
internal sealed record SlotUse(Slot Slot, bool IsNegated);

/// <summary>Shapes whose verdict on a node rests on that of the nodes along this link.</summary>
internal sealed record Dependents(Link Link, CompiledShape[] Shapes);
