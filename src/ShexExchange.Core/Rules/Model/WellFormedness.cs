using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;

namespace ShexExchange.Rules;

/// <summary>Whether the chase takes a term, rather than fail with <c>InvalidValue</c>.</summary>
internal static class WellFormedness
{
    public static bool Holds(RdfTerm term) => term.Kind switch
    {
        RdfTermKind.Iri => IriText.IsValid(term.Value),
        RdfTermKind.BlankNode => true,
        RdfTermKind.Literal =>
            term.Language is not null || SuitsDatatype.Test(Encoding.UTF8.GetBytes(term.Value), term.Datatype!),
    };

    /// <summary>
    /// What the data must be tested for: the term, if it may be malformed, and its language or datatype, if that may.
    /// </summary>
    public static IEnumerable<Term> DoubtsAbout(Term term) =>
        (term.IsAnnotated ? new[] { term.AnnotationHalf, term } : [term]).Where(MayFail);

    /// <summary>
    /// Whether the term is made from values that must be an IRI, or suit a datatype that is not their own.
    /// </summary>
    private static bool MayFail(Term term)
    {
        if (term.ConstantValue is not null || term.Constructor.Lookup is not null)
        {
            return false;
        }

        if (term.Datatype is not { } datatype)
        {
            return term.IsAnnotated || term.Constructor.NeedsIriCheck;
        }

        return XsdLexical.IsChecked(datatype)
            && !(term.Constructor == Constructor.Value && AlwaysFits(term.Arguments[0], datatype));
    }

    /// <summary>Whether each canonical text of the expression is a value of the datatype.</summary>
    private static bool AlwaysFits(Expression value, string datatype) =>
        datatype == value.Datatype() || (value.Kind, datatype)
            is (ValueKind.Decimal, Xsd.Decimal)
            or (ValueKind.Integer, Xsd.Decimal or Xsd.Namespace + "long")
            or (ValueKind.Integer or ValueKind.Decimal or ValueKind.Double, Xsd.Double or Xsd.Float);
}
