using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Chase;

/// <summary>Verifies NOT NULL, keys and dependencies on the columns that were read.</summary>
internal sealed class KeyCheck(IEngine engine)
{
    private const int MostRowsListed = 5;

    private readonly List<KeyViolation> _listed = [];
    private long _total;

    public InstanceReport Report => new(_listed, _total);

    private int Room => Wording.MostListed - _listed.Count;

    /// <summary>Identical rows count as one, so a table that repeats a key only that way comes back without the repeats.</summary>
    public LoadedTable Verify(LoadedTable table)
    {
        foreach (var column in table.Columns.Where(column => !column.IsNullable && table.HasNull(column)))
        {
            ReportNulls(table, column);
        }

        var doubtful = table.Table.Dependencies
            .Where(each => !table.Seen.ProvesUnique(each) && (each.Key is null || !engine.ShowsUnique(LeftSide(table, each, []))))
            .ToArray();
        table = doubtful.Where(dependency => dependency.Key is not null).Aggregate(table, WithoutIdenticalRows);
        foreach (var dependency in doubtful)
        {
            Verify(table, dependency);
        }

        return table;
    }

    private static Relation LeftSide(LoadedTable table, FunctionalDependency dependency, IEnumerable<Scalar> more) =>
        table.Project(dependency.Left, dependency.Left.Select(column => table.Cell(column)).Concat(more));

    /// <summary>Rows that repeat the very key that would name them can only be told apart by their positions.</summary>
    private static string[] NamesOf(LoadedTable table, RowPlace[] rows) =>
        rows.DistinctBy(row => row.Name).Count() == rows.Length
            ? Array.ConvertAll(rows, row => row.Name)
            : Array.ConvertAll(rows, row => table.Feed.Locate(row.Position));

    /// <summary>Only the rows whose key repeats are compared. They are mostly few, and comparing wide rows takes much memory.</summary>
    private LoadedTable WithoutIdenticalRows(LoadedTable table, FunctionalDependency key)
    {
        if (engine.Store(new Repeated(LeftSide(table, key, []))) is not (var repeated, > 0))
        {
            return table;
        }

        var keyed = table.Rows.Project([.. key.Left.Select(column => table.Cell(column)), .. table.Rows.Fields]);
        var cells = keyed.Fields.Skip(key.Left.Count);
        var rows = Relation.Union([keyed.NotAmong(repeated).Project(cells), new Earliest(keyed.Among(repeated).Project(cells))]);
        return table with { Rows = engine.Store(rows).Table };
    }

    private void ReportNulls(LoadedTable table, Column column)
    {
        var rows = new Select([table.Rows], [new Presence(table.Cell(column), false)], [table.Position()]);
        _total += engine.Count(rows);
        string[] positions = [.. engine.Rows(new Ordered(rows, Room)).Select(row => row[0]!)];
        var places = engine.Locate(table, positions);
        foreach (var place in positions.Select(position => places[position].Name))
        {
            var message = $"{place}: {table.Table}.{column} is NOT NULL, but this row has no value.";
            _listed.Add(new KeyViolation(table.Table.Name, $"{column} NOT NULL", [], [place], message));
        }
    }

    private void Verify(LoadedTable table, FunctionalDependency dependency)
    {
        var width = dependency.Left.Count;
        Scalar[] right = [.. dependency.Right.Where(table.Has).Select(column => table.Cell(column))];

        // Identical rows are gone by now, so rows that share a key differ.
        var broken = new Repeated(dependency.Key is not null
            ? LeftSide(table, dependency, [])
            : LeftSide(table, dependency, right).Distinct().Leading(width));
        if (engine.Count(broken) == 0)
        {
            return;
        }

        _total += engine.Count(broken);
        var variants = new Earliest(LeftSide(table, dependency, [.. right, table.Position()]).Among(new Ordered(broken, Room)));
        var rows = engine.Rows(new Ordered(variants.Project([.. variants.Fields.Take(width), variants.Fields[^1]])));
        var runs = RowRun.Of(rows, width, MostRowsListed);
        var located = engine.Locate(table, runs.SelectMany(run => run.Rows).Select(row => row[^1]!));
        foreach (var run in runs)
        {
            string[] values = [.. run.Rows[0].Take(width).Cast<string>()];
            var places = NamesOf(table, [.. run.Rows.Select(row => located[row[^1]!])]);
            var shared = Wording.List(dependency.Left.Zip(values, (column, value) => $"{column} = {Wording.Quote(value)}"));
            var message = $"{table.Table} has {dependency}, but {Wording.Number(run.Count)} different rows have {shared}: {run.Abridge(places)}.";
            _listed.Add(new KeyViolation(table.Table.Name, dependency.ToString(), values, places, message));
        }
    }
}
