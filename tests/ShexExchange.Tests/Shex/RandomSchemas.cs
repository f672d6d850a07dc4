namespace ShexExchange.Tests.Shex;

/// <summary>Small recursive schemas and graphs, as text. A label negates only those of an earlier layer.</summary>
internal sealed class RandomSchemas(Random random)
{
    public static readonly string[][] Layers = [[":A", ":B", ":C"], [":D", ":E"], [":F"]];
    public static readonly string[] Nodes = [":a", ":b", ":c", ":d", "1", "2"];

    private static readonly string[] Predicates = [":p", ":p", ":q", ":r"];
    private static readonly string[] Multiplicities = ["", "?", "?", "*", "*", "*", "+", "{2}", "{0,2}", "{2,}", "{0}"];

    public string Graph() =>
        Validating.Repeat(random.Next(2, 9), _ => $"{Pick(Nodes[..4])} {Pick(Predicates)} {Pick(Nodes)} .");

    public string Schema() => string.Join(
        '\n',
        Layers.SelectMany((_, layer) =>
            random.Next(3) == 0 ? Family(layer) : Layers[layer].Select(label => $"{label} {Definition(layer)}")));

    /// <summary>One shape on one predicate, where most triples fit several constraints.</summary>
    public string OverlappingShape() =>
        $"{{ {Triples(3, () => $":p {Pick([".", ".", "IRI", "LITERAL", "[1 :a]", "[:a :b 2]"])}")} }}";

    public string Pick(string[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Each may extend those before it, and restrict the predicate that all of them take.</summary>
    private IEnumerable<string> Family(int layer) => Layers[layer].Select((label, index) =>
    {
        var parents = string.Concat(
            Layers[layer][..index].Where(_ => random.Next(3) > 0).Select(parent => $"EXTENDS @{parent} "));
        var restriction = Pick(
            [
                "",
                " AND IRI",
                $" AND {{ {Triples(1, () => ":p " + Value(layer, 0))} }}",
                $" AND NOT {{ :p {Value(layer - 1, 0)} + }}",
            ]);
        var head = $"{Pick(["", "", "ABSTRACT "])}{label} {parents}{Pick(["", "", "CLOSED"])}";
        return $"{head} {{ :p {Value(layer, 0)} {Pick(Multiplicities)} ; "
            + $"({Triples(1, () => Constraint(layer, 0))}) }}{restriction}";
    });

    private string Definition(int layer) => random.Next(6) switch
    {
        0 => $"{Shape(layer, 1)} OR {Shape(layer, 0)}",
        1 => $"({Value(layer - 1, 1)}) AND {Shape(layer, 1)} AND IRI",
        _ => Shape(layer, 1),
    };

    private string Shape(int layer, int depth) => random.Next(5) == 0
        ? $"EXTRA :p {{ :p {Value(layer - 1, 0)} {Pick(Multiplicities)} ; :q {Value(layer, depth)} * }}"
        : $"{Pick(["", "", "", "CLOSED"])} {{ {Triples(depth + 1, () => Constraint(layer, depth))} }}";

    private string Triples(int depth, Func<string> constraint) => depth == 0 || random.Next(3) == 0
        ? $"{constraint()} {Pick(Multiplicities)}"
        : $"({Validating.Repeat(random.Next(2, 4), _ => Triples(depth - 1, constraint), Pick([" ; ", " | "]))}) "
            + $"{Pick(["", Pick(Multiplicities)])}";

    private string Constraint(int layer, int depth) =>
        $"{Pick(["", "", "", "", "^"])}{Pick(Predicates)} {Value(layer, depth)}";

    /// <param name="layer">The highest that it may refer to. None, if negative.</param>
    private string Value(int layer, int depth) => random.Next(depth > 0 ? 12 : 8) switch
    {
        < 4 when layer >= 0 => "@" + Pick(Layers[random.Next(2) == 0 ? layer : random.Next(layer + 1)]),
        < 8 => Pick([".", ".", "IRI", "LITERAL", "[:a :b 1]"]),
        8 => $"NOT ({Value(layer - 1, depth - 1)})",
        9 => Shape(layer, depth - 1),
        _ => $"({Value(layer, depth - 1)}) {Pick(["AND", "OR"])} ({Value(layer, depth - 1)})",
    };
}
