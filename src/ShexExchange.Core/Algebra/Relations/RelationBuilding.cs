using ShexExchange.Expressions;

namespace ShexExchange.Algebra;

/// <summary>Short ways to write relations.</summary>
internal static class RelationBuilding
{
    public static IEnumerable<Output> AsOutputs(this IEnumerable<Field> fields) =>
        fields.Select(field => (Output)field);

    public static Select AsSelect(this Relation rows) =>
        rows as Select ?? new([rows], [], [.. rows.Fields.AsOutputs()]);

    /// <summary>
    /// The outputs read the relation's own columns. A projection of a <see cref="Select"/> is merged into it.
    /// </summary>
    public static Select Project(this Relation rows, IEnumerable<Output> outputs)
    {
        if (rows is not Select select)
        {
            return new Select([rows], [], [.. outputs]);
        }

        var inline = Inliner(select);
        return select with { Outputs = [.. outputs.Select(each => each with { Value = inline(each.Value) })] };
    }

    public static Select Project(this Relation rows, IEnumerable<Field> fields) => rows.Project(fields.AsOutputs());

    /// <summary>An empty row for each row, where it only matters how many there are.</summary>
    public static Select WithoutColumns(this Relation rows) => rows.Project(Array.Empty<Output>());

    public static Select Where(this Relation rows, params IEnumerable<Expression> filters)
    {
        var select = rows.AsSelect();
        return select with { Filters = [.. select.Filters.Union(filters.Select(Inliner(select)))] };
    }

    /// <summary>The rows that have no NULL in these columns.</summary>
    public static Select Having(this Relation rows, IEnumerable<Field> fields) =>
        rows.Where(fields.Select(field => field.IsNotNull()));

    public static Relation Distinct(this Relation rows) => rows as Distinct ?? new Distinct(rows);

    public static Relation Among(this Relation rows, Relation keys) => new Semijoin(rows, keys, IsAnti: false);

    public static Relation NotAmong(this Relation rows, Relation keys) => new Semijoin(rows, keys, IsAnti: true);

    /// <summary>Turns an expression over the select's outputs into one over its inputs.</summary>
    private static Func<Expression, Expression> Inliner(Select select)
    {
        var values = select.Outputs.ToDictionary(output => output.Name, output => output.Value);
        return expression => expression.Substitute(column => values[((Field)column).Name]);
    }
}
