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
internal sealed record TermRange(RdfTermKind Kind, string? Datatype, string? Language)
{
    /// <summary>What the text of each of its terms begins with.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>Its only term, if it has only one.</summary>
    public RdfTerm? Constant { get; private init; }

    public static TermRange Only(RdfTerm term) => new(term.Kind, term.Datatype, term.Language) { Constant = term };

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

        var hasDatatype = (constraint.Datatype is null || constraint.Datatype == Datatype)
            && (!constraint.HasNumericFacet || (Datatype is not null && XsdLexical.IsNumeric(Datatype)));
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
        ObjectValue { Term.Value: var text } => value.Matches(WithText(text)) ? Fit.Depends : Fit.Never,
        StemRange { Kind: StemKind.Iri or StemKind.Literal } range when range.TermKind == Kind => FitToStem(range),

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
