using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>
/// A view, or a table that is made from a query. Neither has a key or a NOT NULL of its own, so a query that cannot be
/// seen through costs no guarantee. It only leaves the table open: later statements may name more of its columns.
/// </summary>
internal static class SelectedTable
{
    /// <param name="definition">What follows the view's name.</param>
    public static void CreateView(SchemaChanges changes, QualifiedName name, SqlCursor definition)
    {
        if (changes.Draft.Find(name) is { IsView: true } old)
        {
            changes.DropTable(old);
        }

        var (location, sources) = (definition.Location, TablesNamedIn(definition.Copy(), changes.Draft).ToList());
        var columns = ColumnsOf(definition, changes.Draft);
        var view = new DraftTable(name, changes.Draft.Names)
        {
            IsView = true,
            IsOpen = true,
            MayHaveMoreColumns = MayBeMore(columns),
            Location = location,
            Sources = sources,
        };
        Create(changes, view, columns);
    }

    /// <summary>The columns that follow a name: perhaps a list of their names, then <c>AS</c> and a query.</summary>
    public static List<DraftColumn> ColumnsOf(SqlCursor definition, SchemaDraft draft)
    {
        var names = definition.At("(") ? definition.Group().Items().ConvertAll(item => item.Name()) : [];
        definition.Until("AS");
        definition.Expect("AS");
        var hasStar = definition.Has("*");
        var selected = QueryColumns.Of(definition, draft);

        // An unnamed column from a star stands for any number.
        var isAligned = selected.Count >= names.Count && !(hasStar && selected.Exists(column => column.Name == ""));
        return names.Count == 0 || isAligned
            ? [.. selected.Select((column, i) => i < names.Count ? column.Selected(names[i]) : column)]
            : [.. names.Append("").Select(name => DraftColumn.Computed(name))];
    }

    public static void CreateTable(
        SchemaChanges changes, QualifiedName name, List<DraftColumn> columns, SourceLocation location)
    {
        var table = new DraftTable(name, changes.Draft.Names) { IsOpen = MayBeMore(columns), Location = location };
        Create(changes, table, columns.ConvertAll(column =>
        {
            var (type, collation) = changes.Draft.Dialect.OfSelected(column.Type, column.Collation);
            return new DraftColumn(column.Name, type) { Collation = collation };
        }));
    }

    private static bool MayBeMore(List<DraftColumn> columns) =>
        columns.Count == 0 || columns.Exists(column => column.Name == "");

    private static void Create(SchemaChanges changes, DraftTable table, List<DraftColumn> columns)
    {
        changes.CreateTable(table);
        changes.CopyColumns(table, columns.Where(column => column.Name != ""));
    }

    /// <summary>A column may have the name of a table, so this may be more than the query reads.</summary>
    private static IEnumerable<DraftTable> TablesNamedIn(SqlCursor query, SchemaDraft draft)
    {
        while (!query.AtEnd)
        {
            if (query.TryQualifiedName() is not { } name)
            {
                query.Next();
            }
            else if (draft.Find(name) is { } table)
            {
                yield return table;
            }
        }
    }
}
