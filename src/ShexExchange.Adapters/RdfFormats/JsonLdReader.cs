using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;
using VDS.RDF.JsonLd;

namespace ShexExchange.Adapters.RdfFormats;

/// <summary>
/// Reads JSON-LD 1.1. The library expands the document, which it does on strings. Its next step would change IRIs and
/// relabel nulls, so <see cref="ExpandedJsonLd"/> makes the triples.
/// </summary>
internal sealed class JsonLdReader : IJsonLdReader
{
    /// <summary>The library recurses where one term is defined by another.</summary>
    private static readonly Limit ContextTerms = new(20_000, "terms in one JSON-LD context");

    public Prefixes Read(SourceText source, string? baseIri, Action<Statement> found, Operation operation)
    {
        var document = Unstoppable.Run(() => Parse(source), operation);
        var outermost = DefinitionsOf((document as JObject)?["@context"]).ToArray();
        var ownBase = outermost.Aggregate(baseIri, (current, context) => TakeBase(context, current, source));
        CheckContexts(document, hasOwnBase: ownBase != baseIri, source, operation);
        var languages = MembersNamed("@language", document).Where(tag => tag.Type == JTokenType.String)
            .Select(tag => (string)tag!).ToHashSet(StringComparer.OrdinalIgnoreCase);
        new ExpandedJsonLd(source, ownBase, languages, found).ReadNodes(Unstoppable.Run(() => Expand(document, source, operation), operation), null);
        return DocumentTerms.PrefixesAmong(outermost.SelectMany(context => context.Properties())
            .Where(term => term.Value.Type == JTokenType.String)
            .Select(term => (term.Name == "@vocab" ? "" : term.Name, (string)term.Value!)));
    }

    private static JContainer Parse(SourceText source)
    {
        using var text = new StreamReader(source.OpenUtf8(), new UTF8Encoding(false, throwOnInvalidBytes: true));
        using var json = new JsonTextReader(text) { DateParseHandling = DateParseHandling.None, MaxDepth = (int)Limit.Nesting.Most };
        try
        {
            var settings = new JsonLoadSettings
            {
                DuplicatePropertyNameHandling = DuplicatePropertyNameHandling.Error,
                LineInfoHandling = LineInfoHandling.Ignore,
            };
            return JToken.ReadFrom(json, settings) is JContainer document && !json.Read()
                ? document
                : throw DocumentTerms.Mistake(source.Name, "A JSON-LD document is one object or one array.");
        }
        catch (JsonReaderException error)
        {
            var where = $"{source.Name}:{Math.Max(1, json.LineNumber)}";
            throw json.Depth >= Limit.Nesting.Most
                ? Limit.Nesting.Exceeded(where)
                : DocumentTerms.Mistake(where, "This is not JSON. " + error.Message, error);
        }
        catch (DecoderFallbackException error)
        {
            throw new ExchangeException(ErrorId.MalformedFile, $"{source.Name} is not UTF-8. Save the file as UTF-8.", source.Path, error);
        }
    }

    private static IEnumerable<JToken> MembersNamed(string name, JContainer document) =>
        document.Descendants().OfType<JProperty>().Where(member => member.Name == name).Select(member => member.Value);

    private static IEnumerable<JObject> DefinitionsOf(JToken? context) =>
        context is JObject single ? [single] : (context as JArray)?.OfType<JObject>() ?? [];

    /// <summary>With no base the library leaves relative IRIs alone, and they can be resolved as strings.</summary>
    private static string? TakeBase(JObject context, string? baseIri, SourceText source)
    {
        if (context["@base"] is { Type: JTokenType.String or JTokenType.Null } given)
        {
            baseIri = (string?)given is { } reference ? DocumentTerms.Iri(reference, baseIri, source.Name) : null;
            context.Remove("@base");
        }

        // After another vocabulary, a relative one goes behind that instead.
        if (context["@vocab"] is JValue { Value: string vocabulary and ([] or ['#' or '/' or '.', ..]) }
            && !(context.Parent is JArray && context.BeforeSelf().OfType<JObject>().Any(earlier => earlier.ContainsKey("@vocab"))))
        {
            context["@vocab"] = DocumentTerms.Iri(vocabulary, baseIri, source.Name);
        }

        return baseIri;
    }

    private static void CheckContexts(JContainer document, bool hasOwnBase, SourceText source, Operation operation)
    {
        var contexts = MembersNamed("@context", document).ToArray();
        ContextTerms.Check(contexts.SelectMany(DefinitionsOf).Max(context => (int?)context.Count) ?? 0, source.Name);
        if (contexts.Any(context => (hasOwnBase && context.Type == JTokenType.Null)
            || DefinitionsOf(context).Any(definition => definition.ContainsKey("@base"))))
        {
            operation.Warn($"{source.Name} changes its base in an inner context. IRIs that are relative there may not be resolved exactly.");
        }
    }

    private static JArray Expand(JContainer document, SourceText source, Operation operation)
    {
        var warnings = new List<JsonLdProcessorWarning>();
        var options = new JsonLdProcessorOptions { SafeMode = true, DocumentLoader = (_, _) => throw new NotSupportedException() };
        try
        {
            var expanded = JsonLdProcessor.Expand(document, options, warnings);
            foreach (var warning in warnings.Select(warning => warning.Message).Distinct().Take(Wording.MostListed))
            {
                operation.Warn($"{source.Name}: {Wording.Printable(warning)}");
            }

            return expanded;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // On a document of the wrong form, the library throws whatever its casts do.
            var remote = MembersNamed("@context", document)
                .SelectMany(context => context is JArray several ? several : (IEnumerable<JToken>)[context]).Concat(MembersNamed("@import", document))
                .FirstOrDefault(context => context.Type == JTokenType.String);
            throw remote is null
                ? DocumentTerms.Mistake(source.Name, "This is not valid JSON-LD. " + error.Message, error)
                : new ExchangeException(
                    ErrorId.SourceFailed,
                    $"{source.Name} needs the context {Wording.Quote((string)remote!)}, and nothing is ever fetched. Put the context in the document.",
                    source.Path);
        }
    }
}
