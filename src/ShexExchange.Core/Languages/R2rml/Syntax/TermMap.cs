using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A function with the values that a mapping gives it.</summary>
/// <param name="Name">The function, as the mapping spells it.</param>
internal sealed record FunctionUse(
    MappingFunction Function,
    string Name,
    IReadOnlyList<(FunctionPort Parameter, TermMap Value)> Inputs,
    SourceLocation Location);

/// <summary>That the test of a call of a <see cref="ChoosingFunction"/> is true, or that it is not.</summary>
internal sealed record ChoiceGuard(FunctionUse Choice, bool IsTrue);

/// <summary>
/// A way to make a term from a row (section 7 of R2RML). With no constant, template or call, it takes its one column as
/// it is.
/// </summary>
internal sealed record TermMap(RdfTermKind Kind, IReadOnlyList<ColumnName> Columns, SourceLocation Location)
    : ObjectMap(Location)
{
    public RdfTerm? Constant { get; init; }

    /// <summary>Each slot has its own column.</summary>
    public Template? Template { get; init; }

    public FunctionUse? Call { get; init; }

    /// <summary>Whether it has no value, and makes a new blank node for each row.</summary>
    public bool IsNewForEachRow { get; init; }

    public string? Datatype { get; init; }

    public string? Language { get; init; }

    /// <summary>What makes its language, as a literal, or its datatype, as an IRI, where those are not fixed.</summary>
    public TermMap? Annotation { get; init; }

    public bool IsDefaultGraph =>
        Constant?.Value is MappingVocabulary.R2rml + "defaultGraph" or MappingVocabulary.Rml + "defaultGraph";

    /// <summary>For one of the <see cref="Cases"/>, when it is that.</summary>
    public IReadOnlyList<ChoiceGuard> Guards { get; private init; } = [];

    /// <summary>Itself, and the term maps in its call and its annotation, at any depth.</summary>
    public IEnumerable<TermMap> AndInner => Call is null && Annotation is null
        ? [this]
        : [this, .. (Call?.Inputs ?? []).SelectMany(input => input.Value.AndInner), .. Annotation?.AndInner ?? []];

    /// <summary>
    /// The same terms, by one term map for each value that its functions choose among. So the template under a
    /// condition stays a template, and makes the same nodes as it does elsewhere.
    /// </summary>
    public IEnumerable<TermMap> Cases => Annotation is null
        ? ValueCases()
        : ValueCases().SelectMany(
            _ => Annotation.Cases,
            (text, other) => text with { Annotation = other, Guards = [.. text.Guards, .. other.Guards] });

    public static TermMap Of(RdfTerm constant, SourceLocation location) =>
        new(constant.Kind, [], location) { Constant = constant };

    /// <summary>The same kind of term, made from the value of a call.</summary>
    public TermMap Calling(FunctionUse call) =>
        this with { Call = call, Columns = [], Constant = null, Template = null, IsNewForEachRow = false };

    private IEnumerable<TermMap> ValueCases()
    {
        if (Call is not { Function: ChoosingFunction choice })
        {
            return [this];
        }

        var branches = Call.Inputs.Where(input => !choice.Tested.Contains(input.Parameter))
            .Select(input => Taking(input.Value) is { } map
                ? map with { Guards = [.. Guards, new ChoiceGuard(Call, IsTrue: input.Parameter == choice.Then)] }
                : null)
            .ToArray();
        return branches.Contains(null) ? [this] : branches.SelectMany(branch => branch!.ValueCases());
    }

    /// <summary>Its own kind of term, made from the value of another. Null if no single term map says that.</summary>
    private TermMap? Taking(TermMap value) => value switch
    {
        { IsNewForEachRow: true } => Kind == RdfTermKind.BlankNode ? value : null,
        { Constant: { } constant } =>
            OfOwnKind(constant) is { } term ? Of(term, value.Location) with { Annotation = Annotation } : null,

        // Only an IRI's template encodes its values.
        { Kind: RdfTermKind.Iri, Template: not null } when Kind != RdfTermKind.Iri => null,
        _ => this with { Call = value.Call, Template = value.Template, Columns = value.Columns },
    };

    private RdfTerm? OfOwnKind(RdfTerm constant) => Kind switch
    {
        RdfTermKind.Iri => IriText.IsValid(constant.Value) ? RdfTerm.Iri(constant.Value) : null,
        RdfTermKind.BlankNode => null,
        RdfTermKind.Literal when Language is not null => RdfTerm.Tagged(constant.Value, Language),
        RdfTermKind.Literal when Datatype is not null => RdfTerm.Literal(constant.Value, Datatype),
        RdfTermKind.Literal => constant.Kind == Kind ? constant : RdfTerm.Literal(constant.Value),
    };
}
