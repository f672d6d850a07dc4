using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// Reads JSON-LD 1.1, by the W3C's "JSON-LD 1.1 Processing Algorithms and API", whose sections this folder cites.
/// The document is expanded into <see cref="JsonLdItem"/>s, and those are made into triples (section 8). Where the
/// algorithms would drop an IRI or a tag that is ill-formed, it is an error here.
/// </summary>
internal sealed class JsonLdReader(Action<ParsedTriple> found)
{
    private readonly BlankLabels _blanks = new();

    /// <returns>The prefixes that the document declares.</returns>
    public static Prefixes Read(SourceText source, string? baseIri, Action<ParsedTriple> found, Operation operation)
    {
        var parser = new JsonParser(source, JsonParser.BytesOf(source, operation), Limit.Nesting, operation);
        var document = parser.Parse(isLenient: true);
        if (!document.IsObject && !document.IsArray)
        {
            throw document.Mistake("A JSON-LD document is one object or one array.");
        }

        var contexts = new ContextReader(baseIri, operation);
        var expanded = new JsonLdExpander(contexts, operation).Expand(contexts.Initial, property: null, document);

        // An outermost object with nothing but @graph holds the default graph.
        var nodes = expanded is JsonLdNode { IsGraphObject: true, Id: null } wrapper ? wrapper.Graph : expanded;
        new JsonLdReader(found).AddNodes(nodes, graph: null);
        return PrefixesOf(document);
    }

    private static Prefixes PrefixesOf(JsonTree document)
    {
        var contexts = document.IsObject ? document.Find("@context")?.OneOrMany ?? [] : [];
        return DocumentTerms.PrefixesAmong(
            from context in contexts
            where context.IsObject
            from term in context.Members
            where term.Value.IsString
            select (term.Key == "@vocab" ? "" : term.Key, term.Value.Text));
    }

    /// <summary>A value or a list that belongs to no node says nothing.</summary>
    private void AddNodes(JsonLdItem? items, RdfTerm? graph)
    {
        foreach (var node in JsonLdItem.Each(items).OfType<JsonLdNode>())
        {
            AddNode(node, graph);
        }
    }

    private RdfTerm AddNode(JsonLdNode node, RdfTerm? graph)
    {
        var subject = node.Id switch
        {
            null => _blanks.Fresh(),
            ['_', ':', .. var label] => _blanks.Named(label),
            var iri => RdfTerm.Iri(iri),
        };
        foreach (var (predicate, item, isReverse) in node.Properties)
        {
            var value = AddItem(item, graph);
            Add(isReverse ? value : subject, predicate, isReverse ? subject : value, graph);
        }

        AddNodes(node.Graph, subject);
        AddNodes(node.Included, graph);
        return subject;
    }

    private RdfTerm AddItem(JsonLdItem item, RdfTerm? graph) => item switch
    {
        JsonLdValue value => value.Literal,
        JsonLdList list => AddList(list, graph),
        JsonLdNode node => AddNode(node, graph),
        _ => throw new UnreachableException("Expansion leaves no set inside another item."),
    };

    private RdfTerm AddList(JsonLdList list, RdfTerm? graph)
    {
        var rest = RdfTerm.Iri(RdfVocabulary.Nil);
        foreach (var item in list.Items.Reverse())
        {
            var cell = _blanks.Fresh();
            Add(cell, RdfVocabulary.First, AddItem(item, graph), graph);
            Add(cell, RdfVocabulary.Rest, rest, graph);
            rest = cell;
        }

        return rest;
    }

    private void Add(RdfTerm subject, string predicate, RdfTerm value, RdfTerm? graph) =>
        found(new ParsedTriple(subject, RdfTerm.Iri(predicate), value, graph, default));
}
