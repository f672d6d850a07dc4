using System.Runtime.CompilerServices;
using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>
/// Which nodes of one graph to check against which shapes of one schema. It is filled once, by a reader, and then
/// validated.
/// </summary>
internal sealed class ShapeMap(RdfGraph graph, ShexSchema schema)
{
    private readonly OrderedDictionary<RdfTerm, int> _strangers = [];
    private readonly OrderedDictionary<string, Target> _targets = [];
    private readonly List<string> _idlePatterns = [];

    public RdfGraph Graph => graph;

    public ShexSchema Schema => schema;

    public CompiledSchema Compiled => field ??= SchemaCompiler.Compile(schema);

    public IEnumerable<Target> Targets => _targets.Values;

    /// <summary>The nodes that were named and do not occur in the graph. Their ids follow the graph's own.</summary>
    public IReadOnlyList<RdfTerm> Strangers => _strangers.Keys;

    /// <summary>The triple patterns that matched nothing.</summary>
    public IReadOnlyList<string> IdlePatterns => _idlePatterns;

    /// <summary>Whether it is a chased graph's typing.</summary>
    public bool IsTyping { get; init; }

    /// <summary>Whether it may rightly select no node. Otherwise that is taken for a slip, and fails.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Why it fails if it selects no node. Null if it does not.</summary>
    public string? EmptinessFault => (MayBeEmpty, IsTyping) switch
    {
        (true, _) => null,
        (false, true) => "No node of the graph has a shape, so nothing was checked. That is not a pass. "
            + "Give nodes their shapes with AS or @ in the setting, or name them with -ShapeMap.",
        (false, false) => "The shape map selects no node, so nothing was checked. That is not a pass.",
    };

    public static ShapeMap Of(Typing typing, RdfGraph graph, ShexSchema schema)
    {
        // With triples to check and shapes to check them against, an empty typing means a forgotten AS.
        var mayBeEmpty = graph.TripleCount == 0 || schema.Shapes.Count == 0;
        var map = new ShapeMap(graph, schema) { IsTyping = true, MayBeEmpty = mayBeEmpty };
        foreach (var (label, nodes) in typing.Shapes.Where(shape => shape.Nodes.Count > 0))
        {
            var target = map.TargetFor(label) ?? throw new ExchangeException(ErrorId.InvalidSchema, map.Lacks(label));
            target.Nodes.AddRange(nodes);
        }

        return map;
    }

    /// <summary>Null if the schema has no such shape.</summary>
    /// <param name="label">Null for START.</param>
    public Target? TargetFor(RdfTerm? label)
    {
        var key = label?.ToString() ?? "START";
        if (!_targets.TryGetValue(key, out var target)
            && (label is null ? Compiled.Start : Compiled.Labels.GetValueOrDefault(label)) is { } formula)
        {
            _targets[key] = target = new Target(label is null ? key : schema.Prefixes.Shorten(label), formula);
        }

        return target;
    }

    /// <summary>Says that the schema lacks the shape, and what it has.</summary>
    public string Lacks(RdfTerm? label)
    {
        const int MostNamed = 10;
        var name = label is null ? null : schema.Prefixes.Shorten(label);
        var shapes = schema.Shapes;
        var some = string.Join(", ", shapes.Take(MostNamed)) + (shapes.Count > MostNamed ? ", ..." : ".");
        var advice = (name is null ? null : Wording.DidYouMean(name, shapes))
            ?? (shapes.Count == 0 ? "It has no shapes." : $"Name one of its shapes: {some}");
        return $"The schema has no {(name is null ? "START" : "shape " + name)}. {advice}";
    }

    public int IdOf(RdfTerm node)
    {
        if (graph.Find(node) is >= 0 and var id)
        {
            return id;
        }

        _strangers.TryAdd(node, _strangers.Count);
        return graph.TermCount + _strangers[node];
    }

    /// <summary>The subjects, or else the objects, of the triples with this predicate and this other end.</summary>
    /// <param name="other">Null for any.</param>
    public List<int> Select(bool subjects, string predicate, RdfTerm? other)
    {
        var nodes = Scan(subjects, graph.Find(RdfTerm.Iri(predicate)), other is null ? null : graph.Find(other));
        if (nodes.Count == 0)
        {
            var prefixes = schema.Prefixes.Over(graph.Prefixes);
            var (verb, noun) = (prefixes.ShortenPredicate(predicate), other is null ? "_" : prefixes.Shorten(other));
            _idlePatterns.Add(subjects ? $"{{FOCUS {verb} {noun}}}" : $"{{{noun} {verb} FOCUS}}");
        }

        return nodes;
    }

    // Called once, so tiered compilation would leave this loop in its slow first form.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Scan(bool subjects, int predicate, int? other)
    {
        var nodes = new List<int>();
        for (int subject = 0, count = graph.TermCount; subject < count; subject++)
        {
            foreach (var arc in graph.ArcsOut(subject))
            {
                if (arc.Predicate == predicate && (other is null || other == (subjects ? arc.Node : subject)))
                {
                    nodes.Add(subjects ? subject : arc.Node);
                }
            }
        }

        return nodes;
    }

    /// <summary>One shape, and the nodes to check against it. A node may be listed more than once.</summary>
    internal sealed record Target(string Name, Formula Formula)
    {
        public List<int> Nodes { get; } = [];
    }
}
