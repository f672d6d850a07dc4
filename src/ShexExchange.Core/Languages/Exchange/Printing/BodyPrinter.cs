using System.Text.RegularExpressions;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>
/// Writes a body, and expressions over its cells. A variable is named after its column, since a rule does not keep the
/// names that it was written with.
/// </summary>
/// <param name="given">How many of its first rows are an enclosing body's.</param>
internal sealed partial class BodyPrinter(Body body, int given, DistinctNames taken, Prefixes prefixes)
{
    private readonly Dictionary<Variable, string> _variables = [];
    private readonly Dictionary<int, string> _aliases = [];

    /// <summary>
    /// The conditions that are written as a constant or a repeated variable, by the cell that they fill.
    /// </summary>
    private readonly Dictionary<Variable, Condition> _inRows = [];

    /// <summary>What Turtle lets stand without quotes, with its datatype as the group's name.</summary>
    [GeneratedRegex(@"\A((?<integer>[+-]?[0-9]+)|(?<decimal>[+-]?[0-9]*\.[0-9]+)"
        + @"|(?<double>[+-]?[0-9]+(\.[0-9]+)?[eE][+-]?[0-9]+)|(?<boolean>true|false))\z")]
    private static partial Regex BareLiteral { get; }

    private ExpressionText Text => field ??= new(leaf => leaf is Constant constant
        ? Print(RdfTerm.Literal(constant.Text, DatatypeOf(constant.Kind)))
        : _variables[(Variable)leaf]);

    public static BodyPrinter For(Rule rule, Prefixes prefixes)
    {
        var printer = new BodyPrinter(rule.Body, given: 0, new DistinctNames("NULL"), prefixes);
        var inHead = rule.Terms.SelectMany(term => term.Variables.Concat(term.When.SelectMany(each => each.Variables)));
        printer.NameCells([.. rule.Body.Variables, .. inHead]);
        return printer;
    }

    public string Print()
    {
        var rows =
            body.Atoms.Index().Skip(given).Where(row => !row.Item.IsPiece).Select(row => Row(row.Item, row.Index));
        var conditions = body.Conditions.Where(condition => !_inRows.ContainsValue(condition)).Select(AsItem);
        return string.Join(", ", [.. rows, .. conditions, .. body.Absences.Select(Print)]);
    }

    public string Print(Expression expression) => Text.Of(expression);

    public string Print(RdfTerm constant) =>
        constant.Datatype is Xsd.Integer or Xsd.Decimal or Xsd.Double or Xsd.Boolean
            && BareLiteral.Match(constant.Value).Groups[constant.Datatype[Xsd.Namespace.Length..]].Success
            ? constant.Value
            : prefixes.Shorten(constant);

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

    /// <param name="uses">Each cell, as often as it is read.</param>
    private void NameCells(Variable[] uses)
    {
        var counts = uses.CountBy(cell => cell).ToDictionary();
        foreach (var condition in body.Conditions.Where(each => FitsInRow(each) && counts[(Variable)each.Left] == 1))
        {
            _inRows[(Variable)condition.Left] = condition;
        }

        foreach (var (i, atom) in body.Atoms.Index()
            .Skip(given)
            .Where(row => row.Item is { Alias: not null, IsPiece: false }))
        {
            _aliases[i] = SettingPrinter.Spell(taken.Claim(atom.Alias!));
        }

        var named = counts.Keys.Where(cell => cell.Atom >= given && !_inRows.ContainsKey(cell));
        foreach (var cell in named.OrderBy(cell => (cell.Atom, cell.Column.Index)))
        {
            _variables[cell] = _aliases.TryGetValue(cell.Atom, out var alias)
                ? $"{alias}.{cell.Column}"
                : SettingPrinter.Spell(taken.Claim(body.Atoms[cell.Atom].Alias ?? cell.Column.Name));
        }
    }

    private bool FitsInRow(Condition condition) =>
        condition is { Comparison: Comparison.Equal, Matching: Matching.Exact, Left: Variable cell }
        && cell.Atom >= given
        && body.Atoms[cell.Atom] is { Alias: null, IsPiece: false }
        && (condition.Right is Constant
            || (condition.Right is Variable other
                && !body.Atoms[other.Atom].IsPiece
                && (other.Atom, other.Column.Index).CompareTo((cell.Atom, cell.Column.Index)) < 0));

    private string Row(Atom atom, int place)
    {
        var cells = atom.Table.Columns.Select(column => Cell(new Variable(place, column)));
        return _aliases.TryGetValue(place, out var alias)
            ? $"{atom.Table} AS {alias}"
            : $"{atom.Table}({string.Join(", ", cells)})";
    }

    private string Cell(Variable cell) =>
        _inRows.TryGetValue(cell, out var condition)
            ? Print(condition.Right!)
            : _variables.GetValueOrDefault(cell, "_");

    private string AsItem(Condition condition)
    {
        if (Split.In(condition) is { } split)
        {
            return $"SPLIT({Print(split.Text)}, {Print(Constant.Of(split.Test.Separator))}) AS {Print(split.Piece)}";
        }

        return condition.Matching switch
        {
            // A bare call could be taken for a row.
            Matching.Exact => condition.Test is FunctionCall { Function: not (Like or Junction) }
                ? $"({Print(condition)})"
                : Text.OfCondition(condition),
            Matching.OnServer => $"{Print(condition)} ON SERVER",
            Matching.ByReference => $"{Print(condition.Left)} REFERENCES {Print(condition.Right!)}",
        };
    }

    private string Print(Absence absence)
    {
        var inner = new BodyPrinter(absence.Body, absence.Outer.Count, taken, prefixes);
        foreach (var cell in absence.Body.Variables.Where(cell => cell.Atom < absence.Outer.Count))
        {
            inner._variables[cell] = _variables[cell with { Atom = absence.Outer[cell.Atom] }];
        }

        inner.NameCells([.. absence.Body.Variables]);
        return $"NOT EXISTS ({inner.Print()})";
    }
}
