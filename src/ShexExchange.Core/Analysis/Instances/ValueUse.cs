using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>A term that is made from one value, with what the shapes ask of that term.</summary>
internal sealed record ValueUse(Term Term, IReadOnlyList<NodeConstraint> Constraints)
{
    /// <summary>Whether the chase takes the term, rather than fail with <c>InvalidValue</c>.</summary>
    public static bool IsWellFormed(RdfTerm term) => term.Kind switch
    {
        RdfTermKind.Iri => IriText.IsValid(term.Value),
        RdfTermKind.Literal => XsdLexical.IsValid(term.Datatype!, Encoding.UTF8.GetBytes(term.Value)),
        _ => true,
    };

    /// <summary>
    /// Whether the term is made from values that must be an IRI, or suit a datatype that is not their own.
    /// </summary>
    public static bool MayBeMalformed(Term term)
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

    public bool Takes(string value) => IsWellFormed(Make(value));

    public bool IsMetBy(string value) => Make(value) is var term && Constraints.All(constraint => NodeMatcher.For(constraint).Accepts(term));

    /// <summary>Values that the constraints suggest, taken out of the term's template.</summary>
    public IEnumerable<string> Suggestions(int first)
    {
        var (before, after) = (Term.Constructor.Spelling!.Parts[0], Term.Constructor.Spelling.Parts[^1]);
        var slot = new Symbol('\0', 0, Term.Constructor.Encoding);
        return Constraints.SelectMany(constraint => SampleValues.SuggestedBy(constraint, first))
            .Select(text => text.StartsWith(before, StringComparison.Ordinal) && text[before.Length..].EndsWith(after, StringComparison.Ordinal)
                ? slot.Decode(text[before.Length..^after.Length])
                : text)
            .OfType<string>();
    }

    /// <summary>Whether each canonical text of the column is a value of the datatype.</summary>
    private static bool AlwaysFits(Column column, string datatype) =>
        datatype == column.ColumnType.Datatype || (column.Kind, datatype)
            is (ValueKind.Integer, Xsd.Decimal or Xsd.Namespace + "long")
            or (ValueKind.Integer or ValueKind.Decimal or ValueKind.Double, Xsd.Double or Xsd.Float);

    private RdfTerm Make(string value) =>
        Term.WithText(SmallInstance.Spell(Term.Constructor, [.. Term.Arguments.Select(argument => (argument as Constant)?.Text ?? value)])!);
}
