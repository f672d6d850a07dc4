using System.Diagnostics;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Shapes;

/// <summary>What a shape asks of a node's values for one predicate: the paper's <c>p :: S^μ</c>.</summary>
/// <param name="spelling">How its schema spells all of it.</param>
/// <param name="valueSpelling">How its schema spells what a value must be.</param>
internal sealed class PropertyConstraint(
    TargetShape owner,
    string predicate,
    Multiplicity multiplicity,
    SourceLocation location,
    Lazy<string> spelling,
    Lazy<string> valueSpelling)
{
    public TargetShape Owner => owner;

    public string Predicate => predicate;

    public Multiplicity Multiplicity => multiplicity;

    public SourceLocation Location => location;

    /// <summary>For messages, as in <c>:email xsd:string ?</c>.</summary>
    public string Text => spelling.Value;

    /// <summary>For messages, as in <c>xsd:string</c>.</summary>
    public string ValueText => valueSpelling.Value;

    /// <summary>
    /// Whether a value that does not match is neither counted nor a fault, as under ShEx's <c>EXTRA</c>. There are then
    /// no <see cref="Targets"/>.
    /// </summary>
    public bool IsExtra { get; init; }

    /// <summary>What each value must be in itself.</summary>
    public IReadOnlyList<NodeConstraint> Values { get; init; } = [];

    /// <summary>The shapes that each value takes. With any, a value must be a node.</summary>
    public IReadOnlyList<TargetShape> Targets { get; init; } = [];

    /// <summary>What each value must be in itself, for this constraint and for the shapes that it takes.</summary>
    public IEnumerable<NodeConstraint> ValuesWithTargets =>
        Targets.Count == 0 ? Values : Values.Concat(Targets.SelectMany(target => target.Self));

    /// <summary>Whether the minimum is 1 and not 0. For code that knows no other, so it throws on one.</summary>
    public bool RequiresOne => multiplicity.Min switch
    {
        0 => false,
        1 => true,
        _ => throw NotOneOfThePapers(),
    };

    /// <summary>
    /// Whether the maximum is 1 and not unbounded. For code that knows no other, so it throws on one.
    /// </summary>
    public bool AllowsOnlyOne => multiplicity.Max switch
    {
        1 => true,
        Multiplicity.Unbounded => false,
        _ => throw NotOneOfThePapers(),
    };

    public bool Matches(RdfTerm value) => Values.All(constraint => constraint.Accepts(value));

    /// <summary>How these terms would do as its values.</summary>
    public Fit FitOf(TermRange terms) =>
        Targets.Count > 0 && terms.Kind == RdfTermKind.Literal ? Fit.WrongKind : terms.FitTo(ValuesWithTargets);

    private UnreachableException NotOneOfThePapers() =>
        new($"The multiplicity {multiplicity} of <{predicate}> in {owner} is none of 1, ?, * and +.");
}
