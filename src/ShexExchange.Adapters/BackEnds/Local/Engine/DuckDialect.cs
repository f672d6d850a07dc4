using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>DuckDB's SQL. A function that DuckDB has no exact match for runs as its own evaluator.</summary>
/// <param name="hostFunction">The name under which SQL can call an evaluator with so many arguments.</param>
internal sealed class DuckDialect(Func<Stored, string> sourceOf, Func<Function, int, string> hostFunction) : ISqlDialect
{
    public string TextType => "VARCHAR";

    public string Literal(string text) => DuckSql.Text(text);

    public string Table(Leaf rows) => sourceOf((Stored)rows);

    public string EachPiece(string text, string separator) => $"unnest(string_split({text}, {Literal(separator)}))";

    public string Call(Function function, IReadOnlyList<string> arguments) => function switch
    {
        ToText or Cast { KeepsText: true } => arguments[0],
        Sha256 => $"sha256({arguments[0]})",
        CharacterCount => $"length({arguments[0]})",
        Concatenate => $"({SqlPrinter.Chain(arguments, " || ")})",
        NullLabel => $"left(sha256({arguments[0]}), {NullLabel.Digits})",
        _ => FromText($"{hostFunction(function, arguments.Count)}({string.Join(", ", arguments)})", function.Result),
    };

    private static string FromText(string text, ValueKind kind) => kind switch
    {
        ValueKind.Boolean => $"({text} = 'true')",
        ValueKind.Integer => $"CAST({text} AS BIGINT)",
        _ => text,
    };
}
