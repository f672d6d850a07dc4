using System.Diagnostics;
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

    /// <summary>What stands between the brackets of a term map.</summary>
    public string Body(Term term, TermPosition position)
    {
        if (term.IsAnnotated)
        {
            throw Mistakes.At(term.Location, $"R2RML has nothing like {term.Constructor}.");
        }

        var column = term is { Constructor.Role: ConstructorRole.Verbatim, Arguments: [Variable cell] } ? cell : null;
        if (column is null && term.Constructor.Role != ConstructorRole.Declared)
        {
            var text = term.ConstantValue?.Value ?? ((Constant)term.Arguments[0]).Text;
            var constant = term.WithText(term.Kind == RdfTermKind.Iri ? term.Constructor.Resolve(text) : text);
            return "rr:constant " + prefixes.Shorten(constant);
        }

        var usual = position == TermPosition.Object && column is not null ? RdfTermKind.Literal : RdfTermKind.Iri;
        string?[] parts =
        [
            column is null
                ? $"rr:template {RdfTerm.Literal(TemplateOf(term))}"
                : $"rr:column {RdfTerm.Literal(rows.NameOf(column))}",
            term.Kind == usual ? null : "rr:termType rr:" + TermTypeOf(term.Kind),
            term.Language is not null ? $"rr:language \"{term.Language}\""
                : term.Datatype is not null ? "rr:datatype " + prefixes.Shorten(term.Datatype) : null,
        ];
        return string.Join(" ; ", parts.OfType<string>());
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

    private string TemplateOf(Term term)
    {
        var template = term.Constructor.Template
            ?? Template.InOrder([.. term.Arguments.Select(_ => Separator), ""]).WithPrefix(term.Constructor.Name);
        if (term.Kind == RdfTermKind.Iri && template.Slots.Any(slot => slot.Encoding != ArgumentEncoding.IriSafe))
        {
            throw Mistakes.At(term.Constructor.Location, "R2RML makes each value in an IRI's template IRI-safe.");
        }

        var escaped = template with { Parts = [.. template.Parts.Select(Escape)] };
        return escaped.Fill(slot => term.Arguments[slot.Argument] switch
        {
            Variable cell => $"{{{Escape(rows.NameOf(cell))}}}",
            Constant constant => Escape(slot.Encoding.Encode(constant.Text)),
            _ => throw new UnreachableException("A rule holds only cells and constants."),
        });
    }
}
