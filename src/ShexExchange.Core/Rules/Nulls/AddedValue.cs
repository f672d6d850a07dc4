using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Rules;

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
        ? constraint.Values.All(value => value.AllowsKind(Kind))
        : constraint.Matches(Constant);

    /// <summary>Whether a partner's validator, which knows nothing of nulls, finds that it meets all these.</summary>
    public bool MeetsAsWritten(IEnumerable<NodeConstraint> constraints)
    {
        // Any label will do: a pattern that one meets by chance, the next will not.
        var written = Constant ?? NullLabelled("0123456789abcdef01234567");
        return constraints.All(constraint => constraint.Accepts(written));
    }

    /// <summary>The null of its kind that has this label. Saved graphs depend on these spellings.</summary>
    public RdfTerm NullLabelled(string label) => Kind switch
    {
        RdfTermKind.Iri => RdfTerm.Iri(NullSpelling.IriPrefix + label),
        RdfTermKind.BlankNode => RdfTerm.Blank(NullSpelling.BlankPrefix + label),
        RdfTermKind.Literal => RdfTerm.Literal(label, NullSpelling.Datatype),
    };
}
