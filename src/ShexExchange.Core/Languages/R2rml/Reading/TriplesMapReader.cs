using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Reads a document's triples maps. A part that has a mistake is reported and left out.</summary>
internal sealed class TriplesMapReader(MappingGraph graph, Diagnostics diagnostics, Operation operation)
{
    private readonly Dictionary<RdfTerm, LogicalTable?> _tables = [];

    public OrderedDictionary<RdfTerm, TriplesMap> ReadAll()
    {
        foreach (var node in graph.TriplesMaps)
        {
            _tables[node.Term] = null;
            diagnostics.Try(() =>
            {
                var table = node.Required("triples map", "logicalTable", "logicalSource");
                RefuseCondition(table);
                _tables[node.Term] = LogicalTableReader.Read(table);
            });
        }

        var maps = new OrderedDictionary<RdfTerm, TriplesMap>();
        foreach (var node in graph.TriplesMaps)
        {
            operation.ThrowIfStopped();
            diagnostics.Try(() => maps[node.Term] = Read(node));
        }

        return maps;
    }

    private static TermMap?[] GraphsAmong(IEnumerable<TermMap> graphs) =>
        [.. graphs.Select(map => map.IsDefaultGraph ? null : map).DefaultIfEmpty()];

    /// <summary>To pass over one would give the triples that it is meant to keep out.</summary>
    private static void RefuseCondition(MappingNode node)
    {
        if (node.All("condition") is [var condition, ..])
        {
            throw condition.Mistake(
                $"{condition.Property} cannot stand here.",
                "Put it in a subject map, a predicate map, or an object map that has a value of its own.");
        }
    }

    private LogicalTable TableOf(RdfTerm map) => _tables[map] ?? throw Diagnostics.AlreadyReported();

    private TriplesMap Read(MappingNode node)
    {
        RefuseCondition(node);
        var terms = new TermMapReader(TableOf(node.Term));
        var subjectNode = node.Required("triples map", "subjectMap", "subject");
        TermMap[] graphs = [.. terms.All(subjectNode, TermPosition.Graph)];
        var properties = new List<PropertyMap>();
        TriplesMap.Pairings.Check((long)subjectNode.All("class").Count * graphs.Length, subjectNode.Location);
        foreach (var type in subjectNode.All("class"))
        {
            var predicate = TermMap.Of(RdfTerm.Iri(RdfVocabulary.Type), type.Location);
            var value = TermMap.Of(RdfTerm.Iri(type.Iri), type.Location);
            properties.AddRange(GraphsAmong(graphs).Select(target => new PropertyMap(predicate, value, target)));
        }

        foreach (var pairing in node.All("predicateObjectMap"))
        {
            diagnostics.Try(() => properties.AddRange(ReadProperties(pairing, node.Term, graphs, properties.Count)));
        }

        var subject = terms.All(node, TermPosition.Subject).Single();
        return new TriplesMap(
            node.Term,
            TableOf(node.Term),
            subject,
            properties,
            node.Optional("baseIRI")?.Iri ?? node.Property.Document.BaseIri,
            node.Location);
    }

    /// <summary>Section 11.1: each predicate with each object, in the subject's graphs and in the map's own.</summary>
    /// <param name="earlier">How many triples the triples map gives a row already.</param>
    private IEnumerable<PropertyMap> ReadProperties(
        MappingNode node, RdfTerm owner, TermMap[] subjectGraphs, int earlier)
    {
        RefuseCondition(node);
        var terms = new TermMapReader(TableOf(owner));
        TermMap[] predicates = [.. terms.All(node, TermPosition.Predicate)];
        ObjectMap[] values =
        [
            .. node.All("object").Select(constant => TermMapReader.Shortcut(constant, TermPosition.Object)),
            .. node.All("objectMap").Select(map => map.Has("parentTriplesMap")
                ? ReadReference(map, owner)
                : (ObjectMap)terms.Read(map, TermPosition.Object)),
        ];
        if (predicates is [] || values is [])
        {
            throw node.Mistake($"This predicate-object map has no {(predicates is [] ? "predicate" : "object")}.");
        }

        var graphs = GraphsAmong(subjectGraphs.Concat(terms.All(node, TermPosition.Graph)));
        var count = (long)predicates.Length * values.Length * graphs.Length;
        TriplesMap.Pairings.Check(earlier + count, node.Location);
        return from predicate in predicates
               from value in values
               from target in graphs
               select new PropertyMap(predicate, value, target);
    }

    private ReferenceMap ReadReference(MappingNode node, RdfTerm owner)
    {
        RefuseCondition(node);
        var parent = TermMapReader.ParentOf(node);
        if (!_tables.ContainsKey(parent.Term))
        {
            var name = MappingVocabulary.LocalName(parent.Term.Value);
            var names = _tables.Keys.ToLookup(label => MappingVocabulary.LocalName(label.Value));
            var hint = names[name].FirstOrDefault() is { Kind: RdfTermKind.Iri } namesake
                ? $"This one is {parent.Term}. Did you mean {namesake}?"
                : Wording.DidYouMean(name, names.Select(each => each.Key))
                    ?? "If it is in another file, read the files together with Import-ExchangeSetting -Merge.";
            throw parent.Mistake($"There is no triples map {Wording.Quote(name)}.", hint);
        }

        var parentTerms = new TermMapReader(TableOf(parent.Term)) { IsOfParent = true };
        var terms = new TermMapReader(TableOf(owner)) { Parent = parentTerms };
        return new ReferenceMap(parent.Term, node.All("joinCondition").ConvertAll(terms.Join), parent.Location);
    }
}
