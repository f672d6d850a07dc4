using System.Diagnostics;
using System.Text;
using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Shex;

// Node constraints.
internal sealed partial class ShexWriter
{
    /// <summary>
    /// ShExJ lets one constraint have a kind, a datatype, values and any facets at once. ShExC needs AND for some of
    /// that.
    /// </summary>
    private string Write(NodeConstraint constraint, string decorations, Binding place)
    {
        var parts = new List<string?>
        {
            constraint.Kind?.Name().ToUpperInvariant(),
            constraint.Datatype is null ? null : _prefixes.Shorten(constraint.Datatype),
            constraint.Values is null ? null : $"[{string.Join(' ', constraint.Values.Select(Write))}]",
        }.OfType<string>().ToList();
        var pattern = constraint.Pattern is null ? "" : PatternSpelling.Write(constraint.Pattern, constraint.Flags);
        var takesNumbers = constraint.Values is not null
            || (constraint.Datatype is { } datatype
                ? XsdLexical.IsNumeric(datatype)
                : constraint.Kind == NodeKind.Literal);
        AddFacets(parts, $"{FacetsOf(constraint, areNumeric: false)} {pattern}".Trim(' '), fitLastPart: true);
        AddFacets(parts, FacetsOf(constraint, areNumeric: true), takesNumbers);
        var text = (parts.Count == 0 ? "{ }" : string.Join(" AND ", parts)) + decorations;
        return parts.Count > 1 && place == Binding.Atom ? $"({text})" : text;
    }

    private static string FacetsOf(NodeConstraint constraint, bool areNumeric) => string.Join(
        ' ',
        from facet in Facet.All
        let argument = facet.Get(constraint)
        where argument is not null && facet.IsNumeric == areNumeric
        select $"{facet.Keyword} {argument.Value}");

    private static void AddFacets(List<string> parts, string facets, bool fitLastPart)
    {
        if (facets.Length > 0 && fitLastPart && parts.Count > 0)
        {
            parts[^1] += " " + facets;
        }
        else if (facets.Length > 0)
        {
            parts.Add(facets);
        }
    }

    private string Write(ValueSetValue value) => value switch
    {
        ObjectValue exact => Write(exact.Term),
        LanguageValue language => "@" + language.Tag,
        StemRange range => Write(range),
        _ => throw new UnreachableException(),
    };

    private string Write(StemRange range)
    {
        var isWildcard = range.Stem is null && range.Exclusions.Count > 0;
        var stem = isWildcard ? "." : Write(range.Kind, range.Stem ?? "") + "~";
        var exclusions = range.Exclusions
            .Select(excluded => $" - {Write(range.Kind, excluded.Value)}{(excluded.IsStem ? "~" : "")}");
        return stem + string.Concat(exclusions);
    }

    private string Write(StemKind kind, string text) => kind switch
    {
        StemKind.Iri => _prefixes.Shorten(text),
        StemKind.Literal => RdfTerm.Literal(text).ToString(),
        StemKind.Language => "@" + text,
    };

    private string Write(RdfTerm term)
    {
        var isBare = term switch
        {
            { Datatype: Xsd.Boolean } => term.Value is "true" or "false",
            { Datatype: Xsd.Integer } or { Datatype: Xsd.Decimal, Value: [.., not '.'] } =>
                term.Value.Contains('.', StringComparison.Ordinal) == (term.Datatype == Xsd.Decimal)
                    && XsdLexical.IsValid(term.Datatype, Encoding.UTF8.GetBytes(term.Value)),
            _ => false,
        };
        return isBare ? term.Value : _prefixes.Shorten(term);
    }
}
