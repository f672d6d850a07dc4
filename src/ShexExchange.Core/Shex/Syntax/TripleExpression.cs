using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>A triple expression as it was written. The names are those of ShExJ.</summary>
internal abstract record TripleExpression
{
    public SourceLocation Location { get; init; }

    public RdfTerm? Label { get; init; }

    public Multiplicity Multiplicity { get; init; } = Multiplicity.One;

    public IReadOnlyList<SemanticAction> Actions { get; init; } = [];

    public IReadOnlyList<Annotation> Annotations { get; init; } = [];
}

internal sealed record EachOf(IReadOnlyList<TripleExpression> Operands) : TripleExpression;

internal sealed record OneOf(IReadOnlyList<TripleExpression> Operands) : TripleExpression;

/// <param name="Value">Null for <c>.</c>, which any value meets.</param>
internal sealed record TripleConstraint(string Predicate, ShapeExpression? Value, bool IsInverse = false)
    : TripleExpression;

/// <summary><c>&amp;label</c>.</summary>
internal sealed record Inclusion(RdfTerm Target) : TripleExpression;
