using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>Writes the terms of a rule as term maps, in Turtle.</summary>
internal sealed class TermMapText(SelectionSql rows, Prefixes prefixes)
{
    /// <summary>
    /// Stands between the arguments of a blank node that has no template. R2RML does not encode them, so it must be in
    /// none.
    /// </summary>
    private const string Separator = "\u001F";

    /// <summary>What stands between the brackets of a predicate-object map.</summary>
    public string Pairing(HeadTriple triple) =>
        $"{Property(TermPosition.Predicate, triple.Predicate)} ; {Property(TermPosition.Object, triple.Object)}"
        + (triple.Graph is null ? "" : " ; " + Property(TermPosition.Graph, triple.Graph));

    /// <summary>Whether its term map needs a column that only a query can give.</summary>
    public static bool NeedsComputing(Term term) => term.IsAnnotated
        ? term.Arguments.Any(argument => argument is not Variable)
        : term.Arguments.Any(argument => argument is not (Variable or Constant));

    /// <summary>What stands between the brackets of a term map.</summary>
    public string Body(Term term, TermPosition position)
    {
        if (term.IsAnnotated)
        {
            var property = term.Range.HasOpenLanguage ? "languageMap" : "datatypeMap";
            var (text, annotation) = (FromData(term.TextHalf, position), FromData(term.AnnotationHalf, position));
            return $"{text} ; {prefixes.Shorten(MappingVocabulary.OldRml + property)} [ {annotation} ]";
        }

        if (term.Constructor.Role != ConstructorRole.Declared && term.Arguments is [] or [Constant])
        {
            var constant = term.ConstantValue ?? term.Make([((Constant)term.Arguments[0]).Text])!;
            return "rr:constant " + prefixes.Shorten(constant);
        }

        var type = term.Language is not null ? $" ; rr:language \"{term.Language}\""
            : term.Datatype is not null ? $" ; rr:datatype {prefixes.Shorten(term.Datatype)}"
            : "";
        return FromData(term, position) + type;
    }

    private static string TermTypeOf(RdfTermKind kind) => kind switch
    {
        RdfTermKind.Iri => "IRI",
        RdfTermKind.BlankNode => "BlankNode",
        RdfTermKind.Literal => "Literal",
    };

    private static string Escape(string text) =>
        text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("{", @"\{", StringComparison.Ordinal)
            .Replace("}", @"\}", StringComparison.Ordinal);

    /// <summary>The property and its value: the short form for a constant, else a term map.</summary>
    private string Property(TermPosition position, Term term) => term.ConstantValue is { } constant
        ? $"rr:{position.ToString().ToLowerInvariant()} {prefixes.Shorten(constant)}"
        : $"rr:{position.ToString().ToLowerInvariant()}Map [ {Body(term, position)} ]";

    /// <summary>The column or the template, and the term type if it is not the one that goes without saying.</summary>
    private string FromData(Term term, TermPosition position)
    {
        var isColumn = term.Constructor.Role == ConstructorRole.Verbatim;
        var usual = position == TermPosition.Object && isColumn ? RdfTermKind.Literal : RdfTermKind.Iri;
        var source = isColumn
            ? $"rr:column {RdfTerm.Literal(rows.NameOf(term.Arguments[0], term.Location))}"
            : $"rr:template {RdfTerm.Literal(TemplateOf(term))}";
        return term.Kind == usual ? source : $"{source} ; rr:termType rr:{TermTypeOf(term.Kind)}";
    }

    private string TemplateOf(Term term)
    {
        var template = term.Constructor.Template
            ?? Template.InOrder([.. term.Arguments.Select(_ => Separator), ""]).WithPrefix(term.Constructor.Name);
        var escaped = template with { Parts = [.. template.Parts.Select(Escape)] };
        return escaped.Fill(slot => term.Arguments[slot.Argument] switch
        {
            Constant constant => Escape(slot.Encoding.Encode(constant.Text)),
            var value => $"{{{Escape(rows.NameOf(value, term.Location))}}}",
        });
    }
}
