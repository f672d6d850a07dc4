using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>A shape map in JSON: an array of objects, each with a <c>node</c> and a <c>shape</c>.</summary>
internal static class JsonShapeMap
{
    public static void Read(JsonTree associations, ShapeMap map, Diagnostics diagnostics, Operation operation)
    {
        var terms = new JsonTerms(map.Schema.BaseIri);
        foreach (var association in associations.Items.TakeWhile(_ => diagnostics.Count < Wording.MostListed))
        {
            operation.ThrowIfStopped();
            diagnostics.Try(() =>
            {
                association.AllowOnly("node", "shape");
                var (node, shape) = (association["node"], association["shape"]);
                var label = IsWord(shape, "START") ? null : terms.Label(shape);
                var target = map.TargetFor(label)
                    ?? throw Diagnostics.Error(ErrorId.InvalidSchema, shape.Location, map.Lacks(label));
                var isPattern = node.IsObject && node.Find("predicate") is not null;
                target.Nodes.AddRange(isPattern ? Select(node, terms, map) : [map.IdOf(NodeOf(node, terms))]);
            });
        }
    }

    private static List<int> Select(JsonTree pattern, JsonTerms terms, ShapeMap map)
    {
        pattern.AllowOnly("type", "subject", "predicate", "object");
        var subjects = IsWord(pattern["subject"], "FOCUS");
        if (subjects == IsWord(pattern["object"], "FOCUS"))
        {
            throw pattern.Mistake("A pattern needs \"FOCUS\" as its subject or as its object.");
        }

        var other = pattern[subjects ? "object" : "subject"];
        var predicate = terms.Iri(pattern["predicate"]);
        return map.Select(subjects, predicate, other.IsNull || IsWord(other, "_") ? null : NodeOf(other, terms));
    }

    private static RdfTerm NodeOf(JsonTree json, JsonTerms terms) =>
        json.IsString ? terms.Label(json) : terms.Literal(json);

    private static bool IsWord(JsonTree json, string word) => json.IsString && json.Text == word;
}
