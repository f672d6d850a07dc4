using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>The expansion algorithm (section 5.1). It visits each part of the document once.</summary>
internal sealed partial class JsonLdExpander(ContextReader contexts, Operation operation)
{
    private readonly HashSet<string> _warnings = [];

    /// <param name="property">The name, as written, of the member whose value this is.</param>
    /// <param name="isInMap">Whether it stands under a key of an index, which is no node of its own.</param>
    /// <returns>Null where it says nothing.</returns>
    public JsonLdItem? Expand(JsonLdContext context, string? property, JsonTree element, bool isInMap = false)
    {
        operation.ThrowIfStopped();
        if (element.IsNull)
        {
            return null;
        }

        if (element.IsArray)
        {
            return ExpandArray(context, property, element, isInMap);
        }

        if (element.IsObject)
        {
            return ExpandObject(context, property, element, isInMap);
        }

        var scoped = contexts.ApplyScoped(context, context.TermOf(property), ContextReader.Scope.Property);
        return property is null ? null : ExpandScalar(scoped, scoped.TermOf(property), element);
    }

    private JsonLdSet ExpandArray(JsonLdContext context, string? property, JsonTree array, bool isInMap)
    {
        var isList = context.TermOf(property)?.Has(JsonLdContainer.List) == true;
        var items = new List<JsonLdItem>();
        foreach (var item in array.Items.Select(element => Expand(context, property, element, isInMap)))
        {
            items.AddRange(isList && item is JsonLdSet inner ? [new JsonLdList(inner.Items)] : JsonLdItem.Each(item));
        }

        return new JsonLdSet(items);
    }

    private JsonLdItem? ExpandObject(JsonLdContext outer, string? property, JsonTree element, bool isInMap)
    {
        var untyped = Enter(outer, property, element, isInMap);
        var context = ApplyTypes(untyped, element);
        var members = MembersOf(context, element).ToList();
        var keywords = KeywordsAmong(members);

        // An index means nothing in RDF, but must be a string.
        _ = keywords.GetValueOrDefault("@index")?.Value.Text;
        if (keywords.ContainsKey("@value"))
        {
            AllowOnly(members, "@value", "@type", "@language", "@direction", "@index");
            return ExpandValue(untyped, keywords);
        }

        if ((keywords.GetValueOrDefault("@list") ?? keywords.GetValueOrDefault("@set")) is { } collection)
        {
            AllowOnly(members, collection.Meaning, "@index");
            var items = Expand(context, property, collection.Value);
            return collection.Meaning == "@list" ? new JsonLdList(JsonLdItem.Each(items)) : items;
        }

        return members is [{ Meaning: "@language" }] ? null : ExpandNode(untyped, members);
    }

    /// <summary>The context inside an object, before its types add theirs (steps 7 to 9).</summary>
    private JsonLdContext Enter(JsonLdContext outer, string? property, JsonTree element, bool isInMap)
    {
        var context = outer;
        if (outer.Previous is { } previous && !isInMap)
        {
            string?[] meanings = [.. element.Members.Keys.Select(outer.ExpandTerm)];
            var isNewNode = meanings is not ["@id"] && !meanings.Contains("@value");
            context = isNewNode ? previous : outer;
        }

        context = contexts.ApplyScoped(context, outer.TermOf(property), ContextReader.Scope.Property);
        return element.Find("@context") is { } own
            ? contexts.Apply(context, own, ContextReader.Scope.Embedded)
            : context;
    }

    /// <summary>Adds the scoped contexts of the object's types, in the order of their names (step 11).</summary>
    private JsonLdContext ApplyTypes(JsonLdContext context, JsonTree element) => element.Members
        .Where(member => context.ExpandTerm(member.Key) == "@type")
        .OrderBy(member => member.Key, StringComparer.Ordinal)
        .SelectMany(member => member.Value.OneOrMany.Select(type => type.Text).Order(StringComparer.Ordinal))
        .Select(context.TermOf)
        .Aggregate(context, (typed, type) => contexts.ApplyScoped(typed, type, ContextReader.Scope.Type));

    /// <summary>The members that mean something, with those under <c>@nest</c> taken out of it.</summary>
    private IEnumerable<Member> MembersOf(JsonLdContext context, JsonTree element)
    {
        foreach (var (name, value) in element.Members.Where(member => member.Key != "@context"))
        {
            var meaning = context.ExpandTerm(name);
            if (meaning == "@nest")
            {
                var inner = contexts.ApplyScoped(context, context.TermOf(name), ContextReader.Scope.Property);
                foreach (var nested in value.OneOrMany.SelectMany(nest => MembersOf(inner, nest)))
                {
                    yield return nested.Meaning == "@value" ? throw value.Mistake("@value cannot be nested.") : nested;
                }
            }
            else if (JsonLdContext.IsKeyword(meaning) || meaning?.Contains(':', StringComparison.Ordinal) == true)
            {
                yield return new Member(context, name, meaning!, value);
            }
            else
            {
                WarnOnce(value, $"The context gives {Wording.Quote(name)} no IRI, so that member is left out.");
            }
        }
    }

    private static Dictionary<string, Member> KeywordsAmong(List<Member> members)
    {
        var keywords = new Dictionary<string, Member>();
        foreach (var member in members.Where(member => member.IsKeyword))
        {
            var mayRepeat = member.Meaning is "@type" or "@included";
            if (!keywords.TryAdd(member.Meaning, member) && !mayRepeat)
            {
                throw member.Value.Mistake($"This object has {member.Meaning} already.");
            }
        }

        return keywords;
    }

    /// <param name="meanings">The first says what the object is.</param>
    private static void AllowOnly(List<Member> members, params string[] meanings)
    {
        if (members.Find(member => !meanings.Contains(member.Meaning)) is { } other)
        {
            throw other.Value.Mistake($"An object with {meanings[0]} cannot have {Wording.Quote(other.Name)}.");
        }
    }

    private void WarnOnce(JsonTree place, string message)
    {
        if (_warnings.Count < Wording.MostListed && _warnings.Add(message))
        {
            operation.Warn($"{place.Location}  {message}");
        }
    }

    /// <param name="Context">The one in which its name and its value are read.</param>
    /// <param name="Meaning">The keyword or IRI that its name stands for.</param>
    private sealed record Member(JsonLdContext Context, string Name, string Meaning, JsonTree Value)
    {
        public bool IsKeyword => JsonLdContext.IsKeyword(Meaning);

        public JsonLdTerm? Term => Context.TermOf(Name);
    }
}
