using System.Diagnostics;
using System.Text.RegularExpressions;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>
/// Writes one rule. A variable is named after its column, since a rule does not keep the names that it was written
/// with.
/// </summary>
internal sealed partial class RulePrinter(Rule rule, Prefixes prefixes)
{
    private readonly DistinctNames _taken = new();
    private readonly Dictionary<Variable, string> _variables = [];
    private readonly Dictionary<int, string> _aliases = [];

    /// <summary>What Turtle lets stand without quotes, with its datatype as the group's name.</summary>
    [GeneratedRegex(@"\A((?<integer>[+-]?[0-9]+)|(?<decimal>[+-]?[0-9]*\.[0-9]+)"
        + @"|(?<double>[+-]?[0-9]+(\.[0-9]+)?[eE][+-]?[0-9]+)|(?<boolean>true|false))\z")]
    private static partial Regex BareLiteral { get; }

    public string Print()
    {
        var inRows = ConditionsInRows();
        NameCells(inRows);
        var rows = rule.Body.Atoms.Select((atom, i) => Row(atom, i, inRows));
        var conditions = rule.Body.Conditions.Where(condition => !inRows.ContainsValue(condition)).Select(Print);
        var body = string.Join(", ", rows.Concat(conditions));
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

    /// <summary>
    /// The conditions that can be written as a constant or a repeated variable in a row, by the cell that they fill.
    /// </summary>
    private Dictionary<Variable, Condition> ConditionsInRows()
    {
        var uses = rule.Body.Conditions.SelectMany(condition => condition.Variables)
            .Concat(rule.Terms.SelectMany(term => term.Variables))
            .CountBy(cell => cell).ToDictionary();
        return rule.Body.Conditions.Where(FitsInRow).ToDictionary(condition => (Variable)condition.Left);

        bool FitsInRow(Condition condition) =>
            condition is { Comparison: Comparison.Equal, Matching: Matching.Exact, Left: Variable cell }
            && rule.Body.Atoms[cell.Atom].Alias is null
            && uses[cell] == 1
            && (condition.Right is Constant || (condition.Right is Variable other && Precedes(other, cell)));

        static bool Precedes(Variable first, Variable second) =>
            (first.Atom, first.Column.Index).CompareTo((second.Atom, second.Column.Index)) < 0;
    }

    private void NameCells(Dictionary<Variable, Condition> inRows)
    {
        foreach (var (i, atom) in rule.Body.Atoms.Index().Where(row => row.Item.Alias is not null))
        {
            _aliases[i] = SettingPrinter.Spell(_taken.Claim(atom.Alias!));
        }

        var named = rule.Variables.Where(cell => !inRows.ContainsKey(cell));
        foreach (var cell in named.OrderBy(cell => (cell.Atom, cell.Column.Index)))
        {
            _variables[cell] = _aliases.TryGetValue(cell.Atom, out var alias)
                ? $"{alias}.{cell.Column}"
                : SettingPrinter.Spell(_taken.Claim(cell.Column.Name));
        }
    }

    private string Row(Atom atom, int place, Dictionary<Variable, Condition> inRows)
    {
        var cells = atom.Table.Columns.Select(column => Cell(new Variable(place, column), inRows));
        return _aliases.TryGetValue(place, out var alias)
            ? $"{atom.Table} AS {alias}"
            : $"{atom.Table}({string.Join(", ", cells)})";
    }

    private string Cell(Variable cell, Dictionary<Variable, Condition> inRows) =>
        inRows.TryGetValue(cell, out var condition) ? Print(condition.Right!) : _variables.GetValueOrDefault(cell, "_");

    /// <param name="newLine">A line break with its indentation, or null for one line.</param>
    private string Head(string? newLine)
    {
        var graphs = Runs(rule.Triples, triple => triple.Graph is null ? null : Print(triple.Graph))
            .Select(triples => OfOneGraph(triples, newLine));
        return string.Join($" .{newLine ?? " "}", rule.Nodes.Select(Print).Concat(graphs));
    }

    /// <summary>Any other constant is written as text, and takes its type from the column that it meets.</summary>
    private static string DatatypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Integer => Xsd.Integer,
        ValueKind.Decimal => Xsd.Decimal,
        ValueKind.Double => Xsd.Double,
        ValueKind.Boolean => Xsd.Boolean,
        ValueKind.Text or ValueKind.Binary or ValueKind.Uuid => Xsd.String,
        ValueKind.Date or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset => Xsd.String,
    };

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
        term is { ConstantValue.Value: RdfVocabulary.Type, Shape: null } ? "a" : Print(term);

    private string Print(Condition condition)
    {
        var (left, right) = (Print(condition.Left), condition.Right is null ? null : Print(condition.Right));
        return (condition.Comparison, condition.Matching) switch
        {
            (Comparison.IsNull, _) => $"{left} IS NULL",
            (Comparison.IsNotNull, _) => $"{left} IS NOT NULL",
            (Comparison.NotEqual, _) => $"{left} != {right}",
            (Comparison.Equal, Matching.Exact) => $"{left} = {right}",
            (Comparison.Equal, Matching.OnServer) => $"{left} = {right} ON SERVER",
            (Comparison.Equal, Matching.ByReference) => $"{left} REFERENCES {right}",
        };
    }

    private string Print(Term term)
    {
        var arguments = string.Join(", ", term.Arguments.Select(Print));
        var shape = term.Shape is { } label ? $"@{prefixes.Shorten(label)}" : "";
        var suffix = term.Language is { } language ? $"@{language}"
            : term.Datatype is { } datatype ? $"^^{prefixes.Shorten(datatype)}"
            : shape;
        return term.Constructor.Role switch
        {
            ConstructorRole.Constant => Print(term.ConstantValue!) + shape,
            ConstructorRole.Annotated => $"{term.Constructor}({Half(term.TextHalf)}, {Half(term.AnnotationHalf)})",
            ConstructorRole.Declared => $"{SettingPrinter.Spell(term.Constructor.Name)}({arguments}){suffix}",
            ConstructorRole.Verbatim => (term.Kind == RdfTermKind.Iri ? $"IRI({arguments})" : arguments) + suffix,
        };
    }

    private string Half(Term half) => Print(half with { Datatype = null });

    private string Print(Expression argument) => argument switch
    {
        Constant constant => Print(RdfTerm.Literal(constant.Text, DatatypeOf(constant.Kind))),
        Variable cell => _variables[cell],
        _ => throw new UnreachableException("A rule holds only cells and constants."),
    };

    private string Print(RdfTerm constant) =>
        constant.Datatype is Xsd.Integer or Xsd.Decimal or Xsd.Double or Xsd.Boolean
            && BareLiteral.Match(constant.Value).Groups[constant.Datatype[Xsd.Namespace.Length..]].Success
            ? constant.Value
            : prefixes.Shorten(constant);
}
