using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Algebra;

/// <summary>
/// How an RDF term is made from a row. A term stays in this form until it is emitted, so that joins run on keys and a
/// back end can choose how to spell it.
/// </summary>
/// <param name="Type">Its kind, datatype and language.</param>
/// <param name="Spelling">Gives the IRI, the label or the literal's text from the arguments.</param>
/// <param name="Arguments">If the type is open, the last of them is the language or the datatype.</param>
internal sealed record TermTemplate(TermRange Type, Template Spelling, ValueList<Expression> Arguments)
{
    /// <summary>The IRI, the label or the literal's text.</summary>
    public Expression Text => Spelling.Over(Arguments);

    /// <summary>A literal's language, or else its datatype. It is empty for a node.</summary>
    public Expression Annotation => Type.IsOpen ? Arguments[^1] : Constant.Of(Type.Language ?? Type.Datatype ?? "");

    /// <summary>The whole term, as <see cref="TermSpelling"/> has it.</summary>
    public Expression Spelled => Concatenate.All(
    [
        Constant.Of(OpeningOf(Type)),
        Type.Kind == RdfTermKind.Literal ? new EscapeLiteral().Of(Text).Folded() : Text,
        Closing,
    ]);

    private Expression Closing =>
        Type.HasOpenLanguage ? Concatenate.All([Constant.Of("\"@"), Annotation])
        : Type.HasOpenDatatype ? new DatatypeEnding().Of(Annotation)
        : Constant.Of(ClosingOf(Type));

    /// <summary>What stands before the text in N-Triples.</summary>
    public static string OpeningOf(TermRange type) => type.Kind switch
    {
        RdfTermKind.Iri => "<",
        RdfTermKind.BlankNode => "_:",
        RdfTermKind.Literal => "\"",
    };

    /// <summary>What stands after it, for a type that is not open.</summary>
    public static string ClosingOf(TermRange type) => type.Kind switch
    {
        RdfTermKind.Iri => ">",
        RdfTermKind.BlankNode => "",
        RdfTermKind.Literal => TermSpelling.LiteralEnding(type.Datatype!, type.Language),
    };

    public static TermRange TypeOf(Term term) => new(term.Kind, term.Datatype, term.Language);

    public static TermRange TypeOf(RdfTerm term) => new(term.Kind, term.Datatype, term.Language);

    public static TermTemplate Of(RdfTerm constant) => new(TypeOf(constant), Template.Fixed(constant.Value), []);

    /// <summary>The term whose IRI, label or text is this value.</summary>
    public static TermTemplate Verbatim(TermRange type, Expression text) => new(type, Template.Identity, [text]);

    /// <summary>The literal of an open type that has this one's text.</summary>
    public TermTemplate Annotated(TermRange type, Expression annotation) =>
        new(type, Spelling, [.. Arguments, annotation]);

    public RdfTerm On(Row row)
    {
        return Type.With(ValueOf(Annotation)).WithText(ValueOf(Text));

        string ValueOf(Expression value) => value.Evaluate(column => row[(Field)column])!;
    }
}
