using System.Data;
using System.Data.Common;
using System.Security.Authentication;
using System.Text;
using Npgsql;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.Sources;

/// <summary>Integers arrive as numbers, and every other value as the server's text, which loses no digit and needs no type of .NET's.</summary>
internal sealed class PostgreSqlDriver : DatabaseDriver
{
    public override DatabaseProvider Provider => DatabaseProvider.PostgreSql;

    public override string Product => "PostgreSQL";

    public override DbConnection CreateConnection(Login login)
    {
        var settings = new NpgsqlConnectionStringBuilder(login.ConnectionString) { Pooling = false, Multiplexing = false, CommandTimeout = 0 };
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

    /// <summary>It is selected in a subquery, from where the default collation gives way to any other.</summary>
    public override string AsReference(SourceColumn column, ColumnType parent)
    {
        var cast = parent.IsPadded ? "::bpchar" : column.Type.IsPadded ? "::text" : "";
        return column.Type.Collation is null ? column.Sql : $"{column.Sql}{cast} COLLATE \"default\"";
    }

    public override string Spelling(SourceColumn column) => $"concat({column.Sql}) COLLATE \"C\"";

    /// <summary>The session keeps its own time zone, in which views and queries must be worked out.</summary>
    public override string Expression(SourceColumn column, ValueKind wanted) => (column.Type.Kind, column.Type.Name.Split('(')[0]) switch
    {
        (ValueKind.Integer, _) => column.Sql,
        (ValueKind.Decimal, "money") => $"{column.Sql}::numeric::text",
        (ValueKind.Boolean, _) when wanted is ValueKind.Integer or ValueKind.Decimal => $"{column.Sql}::integer::text",
        (ValueKind.DateTimeOffset, _) => $"({column.Sql} AT TIME ZONE 'UTC')::text || '+00'",
        (not ValueKind.Text, _) => $"{column.Sql}::text",
        (_, "text" or "character varying" or "character") when !column.Type.Name.EndsWith(']') => column.Sql,

        // A cast to text is not always a type's own text form, and IS NULL is true of a row whose fields are all NULL.
        _ => $"CASE WHEN num_nulls({column.Sql}) = 0 THEN concat({column.Sql}) END",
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
