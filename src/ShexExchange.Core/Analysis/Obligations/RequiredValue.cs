using ShexExchange.Collections;
using ShexExchange.Proving;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// The claim that the rules give every node of a shape one of its required values, so that the chase invents no null
/// for it. It is proved for each origin of the shape in turn, and unlike a <see cref="ProofObligation"/> it trusts
/// foreign keys. A null has others below it only once it is invented, so only the nodes of the data need be looked at.
/// </summary>
internal sealed class RequiredValue(SettingIndex index, PropertyConstraint property)
{
    private readonly Dictionary<ShapeOrigin, DerivationSearch> _searches = new(ReferenceEqualityComparer.Instance);

    public PropertyConstraint Property => property;

    /// <summary>The ways in which a node gets the shape, assertions first.</summary>
    public IEnumerable<ShapeOrigin> Origins =>
        index.Shapes.OriginsOf(property.Owner).OrderBy(origin => origin.Fact is ShapeFact ? 0 : 1);

    private Lack Lack => field ??= new Lack(property, [.. index.LackOf(property).Suppliers, .. ConstantMakers()]);

    /// <summary>One for each constraint whose value the chase would have to make up.</summary>
    public static IEnumerable<RequiredValue> All(SettingIndex index) =>
        from shape in index.Shapes.All.OrderBy(shape => shape.Index)
        from property in shape.Properties
        where property.RequiresOne && ValueDemand.Of(property).Constant is null
        select new RequiredValue(index, property);

    public bool IsProved() => Origins.All(origin => SearchThrough(origin).IsProof);

    /// <summary>The search for a node that gets the shape in this way, and lacks the value.</summary>
    public DerivationSearch SearchThrough(ShapeOrigin origin) => _searches.GetOrAdd(origin, _ => Search(origin, []));

    /// <summary>Whether there would be no such node if the tables had these constraints too.</summary>
    public bool IsMendedBy(ShapeOrigin origin, IEnumerable<TableConstraint> proposed) =>
        Search(origin, proposed).IsProof;

    private DerivationSearch Search(ShapeOrigin origin, IEnumerable<TableConstraint> proposed)
    {
        var noRows = new Tableau(index.Empty.Source.With(proposed));
        var anyNodeLacks = new Scenario(noRows, [new Goal(Node: null, [property.Owner], Lack)]);
        var violation = new Violation(ViolationKind.MissingValue, property.Owner, property.Predicate);
        return DerivationSearch.Run(index, violation, anyNodeLacks.Through(index, origin), trustsForeignKeys: true);
    }

    /// <summary>The assertions of other shapes beside which only one constant will do: the chase adds that.</summary>
    private IEnumerable<Fact> ConstantMakers() => index.Shapes.CompanionsOf(property.Owner)
        .Where(shape => shape != property.Owner
            && shape.OnlyConstraintOn(property.Predicate) is { IsExtra: false } other
            && ValueDemand.Of(property, other).Constant is not null)
        .SelectMany(index.Shapes.OriginsOf)
        .Select(origin => origin.Fact)
        .OfType<ShapeFact>();
}
