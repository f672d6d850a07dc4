using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Rdf;

namespace ShexExchange.Shapes;

/// <summary>A node constraint, compiled (section 5.4 of the ShEx specification). Any thread may use it.</summary>
internal sealed class NodeMatcher
{
    private static readonly ConditionalWeakTable<NodeConstraint, NodeMatcher> Compiled = [];

    private NodeMatcher(NodeConstraint constraint) => Constraint = constraint;

    public NodeConstraint Constraint { get; }

    private bool HasStringFacet { get; init; }

    private bool HasNumericFacet { get; init; }

    /// <summary>How a literal of the datatype is spelled after its text. Null for <c>rdf:langString</c>.</summary>
    private byte[]? LiteralEnding { get; init; }

    private XsdLexical.Check? IsValidText { get; init; }

    private ValueSet? Values { get; init; }

    private XPathPattern? Pattern { get; init; }

    private NumericBound[] Bounds { get; init; } = [];

    public static NodeMatcher For(NodeConstraint constraint) => Compiled.GetValue(constraint, Compile);

    public bool Accepts(RdfTerm term) => Accepts(TermSpelling.Of(term));

    /// <param name="spelledTerm">In <see cref="TermSpelling"/>.</param>
    public bool Accepts(ReadOnlySpan<byte> spelledTerm)
    {
        var kind = TermSpelling.KindOf(spelledTerm);
        return Constraint.HasNodeKind(kind)
            && (Constraint.Datatype is null || (kind == RdfTermKind.Literal && HasDatatype(spelledTerm)))
            && (Values is null || Values.Contains(spelledTerm))
            && (!(HasStringFacet || HasNumericFacet) || MeetsFacets(TermSpelling.Parse(spelledTerm)));
    }

    private static NodeMatcher Compile(NodeConstraint constraint)
    {
        var datatype = constraint.Datatype == RdfVocabulary.LangString ? null : constraint.Datatype;
        var ending = datatype is null ? null : TermSpelling.LiteralEnding(datatype, null);
        return new NodeMatcher(constraint)
        {
            HasStringFacet = constraint.HasStringFacet,
            HasNumericFacet = constraint.HasNumericFacet,
            LiteralEnding = ending is null ? null : Encoding.UTF8.GetBytes(ending),
            IsValidText = datatype is null ? null : XsdLexical.CheckOf(datatype),
            Values = constraint.Values is null ? null : ValueSet.Of(constraint.Values),
            Pattern = constraint.Pattern is null ? null : new XPathPattern(constraint),
            Bounds =
            [
                .. BoundAt(constraint.MinInclusive, order => order >= 0),
                .. BoundAt(constraint.MinExclusive, order => order > 0),
                .. BoundAt(constraint.MaxInclusive, order => order <= 0),
                .. BoundAt(constraint.MaxExclusive, order => order < 0),
            ],
        };

        static NumericBound[] BoundAt(RdfTerm? limit, Func<int?, bool> allows) =>
            limit is null ? [] : [new NumericBound(XsdNumber.Of(limit), allows)];
    }

    /// <summary>The text is checked as it is spelled: no valid value of a checked datatype needs an escape.</summary>
    private bool HasDatatype(ReadOnlySpan<byte> literal) => LiteralEnding is not { } ending
        ? literal[^1] is not ((byte)'"' or (byte)'>')
        : literal.EndsWith(ending) && (IsValidText is null || IsValidText(literal[1..^ending.Length]));

    private bool MeetsFacets(RdfTerm term) =>
        (!HasStringFacet || MeetsStringFacets(term.Value))
        && (!HasNumericFacet || (XsdNumber.Of(term) is { } number && MeetsNumericFacets(number)));

    private bool MeetsStringFacets(string text)
    {
        var length = text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? text.EnumerateRunes().Count() : text.Length;
        return length == (Constraint.Length ?? length)
            && length >= (Constraint.MinLength ?? length)
            && length <= (Constraint.MaxLength ?? length)
            && (Pattern?.IsMatch(text) ?? true);
    }

    private bool MeetsNumericFacets(XsdNumber number) =>
        Array.TrueForAll(Bounds, bound => bound.IsMetBy(number))
        && (Constraint.TotalDigits is not { } total || (number.IsDecimal && number.TotalDigits <= total))
        && (Constraint.FractionDigits is not { } fraction || (number.IsDecimal && number.FractionDigits <= fraction));

    /// <param name="Allows">Takes how a number compares with the limit: null if either is NaN.</param>
    private sealed record NumericBound(XsdNumber? Limit, Func<int?, bool> Allows)
    {
        public bool IsMetBy(XsdNumber number) => Limit is not null && Allows(XsdNumber.Compare(number, Limit));
    }
}
