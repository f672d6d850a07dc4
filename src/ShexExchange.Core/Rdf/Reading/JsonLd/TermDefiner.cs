using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Reads one term's definition (section 4.2).</summary>
/// <param name="active">Has the terms that the definition uses, and not the term itself.</param>
internal sealed class TermDefiner(JsonLdContext active, string name, JsonTree definition)
{
    private static readonly string[] Entries =
    [
        "@id", "@reverse", "@container", "@context", "@direction", "@index", "@language", "@nest", "@prefix",
        "@protected", "@type",
    ];

    private static readonly string[] EntriesWithNames = ["@id", "@reverse", "@type", "@index"];

    /// <summary>The other terms of the same context that this one's name or definition is spelled with.</summary>
    public static IEnumerable<string> TermsUsedBy(string name, JsonTree context)
    {
        var definition = context[name];
        var values = definition.IsObject ? EntriesWithNames.Select(definition.Find) : [definition];
        return values.Where(value => value is { IsString: true } && value.Text != name)
            .Select(value => context.Members.ContainsKey(value!.Text) ? value.Text : JsonLdContext.PrefixOf(value.Text))
            .Append(JsonLdContext.PrefixOf(name))
            .OfType<string>()
            .Where(used => context.Members.ContainsKey(used) && !JsonLdContext.IsKeyword(used));
    }

    /// <returns>Null for a term that is to be ignored, since it is or stands for a reserved name.</returns>
    public JsonLdTerm? Define(bool isProtectedByDefault)
    {
        CheckForm();
        var target = Entry("@reverse") ?? (definition.IsObject ? Entry("@id") : definition);
        if (JsonLdContext.IsReserved(name) || (target is { IsString: true } && JsonLdContext.IsReserved(target.Text)))
        {
            return null;
        }

        var (iri, container) = (IriOf(target), ContainerOf(Entry("@container")));
        var term = new JsonLdTerm(iri)
        {
            IsPrefix = IsPrefix(iri),
            IsProtected = Entry("@protected")?.IsTrue ?? isProtectedByDefault,
            IsReverse = Entry("@reverse") is not null,
            Type = TypeOf(Entry("@type")) ?? (container.HasFlag(JsonLdContainer.Type) ? "@id" : null),
            Container = container,
            HasLanguage = Entry("@language") is not null && Entry("@type") is null,
            Language = Entry("@language")?.TextOrNull,
            IndexProperty = Entry("@index")?.Text,
            Context = Entry("@context"),
        };
        return FaultOf(term) is { } fault ? throw Mistake(fault) : term;
    }

    private static JsonLdContainer ContainerOf(JsonTree? given)
    {
        var container = JsonLdContainer.None;
        foreach (var keyword in given is { IsNull: false } ? given.OneOrMany : [])
        {
            container |= keyword.Text switch
            {
                "@set" => JsonLdContainer.Set,
                "@list" => JsonLdContainer.List,
                "@language" => JsonLdContainer.Language,
                "@index" => JsonLdContainer.Index,
                "@id" => JsonLdContainer.Id,
                "@type" => JsonLdContainer.Type,
                "@graph" => JsonLdContainer.Graph,
                _ => throw keyword.Unexpected("a container, such as @list or @set"),
            };
        }

        var isAllowed = container == JsonLdContainer.List || (container & ~JsonLdContainer.Set)
            is JsonLdContainer.None or JsonLdContainer.Language or JsonLdContainer.Type
            or JsonLdContainer.Index or JsonLdContainer.Id or JsonLdContainer.Graph
            or (JsonLdContainer.Graph | JsonLdContainer.Index) or (JsonLdContainer.Graph | JsonLdContainer.Id);
        return isAllowed ? container : throw given!.Mistake("These containers cannot be combined.");
    }

    private static bool IsIriOrBlank(string? text) =>
        text is not null && (IriText.IsAbsolute(text) || JsonLdContext.IsBlank(text));

    private JsonTree? Entry(string key) => definition.IsObject ? definition.Find(key) : null;

    private void CheckForm()
    {
        if (name.Length == 0)
        {
            throw definition.Mistake("A term must have a name.");
        }

        if (name == "@type" && definition is { IsObject: true, Members.Count: > 0 })
        {
            definition.AllowOnly("@container", "@protected");
        }
        else if (JsonLdContext.IsKeyword(name))
        {
            throw Mistake("is a keyword, and cannot be defined");
        }
        else if (definition.IsObject)
        {
            definition.AllowOnly(Entries);
            ContextReader.CheckDirection(Entry("@direction"));
        }
    }

    private string? IriOf(JsonTree? target)
    {
        if (target is { IsNull: true })
        {
            return null;
        }

        if (target is null || (target.Text == name && Entry("@reverse") is null))
        {
            return IriOfName();
        }

        var iri = active.ExpandTerm(target.Text);
        if (iri == "@context" || !(IsIriOrBlank(iri) || JsonLdContext.IsKeyword(iri)))
        {
            throw target.Unexpected("an IRI, or a keyword other than @context");
        }

        var looksLikeIri = name.Contains('/', StringComparison.Ordinal)
            || (name is [_, .. var inner, _] && inner.Contains(':', StringComparison.Ordinal));
        return looksLikeIri && Entry("@reverse") is null && active.ExpandTerm(name) != iri
            ? throw Mistake("looks like an IRI, and so cannot stand for another")
            : iri;
    }

    private string IriOfName()
    {
        if (JsonLdContext.PrefixOf(name) is { } prefix && active.TermOf(prefix) is { Iri: { } start })
        {
            return start + name[(prefix.Length + 1)..];
        }

        var iri = active.ExpandTerm(name);
        return IsIriOrBlank(iri) || name == "@type" ? iri! : throw Mistake("has no @id, and the context has no @vocab");
    }

    /// <summary>By default, a term is a prefix if it is defined by a plain string that ends in a delimiter.</summary>
    private bool IsPrefix(string? iri) =>
        Entry("@prefix")?.IsTrue
        ?? (definition.IsString && iri is [.., ':' or '/' or '?' or '#' or '[' or ']' or '@'] or ['_', ':', ..]);

    private string? TypeOf(JsonTree? given) => given is null ? null : active.ExpandTerm(given.Text) switch
    {
        ("@id" or "@json" or "@none" or "@vocab") and var keyword => keyword,
        { } iri when IriText.IsAbsolute(iri) => iri,
        _ => throw given.Unexpected("a datatype's IRI, @id, @vocab, @json or @none"),
    };

    /// <summary>What is wrong with entries that are each right on their own.</summary>
    private string? FaultOf(JsonLdTerm term) => term switch
    {
        { IsReverse: true } when (Entry("@id") ?? Entry("@nest")) is not null => "has @reverse beside @id or @nest",
        { IsReverse: true } when !IsIriOrBlank(term.Iri) => "is the reverse of no IRI",
        { IsReverse: true } when term.Has(~(JsonLdContainer.Set | JsonLdContainer.Index)) =>
            "is a reverse property, whose container can only be @set or @index",
        { Type: not ("@id" or "@vocab") } when term.Has(JsonLdContainer.Type) =>
            "has the container @type, so its type must be @id or @vocab",
        { IndexProperty: { } index } when !term.Has(JsonLdContainer.Index) || !IsIriOrBlank(active.ExpandTerm(index)) =>
            "has @index, which must be a property and needs the container @index",
        { IsPrefix: true } when JsonLdContext.IsKeyword(term.Iri) => "stands for a keyword, and cannot be a prefix",
        _ when Entry("@prefix") is not null && name.AsSpan().ContainsAny(':', '/') =>
            "looks like an IRI, and cannot be a prefix",
        _ when Entry("@nest")?.Text is { } nest && nest != "@nest" && JsonLdContext.IsKeyword(nest) =>
            "is nested under a keyword",
        _ => null,
    };

    private ExchangeException Mistake(string fault) => definition.Mistake($"The term {Wording.Quote(name)} {fault}.");
}
