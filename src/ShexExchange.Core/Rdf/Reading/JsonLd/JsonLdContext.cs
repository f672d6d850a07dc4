using System.Collections.Immutable;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// An active context (section 4.1): what a document's names mean at one place in it. It shares its terms with the
/// context that it was made from, so an inner context costs only what it adds.
/// </summary>
internal sealed record JsonLdContext(string? BaseIri)
{
    public ImmutableDictionary<string, JsonLdTerm> Terms { get; init; } = [];

    public bool HasProtectedTerms { get; init; }

    public string? Vocabulary { get; init; }

    public string? Language { get; init; }

    /// <summary>Where this one holds for a single node, the context that the nodes inside it go back to.</summary>
    public JsonLdContext? Previous { get; init; }

    public static bool IsKeyword(string? name) => name
        is "@base" or "@container" or "@context" or "@direction" or "@graph" or "@id" or "@import" or "@included"
        or "@index" or "@json" or "@language" or "@list" or "@nest" or "@none" or "@prefix" or "@propagate"
        or "@protected" or "@reverse" or "@set" or "@type" or "@value" or "@version" or "@vocab";

    /// <summary>A name such as <c>@later</c>, which is kept for later versions and means nothing now.</summary>
    public static bool IsReserved(string name) =>
        name is ['@', _, ..] && name.Skip(1).All(char.IsAsciiLetter) && !IsKeyword(name);

    public static bool IsBlank(string name) => name is ['_', ':', ..];

    /// <summary>The <c>ex</c> of <c>ex:name</c>. Null for a plain word, a blank node, or <c>scheme://</c>.</summary>
    public static string? PrefixOf(string name)
    {
        var colon = name.IndexOf(':', StringComparison.Ordinal);
        return colon < 1 || IsBlank(name) || name.AsSpan(colon) is [':', '/', '/', ..] ? null : name[..colon];
    }

    public JsonLdContext With(string name, JsonLdTerm term) =>
        this with { Terms = Terms.SetItem(name, term), HasProtectedTerms = HasProtectedTerms || term.IsProtected };

    public JsonLdTerm? TermOf(string? name) => name is null ? null : Terms.GetValueOrDefault(name);

    /// <summary>What the name of a member or a type stands for (section 5.2). Null for nothing.</summary>
    public string? ExpandTerm(string name) =>
        TermOf(name) is { } term && !IsKeyword(name) ? term.Iri : Expand(name, Vocabulary);

    /// <summary>What an <c>@id</c> stands for, in which only prefixes are known. It may still be relative.</summary>
    public string? ExpandId(string name) => Expand(name, vocabulary: null);

    /// <summary>The full IRI, or the blank node, for what a name at this place has been expanded to.</summary>
    public string Resolve(string? expanded, JsonTree place) => expanded switch
    {
        null => throw place.Unexpected("an IRI"),
        _ when IsBlank(expanded) => expanded,
        _ => DocumentTerms.Iri(expanded, BaseIri, place.Location),
    };

    private string? Expand(string name, string? vocabulary)
    {
        if (IsKeyword(name) || IsBlank(name))
        {
            return name;
        }

        if (IsReserved(name))
        {
            return null;
        }

        if (PrefixOf(name) is { } prefix && TermOf(prefix) is { IsPrefix: true, Iri: { } start })
        {
            return start + name[(prefix.Length + 1)..];
        }

        return IriText.IsAbsolute(name) ? name : vocabulary + name;
    }
}

/// <summary>How the values of a term are laid out. <c>@set</c> changes nothing in reading.</summary>
[Flags]
internal enum JsonLdContainer
{
    None = 0,
    Set = 1,
    List = 2,
    Language = 4,
    Index = 8,
    Id = 16,
    Type = 32,
    Graph = 64,
}

/// <summary>A term's definition (section 4.2).</summary>
/// <param name="Iri">An IRI, a blank node or a keyword. Null for a term that is to be left out.</param>
internal sealed record JsonLdTerm(string? Iri)
{
    public bool IsPrefix { get; init; }

    public bool IsProtected { get; init; }

    public bool IsReverse { get; init; }

    /// <summary>A datatype, <c>@id</c>, <c>@vocab</c>, <c>@json</c> or <c>@none</c>.</summary>
    public string? Type { get; init; }

    public JsonLdContainer Container { get; init; }

    /// <summary>Whether <see cref="Language"/>, even as null, takes the place of the context's.</summary>
    public bool HasLanguage { get; init; }

    public string? Language { get; init; }

    /// <summary>The property that the keys of its index are values of.</summary>
    public string? IndexProperty { get; init; }

    /// <summary>A scoped context: one that holds in its values or, for a type, in that type's nodes.</summary>
    public JsonTree? Context { get; init; }

    public bool Has(JsonLdContainer anyOf) => (Container & anyOf) != 0;

    public bool MeansTheSameAs(JsonLdTerm other) =>
        this with { IsProtected = other.IsProtected, Context = other.Context } == other
        && CanonicalOf(Context) == CanonicalOf(other.Context);

    private static string? CanonicalOf(JsonTree? context) => context is null ? null : CanonicalJson.Of(context);
}
