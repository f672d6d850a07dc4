using System.Data;
using System.Data.Common;
using System.Security.Authentication;
using System.Text;
using Npgsql;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// Integers arrive as numbers, and every other value as the server's text, which loses no digit and needs no type of
/// .NET's.
/// </summary>
internal sealed class PostgreSqlDriver : DatabaseDriver
{
    /// <summary>Whatever is read gets locked. A view reads with other rights, and the catalog tells of those.</summary>
    private const string Filtered = """
        WITH locked AS (SELECT relation FROM pg_catalog.pg_locks WHERE pid = pg_catalog.pg_backend_pid())
        SELECT n.nspname::text AS table_schema, c.relname::text AS table_name
        FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
        WHERE c.relrowsecurity AND c.oid IN (TABLE locked) AND pg_catalog.row_security_active(c.oid) AND NOT EXISTS (
            SELECT FROM pg_catalog.pg_depend d JOIN pg_catalog.pg_rewrite w ON w.oid = d.objid
            WHERE d.classid = 'pg_catalog.pg_rewrite'::regclass AND d.refobjid = c.oid AND w.ev_class IN (TABLE locked))
        """;

    public override DatabaseProvider Provider => DatabaseProvider.PostgreSql;

    public override string Product => "PostgreSQL";

    public override bool TimeoutIsForLocks => false;

    public override bool IsEmbedded => false;

    public override string? AdviceOnHiddenTables => null;

    public override DbConnection CreateConnection(Login login)
    {
        var settings = new NpgsqlConnectionStringBuilder(login.ConnectionString)
        {
            Pooling = false,
            Multiplexing = false,
            CommandTimeout = 0,
        };
        settings.ClientEncoding = settings.Encoding = "UTF8";
        settings.ApplicationName ??= "ShexExchange";
        settings.Username = login.User ?? settings.Username;
        settings.Password = login.Password ?? login.AccessToken ?? settings.Password;
        settings.ReadBufferSize = Math.Max(settings.ReadBufferSize, PostgreSqlCopy.BlockSize);
        return new NpgsqlConnection(settings.ConnectionString);
    }

    public override void BeginSnapshot(DatabaseSession session) => new PostgreSqlSnapshot(session).Begin();

    public override void Hold(DatabaseSession session, IReadOnlyList<SourceRelation> relations, Operation operation) =>
        new PostgreSqlSnapshot(session).Hold(relations, operation);

    public override ICatalogReader CatalogOf(DatabaseSession session) => new PostgreSqlCatalog(session);

    public override SourceRelation Describe(DatabaseSession session, SourceQuery query, string alias)
    {
        IReadOnlyList<SourceColumn> columns = [];
        var from = $"({query.Text}) AS {Quote(alias)}";
        session.Read(
            $"SELECT * FROM {from}",
            CommandBehavior.SchemaOnly,
            result => columns = ColumnsOf(result, result.GetDataTypeName));
        var names = string.Join(", ", columns.Select(column => column.Sql));
        return new SourceRelation(columns.Count == 0 ? from : $"{from} ({names})", columns);
    }

    public override bool CanCompare(ColumnType left, ColumnType right) =>
        base.CanCompare(left, right) && (left.Name == "money") == (right.Name == "money");

    /// <summary>Off the search path, a bare <c>=</c> would compare two <c>citext</c> values as text.</summary>
    public override string EqualityOf(ColumnType left, ColumnType right)
    {
        const string Citext = ".citext";
        string[] names = [left.Name, right.Name];
        var schema = names.Max(name => name.EndsWith(Citext, StringComparison.Ordinal) ? name[..^Citext.Length] : null);
        return schema is not null && names.All(name => $".{name}".EndsWith(Citext, StringComparison.Ordinal))
            ? $"OPERATOR({Quote(schema.Trim('"'))}.=)"
            : "=";
    }

    /// <summary>
    /// Where the key's index has no operator for the child's type, the child is cast to the parent's. It is selected in
    /// a subquery, from where the default collation gives way to any other.
    /// </summary>
    public override string AsReference(SourceColumn column, ColumnType parent)
    {
        if (column.Type.Collation is not null)
        {
            var cast = parent.IsPadded ? "::bpchar" : column.Type.IsPadded ? "::text" : "";
            return $"{column.Sql}{cast} COLLATE \"default\"";
        }

        var isCast = (column.Type.Kind, parent.Kind)
            is (ValueKind.Integer or ValueKind.Decimal, ValueKind.Double) or (_, ValueKind.Time or ValueKind.Text);
        var isBuiltIn = parent.Name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == ' ');
        return isCast && isBuiltIn ? $"{column.Sql}::{parent.Name}" : column.Sql;
    }

    public override IEnumerable<QualifiedName> FilteredBehindFunctions(DatabaseSession session) =>
        CatalogRow.Query(session, Filtered).Select(row => row.Table);

    public override string Spelling(SourceColumn column) => $"concat({column.Sql}) COLLATE \"C\"";

    /// <summary>The session keeps its own time zone, in which views and queries must be worked out.</summary>
    public override string Expression(SourceColumn column, ValueKind wanted) => column.Type.Kind switch
    {
        ValueKind.Integer => column.Sql,
        ValueKind.Decimal when column.BaseTypeName == "money" => $"{column.Sql}::numeric::text",
        ValueKind.Boolean when wanted is ValueKind.Integer or ValueKind.Decimal => $"{column.Sql}::integer::text",
        ValueKind.DateTimeOffset => InUtc(column.Sql),
        ValueKind.Decimal or ValueKind.Double or ValueKind.Boolean or ValueKind.Date or ValueKind.Time
            or ValueKind.DateTime or ValueKind.Binary or ValueKind.Uuid => $"{column.Sql}::text",
        ValueKind.Text when IsPlainText(column) => column.Sql,

        // A cast to text is not always a type's own text form, and IS NULL is true of a row whose fields are all NULL.
        ValueKind.Text => $"CASE WHEN num_nulls({column.Sql}) = 0 THEN concat({column.Sql}) END",
    };

    public override void ReadRows(DatabaseSession session, SourceRelation relation, string sql, SourceRows rows)
    {
        // The text of a range, an array or a row shows its timestamps in the session's zone.
        var needsUtc = relation.IsStored
            && rows.Columns.Any(each => each.Type is { Kind: ValueKind.Text, Collation: null });
        if (needsUtc)
        {
            session.Execute("SAVEPOINT shexexchange_utc; SET LOCAL TimeZone = 'UTC'");
        }

        if (session.IsBorrowed)
        {
            base.ReadRows(session, relation, sql, rows);
        }
        else
        {
            PostgreSqlCopy.Read(session, sql, rows);
        }

        new PostgreSqlSnapshot(session).Verify();
        if (needsUtc)
        {
            session.Execute("ROLLBACK TO SAVEPOINT shexexchange_utc; RELEASE SAVEPOINT shexexchange_utc");
        }
    }

    public override string? AdviceOn(Exception failure) => failure switch
    {
        DbException { SqlState: "42501" } => "Grant the login SELECT on it, or give another with -SqlCredential.",
        DbException { SqlState: "3D000" } => "Name the database with Database= in the connection string.",
        { InnerException: AuthenticationException } =>
            "The server's certificate is not trusted. Name its issuer with Root Certificate= in the connection string, "
            + "or accept any with SSL Mode=Require.",
        _ => null,
    };

    private static bool IsPlainText(SourceColumn column) =>
        column.BaseTypeName is "text" or "character varying" or "character" && !column.Type.Name.EndsWith(']');

    /// <summary>As the server writes it in that zone, so that an infinity has no offset.</summary>
    private static string InUtc(string moment) =>
        $"CASE WHEN isfinite({moment}) THEN replace(({moment} AT TIME ZONE 'UTC')::text || '+00', ' BC+00', '+00 BC') "
        + $"ELSE {moment}::text END";

    protected override void ReadCell(DbDataReader reader, int column, SourceRows rows)
    {
        if (reader.GetValue(column) is var value && value is string text)
        {
            rows.AddText(column, Encoding.UTF8.GetBytes(text));
        }
        else
        {
            rows.AddValue(column, value);
        }
    }
}
