using System.Data;
using ShexExchange.Collections;
using ShexExchange.Relational;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// The catalog of SQL Server 2012 and later, of Synapse and of Babelfish. A query that names a view or a column which
/// the server lacks would fail whole, so the server is first asked what it has.
/// </summary>
internal sealed class SqlServerCatalog(DatabaseSession session) : ICatalogReader
{
    private const string About = """
        SELECT SCHEMA_NAME() AS default_schema, CASE WHEN 'a' = 'A' THEN 1 ELSE 0 END AS ignores_case,
               CONVERT(int, SERVERPROPERTY('EngineEdition')) AS edition,
               CASE WHEN SERVERPROPERTY('Babelfish') IS NULL THEN 0 ELSE 1 END AS is_babelfish,
               CASE WHEN OBJECT_ID('sys.security_predicates') IS NULL THEN 0 ELSE 1 END AS has_policies,
               CASE WHEN OBJECT_ID('sys.synonyms') IS NULL THEN 0 ELSE 1 END AS has_synonyms,
               HAS_PERMS_BY_NAME('sys.sql_expression_dependencies', 'OBJECT', 'SELECT') AS shows_dependencies
        """;

    private const string CatalogColumns = "SELECT TOP (0) * FROM sys.columns CROSS JOIN sys.tables";

    private const string Synonyms =
        "SELECT name AS table_name, SCHEMA_NAME(schema_id) AS table_schema FROM sys.synonyms";

    private const string FilteredTables = """
        SELECT p.target_object_id AS object_id
        FROM sys.security_predicates AS p
        JOIN sys.security_policies AS policy ON policy.object_id = p.object_id
        WHERE policy.is_enabled = 1 AND p.predicate_type = 0
        """;

    private const string ViewSources = """
        SELECT d.referencing_id AS view_id, d.referenced_id AS source_id
        FROM sys.sql_expression_dependencies AS d
        JOIN sys.views AS v ON v.object_id = d.referencing_id
        WHERE d.referencing_class = 1 AND d.referenced_class = 1
        """;

    private CatalogRow Server => field ??= Query(About)[0];

    /// <summary>Editions 6 and 11 are Synapse and Fabric, which enforce no key.</summary>
    private string EditionFlaw => Server["edition"] is "6" or "11" ? $"'{Unreliable.NotEnforced}'" : "NULL";

    /// <summary>Babelfish shows every index as unfiltered, and every foreign key as trusted.</summary>
    private string IsBabelfish => Server.Is("is_babelfish") ? "1 = 1" : "1 = 0";

    /// <summary>A filter that the user may not see could be any.</summary>
    private string Keys => $"""
        SELECT s.name AS table_schema, o.name AS table_name, i.name AS constraint_name,
               CASE WHEN i.is_primary_key = 1 THEN 'PrimaryKey' ELSE 'Unique' END AS kind,
               CASE WHEN i.is_disabled = 1 THEN '{Unreliable.Disabled}'
                    WHEN {IsBabelfish} AND i.is_primary_key = 0 AND i.is_unique_constraint = 0
                        THEN '{Unreliable.NotShown}'
                    ELSE {EditionFlaw} END AS flaw,
               CASE WHEN i.has_filter = 1 THEN COALESCE(i.filter_definition, N'1 = 0') END AS index_filter,
               c.name AS column_name
        FROM sys.indexes AS i
        JOIN sys.objects AS o ON o.object_id = i.object_id
        JOIN sys.schemas AS s ON s.schema_id = o.schema_id
        JOIN sys.index_columns AS part
            ON part.object_id = i.object_id AND part.index_id = i.index_id AND part.key_ordinal > 0
        LEFT JOIN sys.columns AS c ON c.object_id = part.object_id AND c.column_id = part.column_id
        WHERE i.is_unique = 1 AND i.is_hypothetical = 0 AND o.is_ms_shipped = 0
        ORDER BY i.object_id, i.index_id, part.key_ordinal
        """;

    private string ForeignKeys => $"""
        SELECT s.name AS table_schema, o.name AS table_name, k.name AS constraint_name, 'ForeignKey' AS kind,
               CASE WHEN k.is_disabled = 1 THEN '{Unreliable.Disabled}'
                    WHEN k.is_not_trusted = 1 THEN '{Unreliable.NotValidated}'
                    WHEN {IsBabelfish} THEN '{Unreliable.NotShown}'
                    ELSE {EditionFlaw} END AS flaw,
               c.name AS column_name, ps.name AS parent_schema, p.name AS parent_name, pc.name AS parent_column
        FROM sys.foreign_keys AS k
        JOIN sys.objects AS o ON o.object_id = k.parent_object_id
        JOIN sys.schemas AS s ON s.schema_id = o.schema_id
        JOIN sys.objects AS p ON p.object_id = k.referenced_object_id
        JOIN sys.schemas AS ps ON ps.schema_id = p.schema_id
        JOIN sys.foreign_key_columns AS part ON part.constraint_object_id = k.object_id
        LEFT JOIN sys.columns AS c ON c.object_id = part.parent_object_id AND c.column_id = part.parent_column_id
        LEFT JOIN sys.columns AS pc
            ON pc.object_id = part.referenced_object_id AND pc.column_id = part.referenced_column_id
        ORDER BY k.object_id, part.constraint_column_id
        """;

    public SearchPath ReadSearchPath() =>
        new([.. new[] { Server["default_schema"], "dbo" }.OfType<string>().Distinct()], Server.Is("ignores_case"));

    public IEnumerable<CatalogTable> ReadTables()
    {
        var filtered = FilteredObjects();
        var rows = Query(Columns(KnownColumns()));
        var hiding = rows.Where(row => filtered.Contains(row["object_id"])).Select(row => row.Table).ToHashSet();
        return CatalogRow.Tables(rows, row => row["collation_name"] is { } name ? Collation.OfSqlServer(name) : null)
            .Select(table => table with { HidesRows = hiding.Contains(table.Name) });
    }

    public IEnumerable<QualifiedName> ReadSynonyms() =>
        Server.Is("has_synonyms") ? Query(Synonyms).Select(row => row.Table) : [];

    public IEnumerable<CatalogConstraint> ReadConstraints() =>
        CatalogRow.Constraints([.. Query(Keys), .. Query(ForeignKeys)]);

    /// <summary>
    /// An alias type, whose id is above 255, gives way to its base type; 240 is the base of all CLR types. A view's
    /// nullability is recorded when it is made, and goes stale. A temporal or ledger type of 1 is a history table.
    /// </summary>
    private static string Columns(HashSet<string> known)
    {
        return $"""
            SELECT s.name AS table_schema, o.name AS table_name, o.object_id,
                   CASE WHEN o.type = 'V' THEN 'View' ELSE 'Table' END AS kind,
                   {AnyOf("b.temporal_type = 1", "b.ledger_type = 1", "b.is_dropped_ledger_table = 1")} AS is_internal,
                   c.name AS column_name, c.collation_name,
                   t.name + CASE
                       WHEN t.name IN ('varchar', 'nvarchar', 'varbinary') AND c.max_length = -1 THEN '(max)'
                       WHEN t.name IN ('char', 'varchar', 'binary', 'varbinary') THEN CONCAT('(', c.max_length, ')')
                       WHEN t.name IN ('nchar', 'nvarchar') THEN CONCAT('(', c.max_length / 2, ')')
                       WHEN t.name IN ('decimal', 'numeric') THEN CONCAT('(', c.[precision], ',', c.scale, ')')
                       ELSE '' END AS type_name,
                   CASE WHEN c.is_nullable = 0 AND o.type = 'U' THEN 1 ELSE 0 END AS is_not_null,
                   {AnyOf("c.is_masked = 1")} AS is_masked,
                   {AnyOf("c.encryption_type > 0")} AS is_encrypted,
                   {AnyOf("c.is_hidden = 1", "c.graph_type > 0", "c.is_dropped_ledger_column = 1")} AS is_hidden
            FROM sys.objects AS o
            JOIN sys.schemas AS s ON s.schema_id = o.schema_id
            JOIN sys.columns AS c ON c.object_id = o.object_id
            LEFT JOIN sys.tables AS b ON b.object_id = o.object_id
            LEFT JOIN sys.types AS t ON t.user_type_id =
                CASE WHEN c.user_type_id > 255 AND c.system_type_id <> 240 THEN c.system_type_id ELSE c.user_type_id END
            WHERE o.type IN ('U', 'V') AND o.is_ms_shipped = 0
            ORDER BY s.name, o.name, c.column_id
            """;

        // Each test begins with a column, and is left out where the server lacks that.
        string AnyOf(params string[] tests)
        {
            var possible = tests.Where(test => known.Contains(test.Split('.', ' ')[1])).DefaultIfEmpty("1 = 0");
            return $"CASE WHEN {string.Join(" OR ", possible)} THEN 1 ELSE 0 END";
        }
    }

    private HashSet<string> KnownColumns()
    {
        HashSet<string> names = [];
        session.Read(
            CatalogColumns,
            CommandBehavior.Default,
            result => names.UnionWith(Enumerable.Range(0, result.FieldCount).Select(result.GetName)));
        return names;
    }

    /// <summary>The ids of what has a filter predicate, and of the views that read those, however indirectly.</summary>
    private HashSet<string?> FilteredObjects()
    {
        var filtered = Server.Is("has_policies") ? Query(FilteredTables).ConvertAll(row => row["object_id"]) : [];
        var sources = filtered.Count > 0 && Server.Is("shows_dependencies") ? Query(ViewSources) : [];
        var readers = sources.ToLookup(row => row["source_id"], row => row["view_id"]);
        return [.. Closure.Of(filtered, id => readers[id])];
    }

    private List<CatalogRow> Query(string sql) => CatalogRow.Query(session, sql);
}
