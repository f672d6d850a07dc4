namespace ShexExchange.Rdf;

/// <summary>Finds the triples that have given terms in given places.</summary>
internal static class TriplePattern
{
    /// <summary>A place that is null takes any term. <see cref="TermDictionary.Absent"/> takes none.</summary>
    public static IEnumerable<Quad> Matching(this RdfGraph graph, int? subject, int? predicate, int? value)
    {
        if (subject < 0 || predicate < 0 || value < 0)
        {
            return [];
        }

        if ((subject ?? value) is not { } node)
        {
            return graph.Quads().Where(quad => predicate is null || quad.Predicate == predicate);
        }

        if (subject is not null && predicate is { } known && value is { } other)
        {
            return graph.QuadsOf(node, new Arc(known, other));
        }

        if (subject is null)
        {
            var arcsIn = predicate is null ? graph.ArcsIn(node) : graph.ArcsIn(node, predicate.Value);
            return arcsIn.ToArray().SelectMany(arc => graph.QuadsOf(arc.Node, arc with { Node = node }));
        }

        var arcsOut = predicate is null ? graph.ArcsOut(node) : graph.ArcsOut(node, predicate.Value);
        return arcsOut.ToArray()
            .Where(arc => value is null || arc.Node == value)
            .SelectMany(arc => graph.QuadsOf(node, arc));
    }
}
