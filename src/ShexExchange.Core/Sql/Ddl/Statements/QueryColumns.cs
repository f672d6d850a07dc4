using System.Diagnostics;

namespace ShexExchange.Sql;

/// <summary>
/// Finds a query's columns from its text, in any dialect. A column has a type only where it is a table's column or a
/// cast. One whose name the text does not show has an empty name.
/// </summary>
internal sealed class QueryColumns(SchemaDraft draft, SourceDialect dialect)
{
    private readonly HashSet<string> _commonTables = new(draft.Names);

    public static List<DraftColumn> Of(SqlCursor query, SchemaDraft draft) =>
        [.. new QueryColumns(draft, query.Sql.Dialect).ColumnsOf(QueryParser.Parse(query))];

    private static IEnumerable<DraftColumn> AllOf(DraftTable? table) =>
    [
        .. (table?.Columns ?? []).Where(column => !column.IsHidden).Select(column => column.Selected(column.Name)),
        .. table is { MayHaveMoreColumns: false } ? [] : new[] { DraftColumn.Computed("") },
    ];

    private IEnumerable<DraftColumn> ColumnsOf(QuerySyntax query)
    {
        switch (query)
        {
            case WithQuery common:
                _commonTables.UnionWith(common.Tables.Select(table => dialect.StoredName(table.Name)));
                return ColumnsOf(common.Body);
            case CompoundQuery { Branches: [var only] }:
                return ColumnsOf(only);
            case CompoundQuery compound:
                // The branches of a UNION may differ in type, and the server then picks the wider.
                return ColumnsOf(compound.Branches[0]).Select(column => DraftColumn.Computed(column.Name));
            case SelectQuery select:
                Source[] sources = [.. SourcesIn(select.From)];
                return select.Items.SelectMany(item => ColumnsOf(item, sources));
            case UnreadQuery:
                return [];
            default:
                throw new UnreachableException();
        }
    }

    private IEnumerable<Source> SourcesIn(IEnumerable<SqlJoin> joins) => joins.Select(join => join.Source)
        .SelectMany(source => source is JoinedSource nested ? SourcesIn(nested.Joins) : SourcesOf(source));

    private IEnumerable<Source> SourcesOf(SqlSource source)
    {
        var name = (source as NamedSource)?.Name.In(dialect);
        var isTable = name is { Parts.Count: <= 2 } && source.ColumnNames is []
            && !(name.Parts is [var only] && _commonTables.Contains(only));
        var alias = source.Alias is { } written ? dialect.StoredName(written) : name?.Last ?? "";
        yield return new Source(alias, isTable ? draft.Find(name!) : null);
        if (source.Suffix == SourceSuffix.Pivot)
        {
            yield return new Source("", null);
        }
    }

    private IEnumerable<DraftColumn> ColumnsOf(SelectItem item, Source[] sources) => item switch
    {
        StarItem star => TablesCalled(star.Source, sources).DefaultIfEmpty().SelectMany(AllOf),
        ValueItem value => [ColumnOf(value, sources)],
        _ => throw new UnreachableException(),
    };

    private DraftColumn ColumnOf(ValueItem item, Source[] sources)
    {
        // PostgreSQL names a cast after the column that it is of.
        var written = item.Name ?? (item.Value is SqlCast { Word: "::", Parts: [SqlColumn of] } ? of.Name.Last : null);
        var name = written is { } token ? dialect.StoredName(token) : "";
        return item.Value switch
        {
            SqlColumn column when ColumnsCalled(column.Name, sources) is [var only] => only.Selected(name),
            SqlCast cast => DraftColumn.Computed(name, TableBody.ReadType(cast.Type.Copy())),
            _ => DraftColumn.Computed(name),
        };
    }

    private DraftColumn[] ColumnsCalled(WrittenName name, Source[] sources) =>
    [
        .. TablesCalled(name.Qualifier, sources).Select(table => table?.FindColumn(dialect.StoredName(name.Last)))
            .OfType<DraftColumn>(),
    ];

    /// <summary>The sources with this alias, or all of them, with null for each that is no known table.</summary>
    private IEnumerable<DraftTable?> TablesCalled(WrittenName? alias, Source[] sources) => sources
        .Where(source => alias is null || draft.Names.Equals(source.Alias, dialect.StoredName(alias.Last)))
        .Select(source => source.Table);

    private sealed record Source(string Alias, DraftTable? Table);
}
