using System.Text.Json;
using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

// Nodes and their properties (step 13 of section 5.1).
internal sealed partial class JsonLdExpander
{
    /// <param name="untyped">The context in which its types are named.</param>
    private JsonLdNode ExpandNode(JsonLdContext untyped, List<Member> members)
    {
        var node = new JsonLdNode();
        foreach (var member in members)
        {
            var (context, value) = (member.Context, member.Value);
            node.IsDescribed |= member.Meaning is not ("@id" or "@index" or "@graph") && !value.IsNull;
            switch (member.Meaning)
            {
                case "@id":
                    node.Id = IdOf(context, value);
                    break;
                case "@type":
                    AddTypes(node, untyped, value.OneOrMany);
                    break;
                case "@graph":
                    node.Graph = Expand(context, property: null, value) ?? new JsonLdSet([]);
                    break;
                case "@included":
                    var included = NodesOf(Expand(context, member.Meaning, value), member);
                    node.Included = new JsonLdSet([.. JsonLdItem.Each(node.Included), .. included]);
                    break;
                case "@reverse":
                    AddReversed(node, member);
                    break;
                case "@index":
                    break;
                case var _ when member.IsKeyword:
                    WarnOnce(value, $"{member.Meaning} means nothing in a node, so it is left out.");
                    break;
                default:
                    AddProperty(node, member, isReversed: false);
                    break;
            }
        }

        return node;
    }

    private void AddTypes(JsonLdNode node, JsonLdContext context, IEnumerable<JsonTree> types)
    {
        foreach (var type in types)
        {
            if (ExpandVocabularyWord(context, type) is { } named)
            {
                node.Properties.Add((RdfVocabulary.Type, named, false));
            }
        }
    }

    private void AddReversed(JsonLdNode node, Member reverse)
    {
        foreach (var member in MembersOf(Enter(reverse.Context, null, reverse.Value, isInMap: false), reverse.Value))
        {
            if (member.IsKeyword)
            {
                throw member.Value.Mistake($"{member.Meaning} cannot stand under @reverse.");
            }

            AddProperty(node, member, isReversed: true);
        }
    }

    /// <param name="isReversed">Whether it stands under <c>@reverse</c>, where a reverse term points forward.</param>
    private void AddProperty(JsonLdNode node, Member member, bool isReversed)
    {
        var isReverse = isReversed != (member.Term?.IsReverse == true);
        var values = ValuesOf(member);
        foreach (var value in isReverse ? NodesOf(values, member) : JsonLdItem.Each(values).AsEnumerable())
        {
            node.Properties.Add((PredicateOf(member.Meaning, member.Value), value, isReverse));
        }
    }

    private JsonLdItem? ValuesOf(Member member)
    {
        const JsonLdContainer Keyed = JsonLdContainer.Index | JsonLdContainer.Id | JsonLdContainer.Type;
        var (term, value) = (member.Term, member.Value);
        var values = term switch
        {
            { Type: "@json" } => JsonValueOf(value),
            not null when value.IsObject && term.Has(JsonLdContainer.Language) => ExpandLanguageMap(member),
            not null when value.IsObject && term.Has(Keyed) => new JsonLdSet(
                [.. value.Members.SelectMany(entry => ExpandKeyed(member, term, entry.Key, entry.Value))]),
            _ => Expand(member.Context, member.Name, value),
        };
        if (values is null || term is null)
        {
            return values;
        }

        if (term.Has(JsonLdContainer.List) && values is not JsonLdList)
        {
            return new JsonLdList(JsonLdItem.Each(values));
        }

        return term.Has(JsonLdContainer.Graph) && !term.Has(Keyed)
            ? new JsonLdSet([.. JsonLdItem.Each(values).Select(item => new JsonLdNode { Graph = item })])
            : values;
    }

    /// <summary>The items under one key of an index, a map of ids or a map of types (step 13.8).</summary>
    private IEnumerable<JsonLdItem> ExpandKeyed(Member member, JsonLdTerm term, string key, JsonTree entry)
    {
        var context = member.Context;
        var inner = term.Has(JsonLdContainer.Index) ? context : context.Previous ?? context;
        if (term.Has(JsonLdContainer.Type))
        {
            inner = contexts.ApplyScoped(inner, inner.TermOf(key), ContextReader.Scope.Embedded);
        }

        var isPlainIndex = term.Has(JsonLdContainer.Index) && term.IndexProperty is null;
        var keyMatters = !isPlainIndex && context.ExpandTerm(key) != "@none";
        foreach (var item in JsonLdItem.Each(Expand(inner, member.Name, entry, isInMap: true)))
        {
            var needsGraph = term.Has(JsonLdContainer.Graph) && item is not JsonLdNode { IsGraphObject: true };
            var keyed = needsGraph ? new JsonLdNode { Graph = item } : item;
            if (keyMatters)
            {
                var node = NodesOf(keyed, member).Single();
                AddKey(node, context, term, new JsonTree(JsonTokenType.String, entry.Location, key));
            }

            yield return keyed;
        }
    }

    private void AddKey(JsonLdNode node, JsonLdContext context, JsonLdTerm term, JsonTree key)
    {
        if (term.IndexProperty is { } property)
        {
            if (ExpandScalar(context, context.TermOf(property), key) is { } value)
            {
                node.Properties.Add((PredicateOf(context.ExpandTerm(property) ?? property, key), value, false));
            }
        }
        else if (term.Has(JsonLdContainer.Type))
        {
            AddTypes(node, context, [key]);
        }
        else
        {
            node.Id ??= IdOf(context, key);
        }
    }

    /// <summary>A type, or a value of a term whose type is <c>@vocab</c>.</summary>
    private JsonLdNode? ExpandVocabularyWord(JsonLdContext context, JsonTree word)
    {
        if (context.ExpandTerm(word.Text) is { } reference)
        {
            return new JsonLdNode { Id = context.Resolve(reference, word) };
        }

        WarnOnce(word, $"The context gives {Wording.Quote(word.Text)} no IRI, so it is left out.");
        return null;
    }

    private static IEnumerable<JsonLdNode> NodesOf(JsonLdItem? items, Member member) =>
        JsonLdItem.Each(items).Select(item => item as JsonLdNode
            ?? throw member.Value.Mistake($"{Wording.Quote(member.Name)} takes only nodes, and not text or lists."));

    private static string IdOf(JsonLdContext context, JsonTree id) => context.Resolve(context.ExpandId(id.Text), id);

    private static string PredicateOf(string meaning, JsonTree place) => JsonLdContext.IsBlank(meaning)
        ? throw place.Mistake($"The property {Wording.Quote(meaning)} is a blank node, which RDF does not allow.")
        : DocumentTerms.Iri(meaning, baseIri: null, place.Location);
}
