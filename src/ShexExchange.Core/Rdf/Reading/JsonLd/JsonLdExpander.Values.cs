using System.Text.Json;
using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

// Strings, numbers and truth values, and the literals that they become (sections 5.3 and 8.2).
internal sealed partial class JsonLdExpander
{
    /// <summary>A value that stands bare, whose term says what it is.</summary>
    private JsonLdItem? ExpandScalar(JsonLdContext context, JsonLdTerm? term, JsonTree value) => term?.Type switch
    {
        "@id" when value.IsString => new JsonLdNode { Id = IdOf(context, value) },
        "@vocab" when value.IsString => ExpandVocabularyWord(context, value),
        "@json" => JsonValueOf(value),
        null or "@id" or "@vocab" or "@none" =>
            Literal(value, datatype: null, term is { HasLanguage: true } ? term.Language : context.Language),
        var datatype => Literal(value, DocumentTerms.Iri(datatype, baseIri: null, value.Location), language: null),
    };

    /// <summary>An object with <c>@value</c>. RDF 1.1 has no place for its direction.</summary>
    private JsonLdValue? ExpandValue(JsonLdContext context, Dictionary<string, Member> keywords)
    {
        var (value, type) = (keywords["@value"].Value, keywords.GetValueOrDefault("@type")?.Value);
        var language = keywords.GetValueOrDefault("@language")?.Value.Text;
        var direction = keywords.GetValueOrDefault("@direction")?.Value;
        ContextReader.CheckDirection(direction);
        if (type is not null && (language is not null || direction is not null))
        {
            throw type.Mistake("A value cannot have both a type and a language or direction.");
        }

        var datatype = type is null ? null : context.ExpandTerm(type.Text);
        if (datatype == "@json")
        {
            return JsonValueOf(value);
        }

        if (type is not null)
        {
            datatype = datatype is null || JsonLdContext.IsBlank(datatype)
                ? throw type.Unexpected("a datatype's IRI")
                : context.Resolve(datatype, type);
        }

        return value.IsNull ? null
            : language is not null && !value.IsString ? throw value.Unexpected("a string, since it has a language")
            : Literal(value, datatype, language);
    }

    private static JsonLdSet ExpandLanguageMap(Member member) => new(
    [
        .. from entry in member.Value.Members
           let language = member.Context.ExpandTerm(entry.Key) == "@none" ? null : entry.Key
           from text in entry.Value.OneOrMany
           where !text.IsNull
           select text.IsString ? Literal(text, datatype: null, language) : throw text.Unexpected("a string"),
    ]);

    private JsonLdValue JsonValueOf(JsonTree json)
    {
        var text = CanonicalJson.Of(json, number => WarnOnce(
            number, $"The number {Wording.Abridge(number.Number)} is rounded, as a @json value demands."));
        return new JsonLdValue(RdfTerm.Literal(text, RdfVocabulary.Namespace + "JSON"));
    }

    /// <param name="language">Counts only for a string.</param>
    private static JsonLdValue Literal(JsonTree value, string? datatype, string? language) => new(value.Kind switch
    {
        JsonTokenType.String when language is not null =>
            RdfTerm.Tagged(value.Text, DocumentTerms.Language(language, value.Location)),
        JsonTokenType.String => RdfTerm.Literal(value.Text, datatype ?? Xsd.String),
        JsonTokenType.Number => JsonNumber.Of(value).AsLiteral(datatype),
        JsonTokenType.True => RdfTerm.Literal("true", datatype ?? Xsd.Boolean),
        JsonTokenType.False => RdfTerm.Literal("false", datatype ?? Xsd.Boolean),
        _ => throw value.Unexpected("a string, a number, true or false"),
    });
}
