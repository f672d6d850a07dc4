using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Languages;
using ShexExchange.Relational;

namespace ShexExchange.Compiling;

/// <summary>One of the setting's tables, as the rules read it: with its identical rows merged.</summary>
internal sealed class InputTable(Source source, Named rows)
{
    private readonly Dictionary<Column, Field> _cells = source.Read.Zip(source.Fields).ToDictionary();

    public Table Table => source.Table;

    public Source Source => source;

    public Named Rows => rows;

    /// <summary>Whether its values that do not fit are left out, and are no error.</summary>
    public bool OmitsInvalid => InvalidMarks.In(Table) is not null;

    /// <summary>The same rows with their ids, for explaining a fault.</summary>
    public Relation Traced => WithCopiesMerged(source.WithRowIds());

    /// <summary>The tables that the rules read, in the order of their declarations.</summary>
    public static IReadOnlyList<Source> SourcesOf(RelationalSchema schema, Dictionary<Table, HashSet<Column>> used) =>
        [.. schema.Tables.Where(used.ContainsKey).Select(table => SourceOf(table, used[table]))];

    public static Relation WithCopiesMerged(Source source)
    {
        var keys =
            source.Table.Keys.Select(key => (ValueList<Field>)[.. key.Columns.Distinct().Select(source.FieldOf)]);
        return source.Table.Keys.Count == 0 ? source : new MergedCopies(source, [.. keys]);
    }

    public bool Has(Column column) => _cells.ContainsKey(column);

    public Field Cell(Column column) => _cells[column];

    /// <summary>The test of whether a row's value in the column is invalid. Null if none can be.</summary>
    public Expression? IsInvalid(Column column) => InvalidMarks.In(Table) is { } marks && column.IsNullable
        ? new IsMarkedInvalid(column).Of(Cell(marks))
        : null;

    /// <summary>The rows that have no NULL in these columns, once NOT NULL has been verified.</summary>
    public Select Having(IEnumerable<Column> columns, bool traced = false) =>
        (traced ? Traced : rows).Having(columns.Where(column => column.IsNullable).Select(Cell));

    /// <summary>Reads the given columns, those that its keys and dependencies name, and any marks.</summary>
    private static Source SourceOf(Table table, HashSet<Column> used)
    {
        var constrained = table.Dependencies.SelectMany(dependency =>
            dependency.Key is null ? dependency.Left.Concat(dependency.Right) : dependency.Left);
        var marks = table.Columns.Where(column => column.HoldsInvalidMarks);
        ValueList<Column> read = [.. table.Columns.Intersect(used.Concat(constrained).Concat(marks))];
        var names = new DistinctNames(Source.RowId.Name);
        return new Source(table, read, [.. read.Select(column => new Field(names.Claim(column.Name), column.Kind))]);
    }
}
