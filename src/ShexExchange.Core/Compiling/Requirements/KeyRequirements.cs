using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Compiling;

/// <summary>Something that a table's declaration promises of its rows.</summary>
internal abstract class TableRequirement(Relation violations) : Requirement(violations)
{
    public sealed override ExchangeException Error(IReadOnlyList<object> listed, long total) =>
        new InstanceReport([.. listed.Cast<KeyViolation>()], total).AsError();
}

/// <summary>An invalid value is held as NULL, but is none.</summary>
internal sealed class NoNull(InputTable table, Column column) : TableRequirement(Nulls(table, table.Source, column))
{
    public override string Description => $"{table.Table}.{column} is NOT NULL";

    public override IEnumerable<object> Explain(IRowReader data, int most)
    {
        var rows = Nulls(table, table.Source.WithRowIds(), column, Source.RowId);
        string[] ids = [.. data.Read(new Ordered(rows, most)).Select(row => row.Text(Source.RowId))];
        var places = data.Locate(table.Table, ids);
        return ids.Select(id => places[id].Name).Select(place => new KeyViolation(
            table.Table.Name,
            $"{column} NOT NULL",
            [],
            [place],
            $"{place}: {table.Table}.{column} is NOT NULL, but this row has no value."));
    }

    private static Select Nulls(InputTable table, Source rows, Column column, params Field[] outputs)
    {
        var nulls = rows.Where(table.Cell(column).Is(Comparison.IsNull));
        return (table.IsInvalid(column) is { } isInvalid ? nulls.Where(isInvalid.Not()) : nulls).Project(outputs);
    }
}

/// <summary>
/// A key, or a <c>DEPENDENCY</c>. Its violations are the values of the left side that several rows differ on.
/// </summary>
internal sealed class DependencyHolds(InputTable table, FunctionalDependency dependency)
    : TableRequirement(Broken(table, dependency))
{
    public override string Description => $"{table.Table} has {dependency}";

    public override IEnumerable<object> Explain(IRowReader data, int most)
    {
        var left = Violations.Fields;
        var rows = table.Traced.Having(left).Project(BothSides(table, dependency).Append(Source.RowId));
        var variants = new Earliest(rows.Among(new Ordered(Violations, most)), Source.RowId);
        var runs = RowRun.Of(data.Read(new Ordered(variants.Project(left.Append(Source.RowId)))), left);
        var located = data.Locate(table.Table, runs.SelectMany(run => run.Rows).Select(row => row.Text(Source.RowId)));
        foreach (var run in runs)
        {
            string[] values = [.. dependency.Left.Select(column => run.Rows[0].Text(table.Cell(column)))];
            var places = NamesOf([.. run.Rows.Select(row => located[row.Text(Source.RowId)])], data);
            var shared = dependency.Left.Zip(values, (column, value) => $"{column} = {Wording.Quote(value)}");
            var message = $"{Description}, but {Wording.Number(run.Count)} different rows have {Wording.List(shared)}: "
                + $"{run.Abridge(places)}.";
            yield return new KeyViolation(table.Table.Name, dependency.ToString(), values, places, message);
        }
    }

    private static Relation Broken(InputTable table, FunctionalDependency dependency)
    {
        // NOT NULL is verified in the same step, so it cannot be relied on here.
        Field[] left = [.. dependency.Left.Distinct().Select(table.Cell)];
        var rows = table.Rows.Having(left);

        if (dependency.Key is not null)
        {
            // Identical rows are merged, so rows that share a key differ.
            return new Repeated(rows.Project(left));
        }

        return table.OmitsInvalid
            ? Union.Any(dependency.Right.Select(column => Differing(Valid(column), left.Union([table.Cell(column)]))))
                .Distinct()
            : Differing(rows, BothSides(table, dependency));

        Repeated Differing(Relation some, IEnumerable<Field> sides) =>
            new(some.Project(sides).Distinct().Project(left));

        // A value that is left out disagrees with none.
        Relation Valid(Column column) => table.IsInvalid(column) is { } isInvalid ? rows.Where(isInvalid.Not()) : rows;
    }

    private static IEnumerable<Field> BothSides(InputTable table, FunctionalDependency dependency) =>
        dependency.Left.Union(dependency.Right.Where(table.Has)).Select(table.Cell);

    /// <summary>Rows that repeat the very key that would name them can only be told apart by their positions.</summary>
    private string[] NamesOf(RowPlace[] rows, IRowReader data) =>
        rows.DistinctBy(row => row.Name).Count() == rows.Length
            ? Array.ConvertAll(rows, row => row.Name)
            : Array.ConvertAll(rows, row => data.FeedOf(table.Table).Locate(row.Position));
}
