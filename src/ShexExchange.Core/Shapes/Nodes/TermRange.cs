using System.Diagnostics;
using ShexExchange.Rdf;

namespace ShexExchange.Shapes;

/// <summary>How many of the terms in a range meet a constraint, from best to worst.</summary>
internal enum Fit
{
    Always,

    /// <summary>Only the data can tell.</summary>
    Depends,

    Never,

    /// <summary>None does, and their kind alone shows that.</summary>
    WrongKind,
}

internal static class Fits
{
    public static bool IsRuledOut(this Fit fit) => fit switch
    {
        Fit.Always or Fit.Depends => false,
        Fit.Never or Fit.WrongKind => true,
    };
}

/// <summary>
/// What is known of a term before any data is read: it is one constant, or any well-formed term of one kind, datatype
/// and language. This is the one place that decides whether a term fits, for the checks and the chase alike.
/// </summary>
/// <param name="Datatype">Null for a literal if the data gives it.</param>
/// <param name="Language">Null for an <c>rdf:langString</c> if the data gives it.</param>
internal sealed record TermRange(RdfTermKind Kind, string? Datatype, string? Language)
{
    /// <summary>What the text of each of its terms begins with.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>Its only term, if it has only one.</summary>
    public RdfTerm? Constant { get; private init; }

    public bool HasOpenLanguage => Datatype == RdfVocabulary.LangString && Language is null;

    public bool HasOpenDatatype => Kind == RdfTermKind.Literal && Datatype is null;

    /// <summary>Whether its literals differ in more than their texts.</summary>
    public bool IsOpen => HasOpenLanguage || HasOpenDatatype;

    public static TermRange Only(RdfTerm term) => new(term.Kind, term.Datatype, term.Language) { Constant = term };

    /// <summary>With this as its language or datatype, whichever is open.</summary>
    public TermRange With(string annotation) =>
        HasOpenLanguage ? this with { Language = annotation }
        : HasOpenDatatype ? this with { Datatype = annotation }
        : this;

    /// <summary>The term of this kind, datatype and language that has this IRI, label or text.</summary>
    public RdfTerm WithText(string text) => Kind switch
    {
        RdfTermKind.Iri => RdfTerm.Iri(text),
        RdfTermKind.BlankNode => RdfTerm.Blank(text),
        RdfTermKind.Literal => Language is null ? RdfTerm.Literal(text, Datatype!) : RdfTerm.Tagged(text, Language),
    };

    /// <summary>How its terms meet all these together.</summary>
    public Fit FitTo(IEnumerable<NodeConstraint> constraints)
    {
        var worst = Fit.Always;
        foreach (var constraint in constraints)
        {
            var fit = FitTo(constraint);
            worst = fit > worst ? fit : worst;
        }

        return worst;
    }

    private Fit FitTo(NodeConstraint constraint)
    {
        // An empty value set allows no kind, but no kind is to blame for that.
        if (constraint.Values is not [] && !constraint.AllowsKind(Kind))
        {
            return Fit.WrongKind;
        }

        if (Constant is not null)
        {
            return constraint.Accepts(Constant) ? Fit.Always : Fit.Never;
        }

        if (HasOpenDatatype && constraint.Datatype is { } wanted and not RdfVocabulary.LangString)
        {
            return With(wanted).FitTo(constraint).IsRuledOut() ? Fit.Never : Fit.Depends;
        }

        var mayBeNumber = HasOpenDatatype || (Datatype is not null && XsdLexical.IsNumeric(Datatype));
        var hasDatatype = (constraint.Datatype is null || constraint.Datatype == Datatype)
            && (!constraint.HasNumericFacet || mayBeNumber);
        var inValueSet = constraint.Values?.Select(FitTo).DefaultIfEmpty(Fit.Never).Min() ?? Fit.Always;
        if (!hasDatatype || inValueSet == Fit.Never)
        {
            return Fit.Never;
        }

        return constraint.HasNumericFacet || constraint.HasStringFacet ? Fit.Depends : inValueSet;
    }

    private Fit FitTo(ValueSetValue value) => value switch
    {
        ObjectValue { Term.Value: var text } when !text.StartsWith(Prefix, StringComparison.Ordinal) => Fit.Never,
        ObjectValue { Term: var term } =>
            value.Matches(With(term.Language ?? term.Datatype ?? "").WithText(term.Value)) ? Fit.Depends : Fit.Never,
        StemRange { Kind: StemKind.Iri or StemKind.Literal } range when range.TermKind == Kind => FitToStem(range),

        StemRange { Kind: StemKind.Language, Stem: null or "", Exclusions: [] } when HasOpenLanguage => Fit.Always,
        LanguageValue or StemRange { Kind: StemKind.Language } when HasOpenLanguage => Fit.Depends,

        // These look only at the language or the kind, so one text speaks for all.
        LanguageValue or StemRange => value.Matches(WithText("")) ? Fit.Always : Fit.Never,
        _ => throw new UnreachableException(),
    };

    private Fit FitToStem(StemRange range)
    {
        var stem = range.Stem ?? "";
        if (Prefix.StartsWith(stem, StringComparison.Ordinal))
        {
            return range.Exclusions.Count == 0 ? Fit.Always : Fit.Depends;
        }

        return stem.StartsWith(Prefix, StringComparison.Ordinal) ? Fit.Depends : Fit.Never;
    }
}
