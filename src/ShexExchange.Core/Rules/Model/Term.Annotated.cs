using ShexExchange.Expressions;
using ShexExchange.Rdf;

namespace ShexExchange.Rules;

// A literal has two halves: its text, and its annotation, which is its language or else its datatype. Two literals are
// equal exactly when both halves are. Each half is a term too, so all that is known of terms holds of it.
internal sealed partial record Term
{
    /// <summary>Whether it is a literal whose language or datatype comes from the data.</summary>
    public bool IsAnnotated => Constructor.Halves is not null;

    /// <summary>A literal's text, as an <c>xsd:string</c>.</summary>
    public Term TextHalf
    {
        get
        {
            var constructor = Constructor.Halves?.Text ?? Constructor;
            return ConstantValue is { } constant
                ? Of(RdfTerm.Literal(constant.Value))
                : Half(constructor, Arguments.Take(constructor.Parameters.Count), Xsd.String);
        }
    }

    /// <summary>A literal's language, as an <c>xsd:language</c>. With no language, its datatype, as an IRI.</summary>
    public Term AnnotationHalf => Constructor.Halves switch
    {
        var (text, annotation) => Half(
            annotation,
            Arguments.Skip(text.Parameters.Count),
            annotation.Kind == RdfTermKind.Literal ? Xsd.Language : null),
        null => Of(Language is null ? RdfTerm.Iri(Datatype!) : RdfTerm.Literal(Language, Xsd.Language)),
    };

    /// <summary>Its halves if it is annotated, and else itself.</summary>
    public IEnumerable<Term> Calls => IsAnnotated ? [TextHalf, AnnotationHalf] : [this];

    /// <summary>The literal of a value, as a bare variable is.</summary>
    public static Term OfValue(Expression value) => new(Constructor.Value, [value]);

    /// <summary>
    /// SPARQL's <c>STRLANG</c> if the annotation is a literal, and <c>STRDT</c> if it is an IRI. A valid annotation
    /// that reads no data gives the ordinary term, with <c>@</c> or <c>^^</c>.
    /// </summary>
    /// <param name="text">A literal, of which only the text counts.</param>
    /// <param name="annotation">Neither a blank node nor the call of a lookup.</param>
    public static Term Annotated(Term text, Term annotation)
    {
        ValueList<Condition> when = [.. text.When.Union(annotation.When)];
        (text, annotation) = (WithArguments(text), WithArguments(annotation));
        var isLanguage = annotation.Kind == RdfTermKind.Literal;
        var term = text with { Datatype = isLanguage ? RdfVocabulary.LangString : null, Language = null, When = when };
        return annotation.FixedText switch
        {
            { } tag when isLanguage && WellFormedness.Holds(RdfTerm.Literal(tag, Xsd.Language)) =>
                term with { Language = tag },
            { } iri and not RdfVocabulary.LangString when !isLanguage && IriText.IsValid(iri) =>
                term with { Datatype = iri },
            _ => term with
            {
                Constructor = Constructor.Annotated(text.Constructor, annotation.Constructor),
                Arguments = [.. text.Arguments, .. annotation.Arguments],
            },
        };
    }

    /// <summary>Whether the two must be compared half by half, since their types do not settle it.</summary>
    public static bool CompareByHalves(Term a, Term b) => a.Kind == b.Kind && (a.IsAnnotated || b.IsAnnotated);

    /// <summary>The RDF term that its template makes of these values. Null for a lookup with no <c>ELSE</c>.</summary>
    public RdfTerm? Make(IReadOnlyList<string> arguments)
    {
        if (Constructor.Halves is var (text, annotation))
        {
            var type = Range.With(annotation.Spell([.. arguments.Skip(text.Parameters.Count)])!);
            return type.WithText(text.Spell(arguments)!);
        }

        return Constructor.Spell(arguments) is { } spelled ? WithText(spelled) : null;
    }

    private string? FixedText => Arguments.All(argument => argument is Constant)
        ? Constructor.Spell([.. Arguments.Cast<Constant>().Select(constant => constant.Text)])
        : null;

    /// <summary>The same text as an ordinary call, whose constructor says nothing of a datatype or language.</summary>
    private static Term WithArguments(Term term)
    {
        if (term.ConstantValue is not { } constant)
        {
            return term.IsAnnotated ? term.TextHalf : term;
        }

        var verbatim = term.Kind == RdfTermKind.Iri ? Constructor.VerbatimIri(baseIri: null) : Constructor.Value;
        return term with { Constructor = verbatim, Arguments = [Constant.Of(constant.Value)] };
    }

    private Term Half(Constructor constructor, IEnumerable<Expression> arguments, string? datatype) =>
        this with { Constructor = constructor, Arguments = [.. arguments], Datatype = datatype, Language = null };
}
