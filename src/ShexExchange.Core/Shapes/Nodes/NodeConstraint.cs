using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Shapes;

internal enum NodeKind
{
    Iri,
    BlankNode,
    NonLiteral,
    Literal,
}

/// <summary>
/// What a term must be in itself, whatever its triples. A part that is null asks nothing. Two that ask the same are
/// equal, wherever they were written.
/// </summary>
internal sealed record NodeConstraint
{
    public SourceLocation Location { get; init; }

    /// <summary>How its schema spells it. Lowering sets this, so each one in a <c>TargetSchema</c> has it.</summary>
    public Lazy<string>? Spelling { private get; init; }

    /// <summary>For messages, as in <c>xsd:string MAXLENGTH 40</c>.</summary>
    public string Text => Spelling?.Value ?? throw new InvalidOperationException("This constraint was not lowered.");

    public NodeKind? Kind { get; init; }

    public string? Datatype { get; init; }

    /// <summary>The value set: the term must match one of these.</summary>
    public IReadOnlyList<ValueSetValue>? Values { get; init; }

    public int? Length { get; init; }

    public int? MinLength { get; init; }

    public int? MaxLength { get; init; }

    /// <summary>An XPath regular expression.</summary>
    public string? Pattern { get; init; }

    public string? Flags { get; init; }

    public RdfTerm? MinInclusive { get; init; }

    public RdfTerm? MinExclusive { get; init; }

    public RdfTerm? MaxInclusive { get; init; }

    public RdfTerm? MaxExclusive { get; init; }

    public int? TotalDigits { get; init; }

    public int? FractionDigits { get; init; }

    public bool HasStringFacet => Pattern is not null || (Length ?? MinLength ?? MaxLength) is not null;

    /// <summary>Whether only a number can meet it.</summary>
    public bool HasNumericFacet =>
        (MinInclusive ?? MinExclusive ?? MaxInclusive ?? MaxExclusive) is not null
        || (TotalDigits ?? FractionDigits) is not null;

    /// <summary>The members of its value set, if it has one that lists them all: with no stem or language.</summary>
    public IEnumerable<RdfTerm>? ListedTerms => Values?.All(value => value is ObjectValue) == true
        ? Values.Cast<ObjectValue>().Select(value => value.Term)
        : null;

    public bool Accepts(RdfTerm term) => NodeMatcher.For(this).Accepts(term);

    /// <summary>Whether nothing in it rules out every term of this kind.</summary>
    public bool AllowsKind(RdfTermKind kind) =>
        HasNodeKind(kind)
        && (kind == RdfTermKind.Literal || (Datatype is null && !HasNumericFacet))
        && (Values?.Any(value => value.AllowsKind(kind)) ?? true);

    /// <summary>Whether <see cref="Kind"/> alone allows this kind.</summary>
    public bool HasNodeKind(RdfTermKind kind) => Kind is not { } required || required switch
    {
        NodeKind.Iri => kind == RdfTermKind.Iri,
        NodeKind.BlankNode => kind == RdfTermKind.BlankNode,
        NodeKind.NonLiteral => kind != RdfTermKind.Literal,
        NodeKind.Literal => kind == RdfTermKind.Literal,
    };

    public bool Equals(NodeConstraint? other) =>
        other is not null
        && (Kind, Datatype, Pattern, Flags) == (other.Kind, other.Datatype, other.Pattern, other.Flags)
        && (Length, MinLength, MaxLength) == (other.Length, other.MinLength, other.MaxLength)
        && (MinInclusive, MinExclusive) == (other.MinInclusive, other.MinExclusive)
        && (MaxInclusive, MaxExclusive) == (other.MaxInclusive, other.MaxExclusive)
        && (TotalDigits, FractionDigits) == (other.TotalDigits, other.FractionDigits)
        && (ReferenceEquals(Values, other.Values)
            || (Values is not null && other.Values is not null && Values.SequenceEqual(other.Values)));

    public override int GetHashCode() => HashCode.Combine(Datatype, Pattern, Values is [var first, ..] ? first : null);

    public override string ToString() => Spelling?.Value ?? nameof(NodeConstraint);
}
