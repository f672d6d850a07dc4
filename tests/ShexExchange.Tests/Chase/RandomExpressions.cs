namespace ShexExchange.Tests.Chase;

/// <summary>
/// Random parts of a rule, over variables that hold small numbers or short texts. Constants are few and close together,
/// so that conditions overlap, exclude and cover one another.
/// </summary>
/// <param name="tables">The types of each table's columns. The tables are T0, T1 and so on.</param>
internal sealed class RandomExpressions(Random random, string[][] tables)
{
    private readonly List<string> _views = [];
    private int _locals;

    /// <summary>The declarations of the views that have been named so far.</summary>
    public IReadOnlyList<string> Views => _views;

    /// <summary>A view with the table's columns.</summary>
    public string ViewOf(int table)
    {
        var variables = new List<(string Name, string Type)>();
        var source = Chance(15) ? ViewOf(table) : $"T{table}";
        var row = Row(source, table, variables, joining: 0);
        var more = Chance(30) ? AnyRow(variables, joining: 50) : Item(variables, depth: 1);
        _views.Add($"VIEW V{_views.Count} = {row}, {more}");
        return $"V{_views.Count - 1}";
    }

    /// <summary>One more item of a body. A piece is added to the variables.</summary>
    public string Item(List<(string Name, string Type)> variables, int depth = 2)
    {
        if (Chance(12))
        {
            var text = Value(variables, depth: 1);
            variables.Add(($"piece{_locals++}", "TEXT"));
            return $"SPLIT({text}, {Pick("\"-\"", "\"1\"")}) AS {variables[^1].Name}";
        }

        if (depth > 0 && Chance(35))
        {
            List<(string Name, string Type)> inner = [.. variables];
            var row = AnyRow(inner, joining: 45);
            return $"{Pick("NOT ", "NOT ", "NOT ", "")}EXISTS "
                + $"({row}{(Chance(45) ? ", " + Item(inner, depth - 1) : "")})";
        }

        return Condition(variables, depth);
    }

    /// <summary>A choice among two terms.</summary>
    public string Choice(List<(string Name, string Type)> variables, string first, string second) => Pick(
        $"CASE WHEN {Condition(variables, 1)} THEN {first} ELSE {second} END",
        $"CASE WHEN {Condition(variables, 1)} THEN {first} WHEN {Condition(variables, 0)} THEN {second} END",
        $"CASE {Number(variables, 0)} WHEN 1 THEN {first} WHEN 2 THEN {second} END");

    public string Value(List<(string Name, string Type)> variables, int depth = 2)
    {
        var any = Pick([.. variables]).Name;
        return depth == 0 ? any : random.Next(12) switch
        {
            0 => $"{Pick("UPPER", "LOWER", "TRIM")}({Inner()})",
            1 => $"CONCAT({Pick("\"1\"", "\"a\"", any)}, {Inner()})",
            2 => $"COALESCE({Inner()}, {Pick("\"1\"", any)})",
            3 => $"NULLIF(CAST({Inner()} AS TEXT), \"1\")",
            4 => $"SUBSTRING({Inner()}, {Pick("1, 1", "2")})",
            5 => $"REPLACE({Inner()}, \"1\", {Pick("\"2\"", "\"\"")})",
            6 => $"CASE WHEN {Condition(variables, depth - 1)} THEN {Inner()}{Pick("", " ELSE 1", $" ELSE {any}")} END",
            7 or 8 or 9 => Number(variables, depth),
            _ => any,
        };

        string Inner() => Value(variables, depth - 1);
    }

    private bool Chance(int percent) => random.Next(100) < percent;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Number(List<(string Name, string Type)> variables, int depth)
    {
        var integers = variables.FindAll(variable => variable.Type == "INT");
        var any = Pick([.. variables]).Name;
        var plain = integers.Count > 0 && Chance(85) ? Pick([.. integers]).Name
            : Chance(80) ? $"LENGTH({any})"
            : $"CAST({any} AS INT)";
        return depth == 0 || Chance(40)
            ? plain
            : $"({plain} {Pick("+", "-", "*")} {Pick("1", "2", Number(variables, 0))})";
    }

    private string Condition(List<(string Name, string Type)> variables, int depth) =>
        random.Next(depth == 0 ? 5 : 9) switch
        {
            0 or 1 =>
                $"{Number(variables, depth)} {Pick("<", "<=", ">", ">=")} "
                + $"{Pick("1", "2", "2", "1.5", Number(variables, 0))}",
            2 => $"{Number(variables, 0)} {Pick("", "NOT ")}{Pick("IN (1, 3)", "BETWEEN 1 AND 2")}",
            3 => $"{Value(variables, depth)} {Pick("IS NULL", "IS NOT NULL", "LIKE \"1%\"", "NOT LIKE \"_\"")}",
            4 =>
                $"CAST({Value(variables, depth)} AS TEXT) "
                + $"{Pick("=", "!=", "<")} {Pick("\"1\"", "\"2\"", $"TRIM({Value(variables, 0)})")}",
            5 => $"NOT {Condition(variables, depth - 1)}",
            _ => $"({Condition(variables, depth - 1)} {Pick("OR", "OR", "AND")} {Condition(variables, depth - 1)})",
        };

    private string AnyRow(List<(string Name, string Type)> variables, int joining)
    {
        var table = random.Next(tables.Length);
        return Row($"T{table}", table, variables, joining);
    }

    private string Row(string name, int table, List<(string Name, string Type)> variables, int joining)
    {
        var known = variables.ToArray();
        return $"{name}({string.Join(", ", tables[table].Select(Argument))})";

        string Argument(string type, int column)
        {
            if (Array.FindAll(known, each => each.Type == type) is [_, ..] alike
                && Chance(column == 0 ? 2 * joining : joining / 2))
            {
                return Pick(alike).Name;
            }

            variables.Add(($"w{_locals++}", type));
            return variables[^1].Name;
        }
    }
}
