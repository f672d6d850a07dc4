using System.Diagnostics;
using System.Globalization;
using ShexExchange.Algebra;
using ShexExchange.Expressions;

namespace ShexExchange.Execution;

/// <summary>
/// Prints the algebra as SQL. Columns are numbered, so a user's text occurs only in string literals. SQL has no table
/// without columns, so such a relation gets one that holds 0.
/// </summary>
internal sealed class SqlPrinter(ISqlDialect dialect)
{
    private const string NoColumns = "0 AS c0";

    /// <summary>A long chain of one operator would pass a parser's limit on depth.</summary>
    public static string Chain(IReadOnlyList<string> operands, string separator)
    {
        if (operands.Count <= 16)
        {
            return string.Join(separator, operands);
        }

        var (first, second) = (operands.Take(operands.Count / 2), operands.Skip(operands.Count / 2));
        return $"({Chain([.. first], separator)}){separator}({Chain([.. second], separator)})";
    }

    public string Query(Relation relation) => relation switch
    {
        LiteralRows rows => Query(rows),
        Leaf table => $"SELECT * FROM {dialect.Table(table)}",
        Select select => Query(select),
        Union union => Chain([.. union.Inputs.Select(input => $"({Query(input)})")], " UNION ALL "),
        Distinct distinct => $"SELECT DISTINCT * FROM {From(distinct.Input)}",
        Repeated repeated => Query(repeated),
        Earliest earliest => Query(earliest),
        MergedCopies merged => Query(merged.Expand([.. merged.KeyValues.Select(keys => new Repeated(keys))])),
        Ordered ordered => Query(ordered),
        Semijoin join =>
            $"SELECT l.* FROM {From(join.Input)} l {(join.IsAnti ? "ANTI" : "SEMI")} "
            + $"JOIN {From(join.Keys)} r ON {On(join)}",
        Marked marked =>
            $"SELECT l.*, CAST(r.c0 IS NOT NULL AS BIGINT) AS c{marked.Input.Fields.Count} "
            + $"FROM {From(marked.Input)} l LEFT JOIN {From(marked.Keys.Distinct())} r ON {On(marked)}",
        Numbered numbered =>
            $"SELECT *, row_number() OVER () - 1 AS c{numbered.Input.Fields.Count} FROM {From(numbered.Input)}",
        Pieces pieces => Query(pieces),
        _ => throw new UnreachableException(),
    };

    /// <summary>What stands for the relation after <c>FROM</c>.</summary>
    public string From(Relation relation) =>
        relation is Leaf table and not LiteralRows ? dialect.Table(table) : $"({Query(relation)})";

    private static string List(IEnumerable<string> items) => string.Join(", ", items);

    private static string Columns(Relation relation) =>
        List(relation.Fields.Select((_, place) => $"c{place}").DefaultIfEmpty("c0"));

    private static string On(Search search) => string.Join(" AND ", search.Keys.Fields
        .Select((key, place) => $"l.c{search.Input.PlaceOf(key.Name)} = r.c{place}")
        .DefaultIfEmpty("TRUE"));

    private static string Outputs(IEnumerable<string> values) =>
        List(values.Select((value, place) => $"{value} AS c{place}").DefaultIfEmpty(NoColumns));

    private string Query(LiteralRows rows)
    {
        var scope = new SqlExpressions(dialect, []);
        if (rows.Rows.Count == 0)
        {
            return $"SELECT {Outputs(rows.Fields.Select(field => scope.Value(new NullValue(field.Kind))))} WHERE FALSE";
        }

        var tuples = rows.Rows.Select(row => $"({List(row.Select(scope.Value).DefaultIfEmpty("0"))})");
        return $"SELECT * FROM (VALUES {List(tuples)}) AS v({Columns(rows)})";
    }

    private string Query(Select select)
    {
        var scope = new SqlExpressions(dialect, [.. select.Inputs.Select(input => input.Fields)]);
        var from = List(select.Inputs.Select((input, i) => $"{From(input)} i{i}"));
        var where = Chain([.. select.Filters.Select(scope.Condition)], " AND ");
        return $"SELECT {Outputs(select.Outputs.Select(output => scope.Value(output.Value)))}"
            + (from.Length == 0 ? "" : $" FROM {from}")
            + (where.Length == 0 ? "" : $" WHERE {where}");
    }

    private string Query(Repeated repeated) =>
        $"SELECT * FROM {From(repeated.Input)} GROUP BY {Columns(repeated)} HAVING count(*) > 1";

    private string Query(Earliest earliest)
    {
        var by = earliest.PlaceOf(earliest.By.Name);
        var values = earliest.Fields.Select((_, place) => place == by ? $"min(c{place})" : $"c{place}");

        // With no other column, the whole input is one group, even if it is empty.
        return $"SELECT {Outputs(values)} FROM {From(earliest.Input)} GROUP BY ALL HAVING count(*) > 0";
    }

    private string Query(Pieces pieces)
    {
        var (text, piece) = ($"c{pieces.PlaceOf(pieces.Text.Name)}", $"c{pieces.Input.Fields.Count}");
        return $"SELECT * FROM (SELECT *, {dialect.EachPiece(text, pieces.Separator)} AS {piece} "
            + $"FROM {From(pieces.Input)}) WHERE {piece} <> ''";
    }

    private string Query(Ordered ordered) =>
        $"SELECT * FROM {From(ordered.Input)} ORDER BY {Columns(ordered)}"
        + (ordered.Limit is { } limit ? " LIMIT " + limit.ToString(CultureInfo.InvariantCulture) : "");
}
