using System.Data.Common;
using ShexExchange.Relational;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Drivers;

/// <summary>SQLite's catalog. Collations, index filters and modules are only in the text of each definition.</summary>
internal sealed class SqliteCatalog(DatabaseSession session) : ICatalogReader
{
    /// <summary>A virtual table has no page of its own, and SQLite enforces nothing that it declares.</summary>
    private const string Relations = """
        SELECT name AS table_name, sql,
               CASE WHEN type = 'view' THEN 'View' WHEN rootpage > 0 THEN 'Table' ELSE 'Foreign' END AS kind
        FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite\_%' ESCAPE '\'
        """;

    private const string Tables = "(SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0)";

    private const string PrimaryKeys = $"""
        SELECT t.name AS table_name, 'PrimaryKey' AS kind, c.name AS column_name,
               (SELECT x.coll FROM pragma_index_list(t.name, 'main') AS i, pragma_index_xinfo(i.name, 'main') AS x
                WHERE i.origin = 'pk' AND x.key AND x.cid = c.cid) AS collation_name
        FROM {Tables} AS t, pragma_table_xinfo(t.name, 'main') AS c
        WHERE c.pk > 0
        ORDER BY t.name, c.pk
        """;

    private const string UniqueIndexes = $"""
        SELECT t.name AS table_name, 'Unique' AS kind, i.name AS constraint_name,
               c.name AS column_name, c.coll AS collation_name,
               (SELECT sql FROM sqlite_master WHERE type = 'index' AND name = i.name AND i.partial) AS index_filter
        FROM {Tables} AS t, pragma_index_list(t.name, 'main') AS i, pragma_index_xinfo(i.name, 'main') AS c
        WHERE i."unique" AND i.origin <> 'pk' AND c.key
        ORDER BY t.name, i.name, c.seqno
        """;

    private const string ForeignKeys = $"""
        SELECT t.name AS table_name, 'ForeignKey' AS kind, k.id AS constraint_name, k."from" AS column_name,
               k."table" AS parent_name, k."to" AS parent_column
        FROM {Tables} AS t, pragma_foreign_key_list(t.name, 'main') AS k
        ORDER BY t.name, k.id DESC, k.seq
        """;

    private static readonly Collation Binary = Collation.OfSqlite("BINARY");

    /// <summary>The collations that columns state, by table and column.</summary>
    private readonly Dictionary<(string Table, string? Column), Collation> _collations = [];

    public SearchPath ReadSearchPath() => SearchPath.None;

    public IEnumerable<CatalogTable> ReadTables()
    {
        var relations = Query(Relations);
        var shadows = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var relation in relations)
        {
            var definition = relation["sql"]!;
            if (relation["kind"] == nameof(TableKind.Foreign))
            {
                shadows.UnionWith(VirtualTable.Read(Parse(definition)).ShadowsOf(relation.Table.Last));
            }
            else if (relation["kind"] == nameof(TableKind.Table) && MayCollate(definition))
            {
                NoteCollations(relation.Table.Last, Parse(definition));
            }
        }

        var ofViews = relations.Exists(relation => MayCollate(relation["sql"]!)) ? Collation.Unknown : Binary;
        var tables = CatalogRow.Tables(
            relations.SelectMany(ColumnsOf), row => row["kind"] == nameof(TableKind.View) ? ofViews : CollationOf(row));
        return tables.Select(table => table with { IsInternal = shadows.Contains(table.Name.Last) });
    }

    public IEnumerable<CatalogConstraint> ReadConstraints()
    {
        List<CatalogRow> parts = [.. Query(PrimaryKeys), .. Query(UniqueIndexes), .. Query(ForeignKeys)];
        var comparedOtherwise = parts
            .Where(part => part["collation_name"] is { } name && Collation.OfSqlite(name) != CollationOf(part))
            .Select(part => (part.Table, part["constraint_name"]))
            .ToHashSet();
        return CatalogRow.Constraints(parts).Select(constraint => constraint with
        {
            Filter = constraint.Filter is { } index ? FilterOf(Parse(index)) : null,
            UsesColumnCollations = !comparedOtherwise.Contains((constraint.Table, constraint.Name)),
        });
    }

    private static bool MayCollate(string definition) =>
        definition.Contains("COLLATE", StringComparison.OrdinalIgnoreCase);

    private static SqlCursor Parse(string sql) => SqlCursor.Over(SqlText.Of(sql, SqliteDialect.Instance));

    private static string FilterOf(SqlCursor createIndex)
    {
        createIndex.Until("WHERE");
        createIndex.Next();
        return createIndex.Span.Text;
    }

    private void NoteCollations(string table, SqlCursor createTable)
    {
        createTable.Until("(");
        foreach (var element in createTable.Group().Items().Where(element => element.Has("COLLATE")))
        {
            var column = element.Name();
            for (element.Until("COLLATE"); element.Accept("COLLATE"); element.Until("COLLATE"))
            {
                _collations[(table, column)] = Collation.OfSqlite(element.Name());
            }
        }
    }

    private Collation CollationOf(CatalogRow row) =>
        _collations.GetValueOrDefault((row.Table.Last, row["column_name"]), Binary);

    /// <summary>
    /// A primary key allows NULL, unless it is the row id, which is the one that needs no index. A virtual table's
    /// hidden columns are its module's arguments, and hold no data.
    /// </summary>
    private List<CatalogRow> ColumnsOf(CatalogRow relation)
    {
        var name = $"'{relation.Table.Last.Replace("'", "''", StringComparison.Ordinal)}'";
        try
        {
            return Query($"""
                SELECT {name} AS table_name, '{relation["kind"]}' AS kind, name AS column_name, type AS type_name,
                       "notnull" OR (pk > 0 AND NOT EXISTS (
                           SELECT 1 FROM pragma_index_list({name}, 'main') WHERE origin = 'pk')) AS is_not_null
                FROM pragma_table_xinfo({name}, 'main') WHERE hidden <> 1 ORDER BY cid
                """);
        }
        catch (DbException error) when (error.Message.Contains("no such", StringComparison.Ordinal))
        {
            // A view of a dropped table, or a virtual table whose module is not loaded, must not hide the other tables.
            return [];
        }
    }

    private List<CatalogRow> Query(string sql) => CatalogRow.Query(session, sql);
}
