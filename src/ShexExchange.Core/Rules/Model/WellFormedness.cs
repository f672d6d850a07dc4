using System.Text;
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
        RdfTermKind.Literal => XsdLexical.IsValid(term.Datatype!, Encoding.UTF8.GetBytes(term.Value)),
    };

    /// <summary>
    /// Whether the term is made from values that must be an IRI, or suit a datatype that is not their own.
    /// </summary>
    public static bool MayFail(Term term)
    {
        if (term.ConstantValue is not null || term.Constructor.Lookup is not null)
        {
            return false;
        }

        if (term.Datatype is not { } datatype)
        {
            return term.Constructor.NeedsIriCheck;
        }

        var column = term.Constructor == Constructor.Value ? term.Variables.FirstOrDefault()?.Column : null;
        return XsdLexical.IsChecked(datatype) && (column is null || !AlwaysFits(column, datatype));
    }

    /// <summary>Whether each canonical text of the column is a value of the datatype.</summary>
    private static bool AlwaysFits(Column column, string datatype) =>
        datatype == column.ColumnType.Datatype || (column.Kind, datatype)
            is (ValueKind.Integer, Xsd.Decimal or Xsd.Namespace + "long")
            or (ValueKind.Integer or ValueKind.Decimal or ValueKind.Double, Xsd.Double or Xsd.Float);
}
