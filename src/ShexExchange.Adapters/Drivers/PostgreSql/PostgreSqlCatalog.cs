using ShexExchange.Relational;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Drivers;

internal sealed class PostgreSqlCatalog(DatabaseSession session) : ICatalogReader
{
    private const string Relations = """
        relation AS (
            SELECT c.oid, n.nspname::text AS schema, c.relname::text AS name, c.relkind, c.relispartition
            FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f')
              AND n.nspname <> 'information_schema' AND left(n.nspname, 3) <> 'pg_')
        """;

    /// <summary>A domain gives way to its base type, which may be another domain.</summary>
    private const string Domains = """
        domain (oid, base, modifier, is_final) AS (
            SELECT d.oid, d.typbasetype, d.typtypmod, b.typtype <> 'd'
            FROM pg_catalog.pg_type d JOIN pg_catalog.pg_type b ON b.oid = d.typbasetype WHERE d.typtype = 'd'
            UNION ALL
            SELECT domain.oid, d.typbasetype, d.typtypmod, b.typtype <> 'd'
            FROM domain
            JOIN pg_catalog.pg_type d ON d.oid = domain.base
            JOIN pg_catalog.pg_type b ON b.oid = d.typbasetype
            WHERE NOT domain.is_final)
        """;

    /// <summary>A view reads its tables with its owner's rights, unless it is made with security_invoker.</summary>
    private const string FilteredViews = """
        reads AS (
            SELECT DISTINCT w.ev_class AS view, d.refobjid AS source
            FROM pg_catalog.pg_rewrite w
            JOIN pg_catalog.pg_depend d ON d.classid = 'pg_catalog.pg_rewrite'::regclass AND d.objid = w.oid
            WHERE w.ev_type = '1' AND d.refclassid = 'pg_catalog.pg_class'::regclass),
        filtered (view) AS (
            SELECT v.oid
            FROM reads
            JOIN pg_catalog.pg_class t ON t.oid = reads.source AND t.relrowsecurity
            JOIN pg_catalog.pg_class v ON v.oid = reads.view
            JOIN pg_catalog.pg_roles owner ON owner.oid = v.relowner
            WHERE CASE
                WHEN (SELECT option_value::boolean FROM pg_catalog.pg_options_to_table(v.reloptions)
                      WHERE option_name = 'security_invoker') THEN pg_catalog.row_security_active(t.oid)
                WHEN owner.rolsuper OR owner.rolbypassrls THEN false
                ELSE t.relforcerowsecurity OR NOT pg_catalog.pg_has_role(owner.oid, t.relowner, 'USAGE') END
            UNION
            SELECT reads.view FROM reads JOIN filtered ON filtered.view = reads.source)
        """;

    /// <summary>
    /// Since version 18, a NOT NULL may be NOT VALID. Before version 12, all collations were deterministic and had no
    /// column that says so.
    /// </summary>
    private const string Columns = $"""
        WITH RECURSIVE {Relations}, {Domains}, {FilteredViews},
        collated AS (
            SELECT c.oid, pg_catalog.to_jsonb(c) ->> 'collisdeterministic' IS DISTINCT FROM 'false' AS is_exact,
                   CASE WHEN n.nspname IN ('pg_catalog', 'public') THEN '' ELSE n.nspname || '.' END || c.collname
                       AS name
            FROM pg_catalog.pg_collation c JOIN pg_catalog.pg_namespace n ON n.oid = c.collnamespace
            WHERE c.oid IN (SELECT attcollation FROM pg_catalog.pg_attribute))
        SELECT r.schema AS table_schema, r.name AS table_name,
               CASE WHEN r.relkind IN ('v', 'm') THEN 'View' WHEN r.relkind = 'f' THEN 'Foreign' ELSE 'Table' END
                   AS kind,
               (pg_catalog.row_security_active(r.oid) OR r.oid IN (SELECT view FROM filtered))::integer AS hides_rows,
               a.attname::text AS column_name,
               pg_catalog.format_type(coalesce(domain.base, a.atttypid), coalesce(domain.modifier, a.atttypmod))
                   AS type_name,
               collated.name AS collation_name, collated.is_exact::integer AS is_exact,
               (a.attnotnull AND NOT EXISTS (
                   SELECT FROM pg_catalog.pg_constraint k
                   WHERE k.conrelid = r.oid AND k.contype = 'n' AND NOT k.convalidated AND a.attnum = ANY (k.conkey))
               )::integer AS is_not_null
        FROM relation r
        JOIN pg_catalog.pg_attribute a ON a.attrelid = r.oid AND a.attnum > 0 AND NOT a.attisdropped
        LEFT JOIN domain ON domain.oid = a.atttypid AND domain.is_final
        LEFT JOIN collated ON collated.oid = a.attcollation
        ORDER BY r.schema COLLATE "C", r.name COLLATE "C", a.attnum
        """;

    /// <summary>
    /// An index is not valid after a failed concurrent build, or while a partition lacks it. An operator class may be
    /// the default of another type than the column's, as that of text is on a citext.
    /// </summary>
    private const string Keys = $"""
        WITH RECURSIVE {Relations}, {Domains}
        SELECT r.schema AS table_schema, r.name AS table_name, c.relname::text AS constraint_name,
               CASE WHEN i.indisprimary THEN 'PrimaryKey' ELSE 'Unique' END AS kind,
               CASE WHEN NOT i.indisvalid THEN '{Unreliable.NotValidated}'
                    WHEN i.indisexclusion THEN '{Unreliable.Overlaps}'
                    WHEN NOT i.indimmediate THEN '{Unreliable.Deferrable}' END AS flaw,
               pg_catalog.pg_get_expr(i.indpred, i.indrelid) AS index_filter, a.attname::text AS column_name,
               (part.collation_id <> a.attcollation OR NOT used.opcdefault OR EXISTS (
                   SELECT FROM pg_catalog.pg_opclass own
                   WHERE own.opcdefault AND own.opcmethod = used.opcmethod AND own.oid <> used.oid
                     AND own.opcintype = coalesce(domain.base, a.atttypid))
               )::integer AS compares_otherwise
        FROM relation r
        JOIN pg_catalog.pg_index i ON i.indrelid = r.oid AND i.indisunique
        JOIN pg_catalog.pg_class c ON c.oid = i.indexrelid
        JOIN LATERAL unnest(i.indkey::smallint[], i.indcollation::oid[], i.indclass::oid[])
            WITH ORDINALITY AS part (number, collation_id, class_id, place) ON part.place <= i.indnkeyatts
        JOIN pg_catalog.pg_opclass used ON used.oid = part.class_id
        LEFT JOIN pg_catalog.pg_attribute a ON a.attrelid = r.oid AND a.attnum = part.number
        LEFT JOIN domain ON domain.oid = a.atttypid AND domain.is_final
        ORDER BY 1, 2, 3, part.place
        """;

    /// <summary>One into a partitioned table has a copy for each partition, which alone does not hold.</summary>
    private const string ForeignKeys = $"""
        WITH {Relations}
        SELECT r.schema AS table_schema, r.name AS table_name, k.conname::text AS constraint_name, 'ForeignKey' AS kind,
               CASE WHEN NOT k.convalidated THEN '{Unreliable.NotValidated}'
                    WHEN EXISTS (SELECT FROM pg_catalog.pg_trigger t
                                 WHERE t.tgconstraint = k.oid AND t.tgenabled NOT IN ('O', 'A'))
                        THEN '{Unreliable.Disabled}'
                    WHEN EXISTS (SELECT FROM pg_catalog.pg_index i WHERE i.indexrelid = k.conindid AND i.indisexclusion)
                        THEN '{Unreliable.Overlaps}' END AS flaw,
               a.attname::text AS column_name,
               p.schema AS parent_schema, p.name AS parent_name, b.attname::text AS parent_column
        FROM relation r
        JOIN pg_catalog.pg_constraint k ON k.conrelid = r.oid AND k.contype = 'f'
        JOIN relation p ON p.oid = k.confrelid
        CROSS JOIN LATERAL unnest(k.conkey, k.confkey) WITH ORDINALITY AS part (own, referenced, place)
        JOIN pg_catalog.pg_attribute a ON a.attrelid = r.oid AND a.attnum = part.own
        JOIN pg_catalog.pg_attribute b ON b.attrelid = p.oid AND b.attnum = part.referenced
        WHERE NOT EXISTS (
            SELECT FROM pg_catalog.pg_constraint o WHERE o.oid = k.conparentid AND o.confrelid <> k.confrelid)
        ORDER BY 1, 2, 3, part.place
        """;

    private const string Inheritance = $"""
        WITH {Relations}
        SELECT r.schema AS table_schema, r.name AS table_name, p.schema AS parent_schema, p.name AS parent_name,
               r.relispartition::integer AS is_partition
        FROM relation r JOIN pg_catalog.pg_inherits h ON h.inhrelid = r.oid JOIN relation p ON p.oid = h.inhparent
        """;

    private const string Schemas = "SELECT unnest(pg_catalog.current_schemas(false))::text AS name";

    public SearchPath ReadSearchPath() => new([.. Query(Schemas).Select(row => row["name"]!)], IgnoresCase: false);

    public IEnumerable<CatalogTable> ReadTables() => CatalogRow.Tables(
        Query(Columns), row => row["collation_name"] is { } name ? new Collation(name, row.Is("is_exact")) : null);

    public IEnumerable<CatalogConstraint> ReadConstraints() =>
        CatalogRow.Constraints([.. Query(Keys), .. Query(ForeignKeys)]);

    public IEnumerable<CatalogInheritance> ReadInheritance() =>
        Query(Inheritance).Select(row => new CatalogInheritance(row.Table, row.Parent, row.Is("is_partition")));

    private List<CatalogRow> Query(string sql) => CatalogRow.Query(session, sql);
}
