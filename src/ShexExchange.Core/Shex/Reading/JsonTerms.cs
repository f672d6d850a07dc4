using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>
/// Reads terms as ShExJ and JSON shape maps spell them. It lets through only what the compact syntaxes could spell too.
/// </summary>
internal sealed class JsonTerms(string? baseIri)
{
    /// <summary>An IRI, absolute or relative, as it was written.</summary>
    public static string Reference(JsonTree json) =>
        json.Text.Any(c => NameCharacters.IsBarredFromIri(c)) ? throw json.Unexpected("an IRI") : json.Text;

    public static string Language(JsonTree json) =>
        LanguageTag.IsWellFormed(json.Text) ? json.Text : throw json.Unexpected("a language tag");

    public string Iri(JsonTree json) =>
        IriText.IsAbsolute(Reference(json)) ? json.Text
        : baseIri is not null && !json.Text.StartsWith("_:", StringComparison.Ordinal)
            ? IriText.Resolve(baseIri, json.Text)
        : throw json.Unexpected("an absolute IRI");

    /// <summary>An IRI or a blank node.</summary>
    public RdfTerm Label(JsonTree json) => json.Text switch
    {
        ['_', ':', .. var label] when NameCharacters.IsPlainName(label) => RdfTerm.Blank(label),
        _ => RdfTerm.Iri(Iri(json)),
    };

    /// <summary>An IRI or a literal.</summary>
    public RdfTerm Value(JsonTree json) => json.IsString ? RdfTerm.Iri(Iri(json)) : Literal(json);

    /// <summary>ShExJ's form, or that of JSON-LD, whose keys start with '@'.</summary>
    public RdfTerm Literal(JsonTree json)
    {
        var mark = json.Find("@value") is null ? "" : "@";
        json.AllowOnly(mark + "value", mark + "type", mark + "language");
        var text = json[mark + "value"].Text;
        return json.Find(mark + "language") is { } language
            ? RdfTerm.Tagged(text, Language(language))
            : RdfTerm.Literal(text, json.Find(mark + "type") is { } datatype ? Iri(datatype) : Xsd.String);
    }
}
