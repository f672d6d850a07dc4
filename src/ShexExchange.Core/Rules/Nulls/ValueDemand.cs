using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Rules;

/// <summary>What one value must be to meet several constraints together. A pattern is taken to allow some.</summary>
/// <param name="Conflict">Why no value will do, if none will.</param>
/// <param name="Constant">The value, if only one will do.</param>
/// <param name="Kind">The kind of the null that stands for the value.</param>
internal sealed record ValueDemand(ObstacleKind? Conflict, RdfTerm? Constant, RdfTermKind Kind)
{
    /// <summary>A null is of the first kind allowed. A blank node says the least.</summary>
    private static readonly RdfTermKind[] ByPreference = [RdfTermKind.BlankNode, RdfTermKind.Iri, RdfTermKind.Literal];

    public static ValueDemand Of(params IReadOnlyList<PropertyConstraint> properties)
    {
        var targets = properties.SelectMany(property => property.Targets).ToArray();
        NodeConstraint[] constraints =
        [
            .. properties.SelectMany(property => property.Values),
            .. targets.SelectMany(target => target.Self),
        ];
        var kinds = Array.FindAll(ByPreference, kind =>
            (targets.Length == 0 || kind != RdfTermKind.Literal) && constraints.All(each => each.AllowsKind(kind)));

        // Where a value set lists its terms, each can be tried. Elsewhere only plain contradictions are seen.
        var candidates = constraints.Select(each => each.ListedTerms).FirstOrDefault(terms => terms is not null)
            ?.Where(term => kinds.Contains(term.Kind) && constraints.All(each => each.Accepts(term)))
            .Distinct()
            .ToArray();
        var isImpossible = candidates is null ? Contradict(constraints) : candidates.Length == 0;
        ObstacleKind? conflict =
            kinds.Length == 0 && constraints.All(each => each.Values is not []) ? ObstacleKind.NodeKind
            : isImpossible ? ObstacleKind.ValueConstraint
            : null;

        var possibleKinds = Array.FindAll(kinds, kind => candidates?.Any(term => term.Kind == kind) ?? true);
        var constant = candidates is [var only] ? only : null;
        return new ValueDemand(conflict, constant, KindOfNull(possibleKinds, constraints));
    }

    /// <summary>
    /// The wildcard in <c>[. - :a]</c> allows any kind, but its null is an IRI, like what it excludes. Saved graphs
    /// depend on that.
    /// </summary>
    private static RdfTermKind KindOfNull(RdfTermKind[] possible, NodeConstraint[] constraints)
    {
        var named = Array.FindAll(possible, kind =>
            constraints.All(each => each.Values?.Any(value => value.TermKind == kind) ?? true));
        return (named.Length > 0 ? named : possible) is [var first, ..] ? first : default;
    }

    /// <summary>Whether datatypes, lengths, bounds or stems leave no value.</summary>
    private static bool Contradict(NodeConstraint[] constraints)
    {
        var shortest = constraints.Max(each => each.Length ?? each.MinLength);
        var longest = constraints.Min(each => each.Length ?? each.MaxLength);
        return constraints.Select(DatatypeOf).OfType<string>().Distinct().Count() > 1
            || shortest > longest
            || constraints.Any(a => constraints.Any(b => BoundsCross(a, b) || !MayShare(a, b)));
    }

    private static string? DatatypeOf(NodeConstraint constraint)
    {
        var isAllTagged = constraint.Values?.All(value =>
            value is LanguageValue or StemRange { Kind: StemKind.Language, Stem: not null });
        return constraint.Datatype ?? (isAllTagged == true ? RdfVocabulary.LangString : null);
    }

    private static bool BoundsCross(NodeConstraint lower, NodeConstraint upper)
    {
        var belowUpper = new NodeConstraint { MaxInclusive = upper.MaxInclusive, MaxExclusive = upper.MaxExclusive };
        var strictlyBelow = new NodeConstraint { MaxExclusive = upper.MaxExclusive ?? upper.MaxInclusive };
        return (lower.MinInclusive is { } least && !belowUpper.Accepts(least))
            || (lower.MinExclusive is { } bound && !strictlyBelow.Accepts(bound));
    }

    /// <summary>Whether one term may be in both value sets. True where unsure.</summary>
    private static bool MayShare(NodeConstraint first, NodeConstraint second) =>
        first.Values is null
        || second.Values is null
        || first.Values.Any(one => second.Values.Any(other => MayShare(one, other)));

    private static bool MayShare(ValueSetValue first, ValueSetValue second) => (first, second) switch
    {
        _ when !first.AllowsKind(second.TermKind) && !second.AllowsKind(first.TermKind) => false,
        (LanguageValue a, LanguageValue b) => a.Tag.Equals(b.Tag, StringComparison.OrdinalIgnoreCase),
        (StemRange { Stem: { } x, Kind: not StemKind.Language } a, StemRange { Stem: { } y } b) when a.Kind == b.Kind =>
            x.StartsWith(y, StringComparison.Ordinal) || y.StartsWith(x, StringComparison.Ordinal),
        _ => true,
    };
}
