using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.Analysis;

public enum Temper
{
    /// <summary>Fully typed, with injective and disjoint constructors.</summary>
    Typed,

    /// <summary>Shapes come from some assertions, and travel along triples.</summary>
    Loose,

    /// <summary>
    /// Also colliding templates, lookups, <c>IRI(x)</c>, constants, <c>EXTRA</c> and predicates from the data.
    /// </summary>
    Wild,

    /// <summary>As loose, with expressions, views, <c>SPLIT</c> and <c>NOT EXISTS</c>.</summary>
    Computing,
}

/// <summary>
/// The text of a random setting. Its rules mostly follow its shapes, so that verdicts turn on the keys and often are
/// close.
/// </summary>
internal sealed class RandomSetting
{
    private static readonly string[] Shapes = [":A", ":B", ":C"];
    private static readonly string[] Constructors = ["f", "g", "h"];
    private static readonly string[] Predicates = [":p1", ":p2", ":p3"];

    private readonly Random _random;
    private readonly Temper _temper;
    private readonly string[][] _types;
    private readonly Dictionary<string, string>[] _values;
    private readonly RandomExpressions _expressions;
    private List<(string Name, string Type)> _variables;

    public RandomSetting(int seed, Temper temper)
    {
        (_random, _temper) = (new Random(seed), temper);
        var usual = Pick("INT", "TEXT");
        _types =
        [
            .. Times(1, 3, _ =>
                Times(2, 3, column => column > 0 && Chance(15) ? Pick("BIT", "BIT", "INT", "TEXT") : usual).ToArray()),
        ];
        _values =
        [
            .. Shapes.Select(_ =>
                Predicates.Where(_ => Chance(45))
                    .DefaultIfEmpty(":p1")
                    .ToDictionary(predicate => predicate, _ => Value())),
        ];
        _expressions = new RandomExpressions(_random, _types);
        var ends = Times(3, 3, i => temper == Temper.Typed || Chance(15) ? $" AS {Shapes[i]}" : "").ToArray();
        Text = string.Join('\n', [
            IsWild && Chance(20) ? $"BASE <{Setting.Ns}>" : "",
            .. _types.Select(Table),
            $"TABLE L (k {usual} PRIMARY KEY, iri TEXT)",
            "SHAPES {", .. Shapes.Select(Shape), "}",
            $"IRI f(x) = \"{Setting.Ns}f/{{x}}\"{ends[0]}",
            $"IRI g(x) = {(IsWild && Chance(20) ? "LOOKUP L(k, iri) ELSE " : "")}"
                + $"\"{Setting.Ns}{Wildly("g/{x}", "f/{x}", "f/1{x}", "f/{x}-1")}\"{ends[1]}",
            $"IRI h(x, y) = \"{Setting.Ns}"
                + $"{Wildly("h/{x}/{y}", "h/{x}-{y}", "f/{x}{y}", "h/{y}", "f/{x}-{y}")}\"{ends[2]}",
            $"BLANK b(x) = \"{{x}}\" IRI p(x) = \"{Setting.Ns}p{{x}}\" LITERAL t(x, y) = \"{{x}}/{{y}}\"",
            .. Times(1, temper == Temper.Typed ? 3 : 5, Rule),
            .. _expressions.Views,
        ]);
    }

    public string Text { get; }

    private bool IsWild => _temper == Temper.Wild;

    private bool Chance(int percent) => _random.Next(100) < percent;

    /// <summary>Draws no number in a setting with no expressions.</summary>
    private bool Computes(int percent) => _temper == Temper.Computing && Chance(percent);

    private string Computed(string name) => Computes(20) ? _expressions.Value(_variables) : name;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private List<T> Times<T>(int least, int most, Func<int, T> make) =>
        [.. Enumerable.Range(0, _random.Next(least, most + 1)).Select(make)];

    private string Wildly(string tame, params string[] wild) => IsWild && Chance(45) ? Pick(wild) : tame;

    private string Value() =>
        IsWild && Chance(20) ? Pick("[:c]", "[:d]", "[:c] AND @:A", $"[<{Setting.Ns}f/1>] AND @:B", "IRI @:B", "IRI")
            : Chance(_temper == Temper.Typed ? 35 : 55) ? "@" + Pick(Shapes)
            : Pick("LITERAL", "LITERAL", "LITERAL", ".", "xsd:string");

    private string Table(string[] types, int number)
    {
        var parent = _random.Next(_types.Length);
        var columns = types.Select((type, i) => $"c{i} {type}{(Chance(60) ? " NOT NULL" : "")}");
        string[] constraints =
        [
            Pick(
                "PRIMARY KEY (c0)",
                "PRIMARY KEY (c0)",
                "PRIMARY KEY (c0)",
                "PRIMARY KEY (c0, c1)",
                "UNIQUE (c0)",
                "UNIQUE (c0, c1)",
                ""),
            Pick(
                "",
                "",
                "",
                "UNIQUE (c1)",
                "DEPENDENCY (c1) -> (c0)",
                $"DEPENDENCY (c0) -> (c{types.Length - 1})",
                $"DEPENDENCY (c1) -> (c{types.Length - 1})"),
            .. types.Select((type, i) =>
                type == _types[parent][0] && Chance(25) ? $"FOREIGN KEY (c{i}) REFERENCES T{parent} (c0)" : ""),
        ];
        return $"TABLE T{number} ({string.Join(", ", columns.Concat(constraints.Where(each => each.Length > 0)))})";
    }

    private string Shape(string label, int number)
    {
        var extra = _values[number]
            .Where(each => !each.Value.Contains('@', StringComparison.Ordinal) && Chance(IsWild ? 20 : 5))
            .Select(each => $"EXTRA {each.Key} ");
        var constraints =
            _values[number].Select(each => $"{each.Key} {each.Value} {Pick("", "", "?", "?", "*", "+")}".TrimEnd());
        return $"{label} {(IsWild && Chance(8) ? "IRI " : "")}{(Chance(10) ? "CLOSED " : "")}"
            + $"{string.Concat(extra)}{{ {string.Join(" ; ", constraints)} }}";
    }

    private string Rule(int number)
    {
        var variables = _variables = [];
        var body = Times(1, Pick(1, 2, 2, 3), atom =>
        {
            var table = _random.Next(_types.Length);
            var arguments =
                _types[table].Select((type, column) => Argument(type, atom == 0 ? 4 : column == 0 ? 70 : 25));
            return $"{(Computes(15) ? _expressions.ViewOf(table) : $"T{table}")}({string.Join(", ", arguments)})";
        });
        var (name, type) = Pick([.. variables]);
        body.AddRange(Times(0, Chance(30) ? 1 : 0, _ => name + Pick(
            " IS NULL",
            " IS NOT NULL",
            $" != {Constant(type)}",
            $" = {Constant(type)}",
            $" != {Pick([.. variables]).Name}")));

        while (Computes(35))
        {
            body.Add(_expressions.Item(variables));
        }

        string[] names = [.. variables.Select(variable => variable.Name)];
        var shape = _random.Next(Shapes.Length);
        var subject = Node(shape, names, names[0]);
        var head = Times(1, 2, _ => Triple(subject, shape, names));
        head.AddRange(
            _temper != Temper.Typed && (number == 0 || Chance(25))
                ? [$"{subject}@{(Chance(85) ? Shapes[shape] : Pick(Shapes))}"]
                : []);
        var kept = head.Skip(head.Count > 1 && Chance(30) ? head.Count - 1 : 0);
        return $"{string.Join(", ", body)} => {{ {string.Join(" . ", kept)} }}";

        string Argument(string type, int joining)
        {
            if (variables.Exists(each => each.Type == type) && Chance(joining))
            {
                return Pick([.. variables.Where(each => each.Type == type)]).Name;
            }

            if (variables.Count > 0 && Chance(8))
            {
                return Constant(type);
            }

            variables.Add(($"v{variables.Count}", type));
            return variables[^1].Name;
        }
    }

    private string Constant(string type) => type == "BIT" ? Pick("true", "false") : Pick("1", "2");

    private string Triple(string subject, int shape, string[] names)
    {
        var predicate = _temper != Temper.Typed && Chance(8) ? Pick(Predicates) : Pick([.. _values[shape].Keys]);
        var expected =
            _temper != Temper.Typed && Chance(4) ? Value() : _values[shape].GetValueOrDefault(predicate, ".");
        var target = Array.FindIndex(Shapes, label => expected.EndsWith("@" + label, StringComparison.Ordinal));
        var value =
            expected[0] == '[' ? Chance(85) ? expected[1..expected.IndexOf(']', StringComparison.Ordinal)] : ":d"
                : target >= 0 || expected == "IRI" ? Node(Math.Max(target, 0), names, Pick(names))
                : Pick(
                    Pick(names),
                    Pick(names),
                    Computed(names[^1]),
                    Computed(names[^1]),
                    names[^1],
                    "\"1\"",
                    Chance(50) ? $"t({Pick(names)}, {Pick(names)})" : Pick(names) + "@en");
        value = Computes(20)
            ? _expressions.Choice(_variables, value, target < 0 ? "\"2\"@en" : Node(target, names, names[0]))
            : value;
        return $"{subject} {(IsWild && Chance(6) ? $"p({Pick(names)})" : predicate)} {value}";
    }

    private string Node(int shape, string[] names, string likely)
    {
        var (x, constructor) = (Computed(Chance(75) ? likely : Pick(names)),
            _temper != Temper.Typed && Chance(50) ? Pick("f", "f", "g") : Constructors[shape]);
        return IsWild && Chance(20) ? Pick($"b({x})", $"IRI({x})", ":c", $"<{Setting.Ns}f/1>", "f(1)")
            : constructor == "h" ? $"h({x}, {(Chance(90) ? Pick(names) : "1")})"
            : $"{constructor}({x})";
    }
}
