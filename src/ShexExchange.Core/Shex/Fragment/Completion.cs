using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>A value that the chase adds: a constant, or else a null of this kind.</summary>
/// <param name="Cause">The constraint that required it.</param>
/// <param name="Shapes">The shapes that the value takes.</param>
internal sealed record AddedValue(PropertyConstraint Cause, RdfTerm? Constant, RdfTermKind Kind, ShapeSet Shapes)
{
    public string Predicate => Cause.Predicate;

    public bool IsNullNode => Constant is null && Kind != RdfTermKind.Literal;

    /// <summary>
    /// Whether it counts toward a constraint's maximum. Nothing is known of a null but its kind, so it counts wherever
    /// that kind is allowed, as it does under <c>-AllowNull</c>.
    /// </summary>
    public bool CountsFor(PropertyConstraint constraint) => Constant is null
        ? constraint.Values.All(value => ValueDemand.Allows(value, Kind))
        : constraint.Matches(Constant);

    /// <summary>Whether a partner's validator, which knows nothing of nulls, finds that it meets all these.</summary>
    public bool MeetsAsWritten(IEnumerable<NodeConstraint> constraints)
    {
        // Any label will do: a pattern that one meets by chance, the next will not.
        var written = Constant ?? NullLabelled("0123456789abcdef01234567");
        return constraints.All(constraint => NodeMatcher.For(constraint).Accepts(written));
    }

    /// <summary>The null of its kind that has this label. Saved graphs depend on these spellings.</summary>
    public RdfTerm NullLabelled(string label) => Kind switch
    {
        RdfTermKind.Iri => RdfTerm.Iri(NullSpelling.IriPrefix + label),
        RdfTermKind.BlankNode => RdfTerm.Blank(NullSpelling.BlankPrefix + label),
        RdfTermKind.Literal => RdfTerm.Literal(label, NullSpelling.Datatype),
    };
}

internal enum ObstacleKind
{
    Cardinality,
    NodeKind,
    ValueConstraint,
    ClosedShape,
}

/// <summary>Why a required value cannot be added.</summary>
/// <param name="Other">The shape that stands in the way. It may be the cause's own.</param>
internal sealed record Obstacle(ObstacleKind Kind, PropertyConstraint Cause, TargetShape Other)
{
    /// <summary>A clause such as ":A requires :p, but :B is CLOSED and does not allow it".</summary>
    public string Describe(Prefixes prefixes)
    {
        var predicate = prefixes.ShortenPredicate(Cause.Predicate);
        return $"{Cause.Owner} requires {predicate}, but " + Kind switch
        {
            ObstacleKind.ClosedShape => $"{Other} is CLOSED and does not allow it",
            ObstacleKind.Cardinality => $"{Other} allows only one, and that is taken by a value that {Cause.Owner} does not count",
            _ when Other == Cause.Owner => $"no value can be {ValueOf(Cause)}",
            _ => $"no one value can be both {ValueOf(Cause)} and, for {Other}, {ValueOf(Other.Find(Cause.Predicate)!)}",
        };

        string ValueOf(PropertyConstraint property) => property.Syntax.Value is { } value ? ShexWriter.Describe(value, prefixes) : "anything";
    }
}

/// <summary>What one node needs on one predicate so that each of its shapes has the value it requires: the paper's <c>mult≥1</c>.</summary>
internal sealed record Completion(IReadOnlyList<AddedValue> Values, Obstacle? Obstacle)
{
    /// <summary>The completion for a node that has no value yet.</summary>
    public static Completion Of(ShapeSet shapes, string predicate) => Of(shapes, predicate, hasValue: false, []);

    /// <param name="metExtras">The constraints under <c>EXTRA</c> that a value of the node matches.</param>
    public static Completion Of(
        ShapeSet shapes, string predicate, bool hasValue, IEnumerable<PropertyConstraint> metExtras)
    {
        var constraints = shapes.ConstraintsOn(predicate);
        var strict = constraints.Where(constraint => !constraint.IsExtra).ToArray();
        var targets = new ShapeSet(strict.SelectMany(constraint => constraint.Targets));
        var values = new List<AddedValue>();

        // A null may count toward the maximum of a constraint whose required value it cannot be.
        var met = metExtras.Concat(hasValue ? strict : []).ToHashSet();
        var (byValue, byNull) = (met.ToHashSet(), new HashSet<PropertyConstraint>());

        // A constant may meet several constraints, so constants come first. Any value meets the strict ones, so they
        // come last.
        var demands = constraints.Where(constraint => constraint.Multiplicity.IsRequired)
            .Select(cause => (Cause: cause, Demand: new ValueDemand([cause, .. strict])))
            .OrderBy(each => (!each.Cause.IsExtra, each.Demand.Constant is null));
        foreach (var (cause, demand) in demands.Where(each => !met.Contains(each.Cause)))
        {
            if (shapes.FirstOrDefault(shape => shape.Forbids(predicate)) is { } closed)
            {
                return new Completion([], new Obstacle(ObstacleKind.ClosedShape, cause, closed));
            }

            if (demand.Conflict is { } conflict)
            {
                return new Completion([], new Obstacle(conflict, cause, Opponent(cause, strict)));
            }

            var served = demand.Constant is { } constant
                ? [.. constraints.Where(other => other.Matches(constant))]
                : ServedByOneNull([cause, .. strict], constraints.Except(met));
            var value = new AddedValue(cause, demand.Constant, new ValueDemand(served).Kind, targets);
            var counting = constraints.Where(value.CountsFor).ToArray();

            // Two nulls are too many only where both could be the value: a missing string is no second date.
            var couldBe = counting.Where(other =>
                new ValueDemand([.. served, other]).Conflict is null || value.MeetsAsWritten(other.Values)).ToArray();
            var crowded = counting.Where(byValue.Contains).Concat(couldBe.Where(byNull.Contains));
            if (crowded.FirstOrDefault(other => other.Multiplicity.IsSingle) is { } full)
            {
                return new Completion([], new Obstacle(ObstacleKind.Cardinality, cause, full.Owner));
            }

            values.Add(value);
            met.UnionWith(served);
            (value.Constant is null ? byNull : byValue).UnionWith(couldBe);
        }

        return new Completion(values, null);
    }

    /// <summary>The constraints that a null must meet, and each other required one that it can meet as well.</summary>
    private static List<PropertyConstraint> ServedByOneNull(
        List<PropertyConstraint> served, IEnumerable<PropertyConstraint> unmet)
    {
        foreach (var other in unmet.Where(other => other.Multiplicity.IsRequired && !served.Contains(other)))
        {
            if (new ValueDemand([.. served, other]).Conflict is null)
            {
                served.Add(other);
            }
        }

        return served;
    }

    /// <summary>The shape whose constraint is the first to leave no value.</summary>
    private static TargetShape Opponent(PropertyConstraint cause, PropertyConstraint[] strict)
    {
        PropertyConstraint[] all = [cause, .. strict];
        return all.Where((_, i) => new ValueDemand(all[..(i + 1)]).Conflict is not null).First().Owner;
    }
}
