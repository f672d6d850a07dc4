using ShexExchange.Relational;
using ShexExchange.Settings;

namespace ShexExchange.Tests.Chase;

/// <summary>
/// A random setting with a random valid instance. Values are few, so that rows join, conflict and collide.
/// </summary>
internal sealed class RandomCase
{
    private static readonly string[] Shapes = [":A", ":B", ":C"];
    private static readonly string[] Predicates = [":p1", ":p2", ":p3"];
    private static readonly string[] Multiplicities = ["", "?", "?", "*", "*", "+"];
    private static readonly string[] Values =
    [
        "@:A", "@:B", "@:C", "@:A", "@:B", "@:C", "LITERAL", "LITERAL", ".", ".", ".", "IRI", "NONLITERAL", "IRI @:B",
        "xsd:string", "xsd:integer", "LITERAL MAXLENGTH 1",
        "[:c]", "[:c <f/1>]", "[\"1\" 1]", "[<f/1>] AND @:A", "[:c] AND @:C", "{ :p2 LITERAL }",
    ];

    private static readonly string[] Extras = ["[:c]", "[<f/1>]", "[:c <f/1>]", "LITERAL", "IRI"];
    private static readonly string[] Integers = ["1", "1", "2", "2", "12", "-1"];
    private static readonly string[] Texts = ["1", "1", "2", "2", "1-2", "2-1", "c", "", "é \"'\\\n"];

    private readonly Random _random;
    private readonly int[] _widths;
    private readonly string[][] _types;

    /// <summary>Null for a case with only columns and constants.</summary>
    private readonly RandomExpressions _expressions;
    private List<(string Name, string Type)> _variables;
    private readonly bool _isWild;

    /// <param name="rowsEach">
    /// At most this many rows in a table. Past ten, values are drawn from a range that grows with it.
    /// </param>
    public RandomCase(int seed, int rowsEach = 4, bool withExpressions = false)
    {
        _random = new Random(seed);
        _isWild = Chance(60);
        _widths = [.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => _random.Next(2, 4))];
        _types = [.. _widths.Select(width => new string[width])];
        _expressions = withExpressions ? new RandomExpressions(_random, _types) : null;
        Text = string.Join('\n', [
            $"BASE <{Tests.Setting.Ns}>",
            .. _widths.Select(Table),
            "TABLE L (k INT PRIMARY KEY, iri TEXT)",
            $"SHAPES {{\n{string.Join('\n', Shapes.Select(Shape))}\n}}",
            .. Constructors(),
            .. Enumerable.Range(0, _random.Next(1, 5)).Select(_ => Rule(alwaysJoined: rowsEach > 10)),
            .. _expressions?.Views ?? [],
        ]);
        Setting = Tests.Setting.Parse(Text);
        Rows = Setting.RelationalSchema.Tables.ToDictionary(table => table, table => RowsOf(table, rowsEach));
    }

    public string Text { get; }

    public ExchangeSetting Setting { get; }

    public Dictionary<Table, List<string[]>> Rows { get; }

    public RelationalInstance Instance =>
        RelationalInstance.Of([.. Rows.Select(table => new TableRows(table.Key, table.Value))]);

    public override string ToString() => $"{Text}\n{(Rows.Values.Sum(rows => rows.Count) < 100 ? Instance : "")}";

    private bool Chance(int percent) => _random.Next(100) < percent;

    /// <summary>Draws no number in a case with no expressions.</summary>
    private bool Computes(int percent) => _expressions is not null && Chance(percent);

    private string Computed(string name) => Computes(30) ? _expressions.Value(_variables) : name;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private string Table(int width, int number)
    {
        var columns =
            Enumerable.Range(0, width)
                .Select(i => $"c{i} {_types[number][i] = Pick("INT", "TEXT")}{(Chance(40) ? " NOT NULL" : "")}");
        string[] constraints =
        [
            Pick("PRIMARY KEY (c0)", "PRIMARY KEY (c0)", "PRIMARY KEY (c0, c1)", "UNIQUE (c0)", ""),
            Pick("", "", "", "UNIQUE (c1)", "DEPENDENCY (c1) -> (c0)", $"DEPENDENCY (c0) -> (c{width - 1})"),
        ];
        return $"TABLE T{number} ({string.Join(", ", columns.Concat(constraints.Where(each => each.Length > 0)))})";
    }

    private string Shape(string label)
    {
        var predicates = Predicates.Where(_ => Chance(55)).ToArray();
        var extra = _isWild && predicates.Length > 0 && Chance(20) ? Pick(predicates) : null;
        var constraints = predicates.Select(
            p => $"{p} {(p == extra ? Pick(Extras) : Pick(_isWild ? Values : Values[..11]))} {Pick(Multiplicities)}");
        var (kind, closed) = (_isWild && Chance(8) ? "IRI " : "", Chance(8) ? "CLOSED " : "");
        var extras = extra is null ? "" : $"EXTRA {extra} ";
        return $"  {label} {kind}{closed}{extras}{{ {string.Join(" ; ", constraints)} }}";
    }

    private string[] Constructors() =>
    [
        $"IRI f(x) = \"f/{{x}}\"{Typed()}",
        $"IRI g(x) = \"{(_isWild ? Pick("g/{x}", "f/{x}", "f/1{x}", "f/{x}-1") : "g/{x}")}\"{Typed()}",
        $"IRI h(x, y) = \"{(_isWild ? Pick("h/{x}/{y}", "h/{x}-{y}", "f/{x}{y}", "h/{y}") : "h/{x}/{y}")}\"{Typed()}",
        $"BLANK b(x){Pick("", " = \"{x}\"")}{Typed()}",
        $"IRI k(x) = LOOKUP L(k, iri){Pick(" ELSE \"k/{x}\"", " ELSE \"k/{x}\"", " ELSE \"f/{x}\"", "")}{Typed()}",
        "IRI p(x) = \"p{x}\"",
        "LITERAL t(x, y) = \"{x}-{y}\"",
    ];

    private string Typed() => Chance(30) ? " AS " + Pick(Shapes) : "";

    private string Rule(bool alwaysJoined)
    {
        var variables = new List<string>();
        var body = new List<string>();
        _variables = [];
        for (var atom = Pick(1, 1, 1, 2, 2, 3); atom > 0; atom--)
        {
            var table = _random.Next(_widths.Length);
            var arguments = Enumerable.Range(0, _widths[table]).Select(column =>
                column == 0 && alwaysJoined && variables.Count > 0 ? variables[0]
                : variables.Count > 0 && Chance(body.Count > 0 ? 35 : 5) ? Pick([.. variables])
                : variables.Count > 0 && Chance(10) ? Pick("1", "_")
                : NewVariable(_types[table][column]));
            body.Add($"{(Computes(25) ? _expressions.ViewOf(table) : $"T{table}")}({string.Join(", ", arguments)})");
        }

        while (Computes(45))
        {
            body.Add(_expressions.Item(_variables));
        }

        string[] names = [.. _variables.Select(variable => variable.Name)];
        if (Chance(25))
        {
            body.Add(
                Pick(
                    $"{Pick(names)} != {Pick(names)}",
                    $"{Pick(names)} != 2",
                    $"{Pick(names)} IS NULL",
                    $"{Pick(names)} IS NOT NULL",
                    $"{Pick(names)} = {Pick(names)}"));
        }

        var subject = Node(names);
        var triples = Enumerable.Range(0, _random.Next(1, 4))
            .Select(_ => Triple(Chance(70) ? subject : Node(names), names));
        return $"{string.Join(", ", body)} => {{ {string.Join(" . ", triples)} }}";

        string NewVariable(string type)
        {
            variables.Add($"v{variables.Count}");
            _variables.Add((variables[^1], type));
            return variables[^1];
        }
    }

    private string Triple(string subject, string[] names)
    {
        var value = Chance(50)
            ? Node(names)
            : Pick(
                Computed(Pick(names)),
                Computed(Pick(names)),
                Pick(names),
                "\"1\"",
                "1",
                $"t({Pick(names)}, {Pick(names)})",
                Pick(names) + "@en");
        value = Computes(15) ? _expressions.Choice(_variables, value, Node(names)) : value;
        var triple = Chance(12)
            ? $"{subject.Split('@')[0]}@{Pick(Shapes)}"
            : $"{subject} {(_isWild && Chance(8) ? $"p({Pick(names)})" : Pick(Predicates))} {value}";
        return _isWild && Chance(8) ? $"GRAPH {Pick(":c", $"g({Pick(names)})")} {{ {triple} }}" : triple;
    }

    private string Node(string[] names)
    {
        var (x, y) = (Computed(Chance(50) ? names[0] : Pick(names)), Pick(names));
        var node = _isWild && Chance(30)
            ? Pick($"b({x})", $"k({x})", $"IRI({x})", ":c", "<f/1>", "f(1)", $"h({x}, 2)")
            : Pick($"f({x})", $"f({x})", $"g({x})", $"h({x}, {y})");
        return Chance(30) ? $"{node}@{Pick(Shapes)}" : node;
    }

    private List<string[]> RowsOf(Table table, int most)
    {
        if (table.Name == "L")
        {
            return
            [
                .. Integers.Distinct().Where(_ => Chance(50))
                .Select(key => new[] { key, Chance(80) ? $"urn:{key}" : Pick("c", "k/2", "f/1", "urn:1", null) }),
            ];
        }

        var rows = new List<string[]>();
        var byValue = new Dictionary<(int, string), List<string[]>>();
        for (var i = most > 10 ? most : _random.Next(most + 1); i > 0; i--)
        {
            var row = rows.Count > 0 && Chance(8)
                ? rows[^1]
                : [.. table.Columns.Select(column => column.IsNullable && Chance(15) ? null : ValueFor(column, most))];
            string[][] rivals =
            [
                row,
                .. row.Index().SelectMany(cell => cell.Item is null ? [] : byValue.GetValueOrDefault(cell) ?? []),
            ];
            if (NaiveRules.IsValid(table, rivals))
            {
                rows.Add(row);
                row.Index().ToList().ForEach(cell => Collections.Dictionaries.GetOrAdd(byValue, cell).Add(row));
            }
        }

        return Chance(50)
            ? rows
            : [.. rows.OrderBy(row => row[0]?.Length).ThenBy(row => row[0], StringComparer.Ordinal)];
    }

    private string ValueFor(Column column, int rows) =>
        rows > 10 && Chance(99)
            ? $"{_random.Next(2 * rows)}"
            : Pick(column.Kind == ValueKind.Integer ? Integers : Texts);
}
