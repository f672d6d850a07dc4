using System.Data;
using System.Data.Common;
using System.Text;
using Npgsql;
using ShexExchange.Relational;

namespace ShexExchange.Adapters.Sources;

/// <summary>Integers arrive as numbers, and every other value as the server's text, which loses no digit and needs no type of .NET's.</summary>
internal sealed class PostgreSqlDriver : DatabaseDriver
{
    /// <summary>The text of a value must not depend on how the server or the role is set up.</summary>
    private const string Settings = """
        SET LOCAL transaction_read_only = on; SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'postgres'; SET LOCAL TimeZone = 'UTC';
        SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = 'hex'; SET LOCAL standard_conforming_strings = on
        """;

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

    public override void BeginSnapshot(DatabaseSession session)
    {
        try
        {
            session.Transaction = session.Connection.BeginTransaction(IsolationLevel.RepeatableRead);
            session.OnReturn(session.Transaction.Dispose);
        }
        catch (InvalidOperationException) when (session.IsBorrowed)
        {
            // The caller has a transaction open. A savepoint keeps our settings, and any failure, out of it.
            session.Execute("SAVEPOINT shexexchange");
            session.OnReturn(() => session.Execute("ROLLBACK TO SAVEPOINT shexexchange; RELEASE SAVEPOINT shexexchange"));
        }

        session.Execute(Settings);
    }

    public override ICatalogReader CatalogOf(DatabaseSession session) => new PostgreSqlCatalog(session);

    public override IReadOnlyList<SourceColumn> Describe(DatabaseSession session, SourceQuery query)
    {
        IReadOnlyList<SourceColumn> columns = [];
        session.Read($"SELECT * FROM ({query.Text}) AS q", CommandBehavior.SchemaOnly, result => columns = ColumnsOf(result, result.GetDataTypeName));
        return columns;
    }

    public override string SelectFrom(SourceQuery query, IReadOnlyList<SourceColumn> columns, string expressions) =>
        $"SELECT {expressions} FROM ({query.Text}) AS q{(columns.Count == 0 ? "" : $" ({string.Join(", ", columns.Select(column => column.Sql))})")}";

    public override string Expression(SourceColumn column, ValueKind wanted) => (column.Type.Kind, column.Type.Name.Split('(')[0]) switch
    {
        (ValueKind.Integer, _) => column.Sql,
        (ValueKind.Decimal, "money") => $"{column.Sql}::numeric::text",
        (ValueKind.Boolean, _) when wanted is ValueKind.Integer or ValueKind.Decimal => $"{column.Sql}::integer::text",
        (not ValueKind.Text, _) => $"{column.Sql}::text",
        (_, "text" or "character varying" or "character") when !column.Type.Name.EndsWith(']') => column.Sql,

        // A cast to text is not always a type's own text form, and IS NULL is true of a row whose fields are all NULL.
        _ => $"CASE WHEN num_nulls({column.Sql}) = 0 THEN concat({column.Sql}) END",
    };

    public override void ReadRows(DatabaseSession session, string sql, SourceRows rows)
    {
        if (!session.IsBorrowed)
        {
            PostgreSqlCopy.Read(session, sql, rows);
        }
        else
        {
            base.ReadRows(session, sql, rows);
        }
    }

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
