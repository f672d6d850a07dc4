using System.Globalization;
using ShexExchange.Chase;

namespace ShexExchange.Adapters.Engine;

/// <summary>Prints the algebra in DuckDB's dialect. Tables and columns are numbered, so a user's text occurs only in string literals.</summary>
internal sealed class DuckSql(Func<HostFunction, string> nameOf, Func<Stored, string> sourceOf)
{
    /// <summary>A string literal. The SQL travels as a C string, so it cannot hold a NUL.</summary>
    public static string Text(string value) =>
        value.Contains('\0', StringComparison.Ordinal)
            ? $"({string.Join(" || chr(0) || ", value.Split('\0').Select(Text))})"
            : $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";

    public static string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public string Query(Relation relation) => relation switch
    {
        Stored table => $"FROM {sourceOf(table)}",
        Select select => Query(select),
        Union union => Balanced([.. union.Inputs.Select(input => $"({Query(input)})")], " UNION ALL "),
        Distinct distinct => $"SELECT DISTINCT * FROM {Source(distinct.Input)}",
        Repeated repeated => $"FROM {Source(repeated.Input)} GROUP BY {Columns(repeated.Width)} HAVING count(*) > 1",
        Earliest { Width: var width } earliest =>
            $"SELECT {string.Concat(earliest.Fields.SkipLast(1).Select(field => $"c{field.Column}, "))}min(c{width - 1}) AS c{width - 1} FROM {Source(earliest.Input)} GROUP BY ALL",
        Ordered ordered => $"FROM {Source(ordered.Input)} ORDER BY {Columns(ordered.Width)}{(ordered.Limit is { } limit ? $" LIMIT {limit}" : "")}",
        Semijoin join => $"FROM {Source(join.Input)} l {(join.IsAnti ? "ANTI" : "SEMI")} JOIN {Source(join.Keys)} r ON {SameKey(join.Keys)}",
        Marked marked =>
            $"SELECT l.*, (r.c0 IS NOT NULL)::BIGINT AS c{marked.Input.Width} FROM {Source(marked.Input)} l LEFT JOIN {Source(marked.Keys.Distinct())} r ON {SameKey(marked.Keys)}",
        Numbered numbered => $"SELECT *, row_number() OVER () - 1 AS c{numbered.Input.Width} FROM {Source(numbered.Input)}",
        _ => throw new ArgumentOutOfRangeException(nameof(relation)),
    };

    public string Source(Relation relation) => relation is Stored table ? sourceOf(table) : $"({Query(relation)})";

    private static string List<T>(IEnumerable<T> items, Func<T, string> print) => string.Join(", ", items.Select(print));

    private static string Columns(int width) => List(Enumerable.Range(0, width), column => $"c{column}");

    private static string SameKey(Relation keys) => string.Join(" AND ", keys.Fields.Select(field => $"l.c{field.Column} = r.c{field.Column}"));

    /// <summary>A long chain of one operator would pass the parser's limit on depth.</summary>
    private static string Balanced(string[] operands, string separator) =>
        operands.Length <= 16
            ? string.Join(separator, operands)
            : $"({Balanced(operands[..(operands.Length / 2)], separator)}){separator}({Balanced(operands[(operands.Length / 2)..], separator)})";

    private string Query(Select select)
    {
        var outputs = string.Join(", ", select.Outputs.Select((output, i) => $"{Value(output)} AS c{i}"));
        var inputs = select.Inputs.Count == 0 ? "" : " FROM " + string.Join(", ", select.Inputs.Select((input, i) => $"{Source(input)} i{i}"));
        var filters = select.Filters.Count == 0 ? "" : " WHERE " + string.Join(" AND ", select.Filters.Select(Condition));
        return $"SELECT {outputs}{inputs}{filters}";
    }

    private string Condition(Filter filter) => filter switch
    {
        Equality equality => $"{Value(equality.Left)} {(equality.Holds ? "=" : "<>")} {Value(equality.Right)}",
        Presence presence => $"{Value(presence.Value)} IS {(presence.IsPresent ? "NOT " : "")}NULL",
        _ => throw new ArgumentOutOfRangeException(nameof(filter)),
    };

    private string Value(Scalar scalar) => scalar switch
    {
        Field field => $"i{field.Input}.c{field.Column}",
        IntegerValue integer => $"({integer.Value.ToString(CultureInfo.InvariantCulture)})::BIGINT",
        TextValue text => Text(text.Value),
        Digits digits => $"{Value(digits.Integer)}::VARCHAR",
        Concatenation concatenation => $"({Balanced([.. concatenation.Parts.Select(Value)], " || ")})",
        HostCall call => $"{nameOf(call.Function)}({Value(call.Argument)})",
        _ => throw new ArgumentOutOfRangeException(nameof(scalar)),
    };
}
