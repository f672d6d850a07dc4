using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// Works out what a database's keys make true of a query's rows. It goes from the tables outward: each source, join and
/// <c>SELECT</c> gives a <see cref="RowSet"/> and adds to the <see cref="Implications"/>. A part that is not understood
/// adds nothing, and so costs only the keys that would pass through it.
/// </summary>
internal sealed class QueryInference
{
    /// <summary>A common table is followed anew for each use, which can double the work at each level.</summary>
    private const int MostValues = 20_000;

    private readonly RelationalSchema _database;
    private int _depth;

    public QueryInference(RelationalSchema database) => (_database, Reads) = (database, new ReadLog(Implications));

    public SourceDialect Dialect => SourceDialect.Of(_database.Dialect);

    public Implications Implications { get; } = new();

    public ReadLog Reads { get; }

    /// <summary>Each use of a table. The <see cref="QueryValue.Origin"/>s are cells of these.</summary>
    public List<Atom> Atoms { get; } = [];

    /// <summary>Each condition on rows, as a rule would have it. Null for one that is beyond a rule.</summary>
    public List<Condition?> Conditions { get; } = [];

    /// <summary>Whether the query has proved too large, so that no more of it is followed.</summary>
    public bool IsSpent => Implications.Now.Values > MostValues;

    public RowSet RowsOf(QuerySyntax query)
    {
        var run = Implications.NewValue();
        Implications.Add(run.Same);
        return RowsOf(query, new Surroundings(run));
    }

    public RowSet RowsOf(QuerySyntax query, Surroundings around) => Nested(() => query switch
    {
        WithQuery common => RowsOf(common.Body, Declared(common, around)),
        CompoundQuery compound => Combined([.. compound.Branches.Select(branch => RowsOf(branch, around))]),
        SelectQuery { IsDiverted: false } select => new SelectInference(this, select, around).Rows(),
        SelectQuery or UnreadQuery => Unknown(),
        _ => throw new UnreachableException(),
    });

    /// <summary>The rows of a common table, or else of a table or a view.</summary>
    public RowSet RowsOf(WrittenName written, Surroundings around)
    {
        var name = written.In(Dialect);
        var (common, itsAround) = around.CommonTables.FirstOrDefault(each =>
            name.Parts is [var only] && only.Equals(each.Table.Name.Text, StringComparison.OrdinalIgnoreCase));
        if (common is null)
        {
            return _database.Find(name) is { } table ? RowsOf(table) : Unknown();
        }

        var mayMeanTable = Dialect.StoredName(common.Name) != name.Last && _database.Resolve(name).Count > 0;
        return itsAround is null || mayMeanTable
            ? Unknown()
            : Renamed(RowsOf(common.Query, itsAround with { Run = around.Run }), common.ColumnNames);
    }

    /// <summary>Follows a part that lies inside another, unless the query is too deep or too large.</summary>
    public RowSet Nested(Func<RowSet> follow)
    {
        var start = Implications.Now;
        var rows = ++_depth > Limit.Nesting.Most || IsSpent ? Unknown() : follow();
        _depth--;
        Implications.Confine(start);
        return rows;
    }

    /// <summary>Rows that may have any columns, and may depend on anything.</summary>
    public RowSet Unknown()
    {
        Reads.Add(null);
        return new RowSet(Implications.NewValue(), []) { IsOpen = true, IsObscure = true };
    }

    /// <summary>Other rows with columns of the same names and types, of which nothing more is known.</summary>
    public RowSet Forgotten(RowSet rows) => WithNewValues(rows with { IsObscure = true }, column => column.Value.Type);

    /// <summary>The rows with new names for their first columns.</summary>
    public RowSet Renamed(RowSet rows, IReadOnlyList<SqlToken> names)
    {
        if (names.Count == 0)
        {
            return rows;
        }

        if (rows.IsOrdered && names.Count <= rows.Columns.Count)
        {
            var renamed = rows.Columns.Select((each, i) => i < names.Count ? each with { Name = names[i].Text } : each);
            return rows with { Columns = [.. renamed] };
        }

        var unplaced = Unknown();
        return unplaced with
        {
            Columns = [.. names.Select(name => new RowColumn(name.Text, Implications.NewValueIn(unplaced.Row)))],
        };
    }

    /// <summary>
    /// Each common table sees those before it. Dialects differ on whether it sees the later ones, and one that reads
    /// itself is recursive, so such a name is not followed. Without <c>RECURSIVE</c>, its own name is either a table's
    /// or stands in a <c>UNION</c>, of which no key is kept.
    /// </summary>
    private static Surroundings Declared(WithQuery query, Surroundings around)
    {
        foreach (var (place, table) in query.Tables.Index())
        {
            var unfollowed = query.Tables.Skip(query.SaysRecursive ? place : place + 1);
            var own = around with
            {
                CommonTables = unfollowed.Aggregate(around.CommonTables, (seen, each) => seen.Push((each, null))),
            };
            around = around with { CommonTables = around.CommonTables.Push((table, own)) };
        }

        return around;
    }

    /// <summary>
    /// The server converts the branches to common types, and two of them may repeat each other's keys.
    /// </summary>
    private RowSet Combined(RowSet[] branches) => WithNewValues(
        branches[0] with { IsOpen = branches.Any(branch => branch.IsOpen), IsObscure = true }, _ => null);

    private RowSet RowsOf(Table table)
    {
        var (atom, row) = (Atoms.Count, Implications.NewValue());
        Atoms.Add(new Atom(table));
        var values = table.Columns.ToDictionary(
            column => column, column => Implications.NewValueIn(row, column.ColumnType, new Variable(atom, column)));
        foreach (var column in table.Columns.Where(column => !column.IsNullable))
        {
            Implications.Add(values[column].Present);
        }

        foreach (var (left, right, key) in table.Dependencies)
        {
            var premises = left.Select(column => values[column]).SelectMany(value =>
                new[] { value.Present, key is { UsesColumnCollations: true } ? value.Equal : value.Same });
            foreach (var determined in key is null ? right.Select(column => values[column]) : [row])
            {
                Implications.Add(determined.Same, premises);
            }
        }

        var columns = table.Columns
            .Select(own => new RowColumn(own.Name, values[own]) { Source = table.QualifiedName });
        return new RowSet(row, [.. columns]) { IsOpen = table.MayHaveMoreColumns };
    }

    private RowSet WithNewValues(RowSet rows, Func<RowColumn, ColumnType?> typeOf)
    {
        var row = Implications.NewValue();
        var columns = rows.Columns.Select(column => column.Value.IsVolatile
            ? column
            : column with { Value = Implications.NewValueIn(row, typeOf(column)) });
        return rows with { Row = row, Columns = [.. columns] };
    }
}
