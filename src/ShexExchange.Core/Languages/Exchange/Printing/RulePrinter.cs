using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>
/// Writes one rule. A view is written out, and each branch of a CASE among terms is a CASE of its own.
/// </summary>
/// <param name="hidesFunction">Whether a constructor has a function's name, so that a call needs parentheses.</param>
internal sealed class RulePrinter(Rule rule, Prefixes prefixes, bool hidesFunction)
{
    private readonly BodyPrinter _body = BodyPrinter.For(rule, prefixes);

    public string Print()
    {
        var body = _body.Print();
        var line = $"{body} => {{ {Head(null)} }}";
        return line.Length <= SettingPrinter.Width ? line : $"{body} => {{\n  {Head("\n  ")}\n}}";
    }

    /// <summary>Splits a list where the key changes, so that what is printed keeps its order.</summary>
    private static List<List<HeadTriple>> Runs<TKey>(IEnumerable<HeadTriple> triples, Func<HeadTriple, TKey> keyOf)
    {
        var runs = new List<List<HeadTriple>>();
        foreach (var triple in triples)
        {
            if (runs.Count == 0 || !Equals(keyOf(runs[^1][0]), keyOf(triple)))
            {
                runs.Add([]);
            }

            runs[^1].Add(triple);
        }

        return runs;
    }

    /// <param name="newLine">A line break with its indentation, or null for one line.</param>
    private string Head(string? newLine)
    {
        var graphs = Runs(rule.Triples, triple => triple.Graph is null ? null : Print(triple.Graph))
            .Select(triples => OfOneGraph(triples, newLine));
        return string.Join($" .{newLine ?? " "}", rule.Nodes.Select(Print).Concat(graphs));
    }

    private static string? Deeper(string? newLine) => newLine is null ? null : newLine + "  ";

    private string OfOneGraph(List<HeadTriple> triples, string? newLine) => triples[0].Graph is { } graph
        ? $"GRAPH {Print(graph)} {{{Deeper(newLine) ?? " "}{Triples(triples, Deeper(newLine))}{newLine ?? " "}}}"
        : Triples(triples, newLine);

    private string Triples(List<HeadTriple> triples, string? newLine) =>
        string.Join(
            $" .{newLine ?? " "}",
            Runs(triples, triple => Print(triple.Subject)).Select(subject => AboutOne(subject, newLine)));

    private string AboutOne(List<HeadTriple> subject, string? newLine)
    {
        var properties = Runs(subject, triple => Print(triple.Predicate))
            .Select(Property).ToArray();
        var space = properties.Length > 1 ? Deeper(newLine) ?? " " : " ";
        return $"{Print(subject[0].Subject)}{space}{string.Join($" ;{space}", properties)}";
    }

    private string Property(List<HeadTriple> same) =>
        $"{Predicate(same[0].Predicate)} {string.Join(", ", same.Select(triple => Print(triple.Object)))}";

    private string Predicate(Term term) =>
        term is { ConstantValue.Value: RdfVocabulary.Type, Shape: null, When: [] } ? "a" : Print(term);

    private string Print(Term term) => term.When.Count == 0
        ? Unconditional(term)
        : $"CASE WHEN {_body.Print(Junction.And.Over(term.When.Select(each => each.Test)))} THEN "
            + $"{Unconditional(term)} END";

    private string Unconditional(Term term)
    {
        var arguments = string.Join(", ", term.Arguments.Select(_body.Print));
        var isHidden = hidesFunction && term.Arguments is [Compound];
        var shape = term.Shape is { } label ? $"@{prefixes.Shorten(label)}" : "";
        var suffix = term.Language is { } language ? $"@{language}"
            : term.Datatype is { } datatype ? $"^^{prefixes.Shorten(datatype)}"
            : shape;
        return term.Constructor.Role switch
        {
            ConstructorRole.Constant => _body.Print(term.ConstantValue!) + shape,
            ConstructorRole.Annotated => $"{term.Constructor}({Half(term.TextHalf)}, {Half(term.AnnotationHalf)})",
            ConstructorRole.Declared => $"{SettingPrinter.Spell(term.Constructor.Name)}({arguments}){suffix}",
            ConstructorRole.Verbatim => term.Kind == RdfTermKind.Iri ? $"IRI({arguments}){suffix}"
                : isHidden ? $"({arguments}){suffix}"
                : arguments + suffix,
        };
    }

    private string Half(Term half) => Unconditional(half with { Datatype = null });
}
