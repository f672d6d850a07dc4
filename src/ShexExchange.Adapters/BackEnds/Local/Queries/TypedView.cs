using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Execution;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Shows a loaded table to a setting's query under its own names, and with SQL types in place of canonical text.
/// </summary>
internal static class TypedView
{
    public static void Create(DuckDbEngine engine, QueryInput input, Operation operation)
    {
        var load = engine.Load(input.Columns.Select(column => new Field(column.Name, column.Kind)));
        input.Feed.Read(input.Columns, load, operation);
        var (connection, rows) = (engine.Connection, engine.SourceOf(load.Complete()));
        var columns = input.Columns.Select(
            (column, i) => $"{Typed(connection, rows, $"c{i}", column.Kind)} AS {DuckSql.Name(column.Name)}");
        var query = $"SELECT {string.Join(", ", columns.DefaultIfEmpty("c0"))} FROM {rows}";
        var name = DuckSql.Name(input.Name.Last);
        if (input.Name.Parts is [.., var qualifier, _])
        {
            connection.Execute($"CREATE SCHEMA IF NOT EXISTS {DuckSql.Name(qualifier)}");
            connection.Execute($"CREATE VIEW IF NOT EXISTS {DuckSql.Name(qualifier)}.{name} AS {query}");
        }

        connection.Execute(
            $"CREATE {(input.Name.Parts.Count == 1 ? "OR REPLACE VIEW" : "VIEW IF NOT EXISTS")} {name} AS {query}");
    }

    /// <summary>
    /// No value is rounded: each type is chosen to hold all the column's digits, and an offset stays text.
    /// </summary>
    private static string Typed(DuckConnection connection, string rows, string cell, ValueKind kind)
    {
        return kind switch
        {
            ValueKind.Decimal => $"{cell}::DECIMAL(38, {Math.Min(38, FractionLength())})",
            ValueKind.Double => $"replace({cell}, 'INF', 'Infinity')::DOUBLE",
            ValueKind.Boolean => $"{cell}::BOOLEAN",
            ValueKind.Date => $"{cell}::DATE",
            ValueKind.DateTime => $"{cell}::{(FractionLength() > 6 ? "TIMESTAMP_NS" : "TIMESTAMP")}",
            ValueKind.Time when Most($"regexp_matches({cell}, '[Z+-]')::INT") == 0 && FractionLength() <= 6 =>
                $"{cell}::TIME",
            ValueKind.Binary => $"unhex({cell})",
            _ => cell,
        };

        long FractionLength() => Most($"length(split_part({cell}, '.', 2))");

        long Most(string number) => connection.Execute($"SELECT coalesce(max({number}), 0)::BIGINT FROM {rows}");
    }
}
