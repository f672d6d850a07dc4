using System.Data;
using System.Data.Common;
using Microsoft.Data.SqlClient;
using ShexExchange.Relational;

namespace ShexExchange.Adapters.Sources;

internal sealed class SqlServerDriver : DatabaseDriver
{
    private const string SnapshotState = "SELECT snapshot_isolation_state FROM sys.databases WHERE name = DB_NAME()";
    private const string CurrentLevel = "SELECT transaction_isolation_level FROM sys.dm_exec_sessions WHERE session_id = @@SPID";

    public override DatabaseProvider Provider => DatabaseProvider.SqlServer;

    public override string Product => "SQL Server";

    public override DbConnection CreateConnection(Login login)
    {
        var settings = new SqlConnectionStringBuilder(login.ConnectionString) { Pooling = false };
        if (!settings.ShouldSerialize("Application Name"))
        {
            settings.ApplicationName = "ShexExchange";
        }

        if (login.User is not null)
        {
            (settings.UserID, settings.Password) = (login.User, login.Password);
        }

        return settings.DataSource.Length == 0
            ? throw new ArgumentException("No server is named.")
            : new SqlConnection(settings.ConnectionString) { AccessToken = login.AccessToken };
    }

    /// <summary>Without snapshot isolation, the only way to one view of all tables is to lock out their writers, which an export must not do.</summary>
    public override void BeginSnapshot(DatabaseSession session)
    {
        if (session.IsBorrowed)
        {
            // An isolation level outlives its transaction.
            var level = session.Rows(CurrentLevel) switch
            {
                [["1"]] => "READ UNCOMMITTED",
                [["3"]] => "REPEATABLE READ",
                [["4"]] => "SERIALIZABLE",
                [["5"]] => "SNAPSHOT",
                _ => "READ COMMITTED",
            };
            session.OnReturn(() =>
            {
                session.Transaction = null;
                session.Execute($"SET TRANSACTION ISOLATION LEVEL {level}");
            });
        }

        var allowsSnapshots = session.Rows(SnapshotState) is [["1"]];
        session.Transaction = session.Connection.BeginTransaction(allowsSnapshots ? IsolationLevel.Snapshot : IsolationLevel.ReadCommitted);
        session.OnReturn(session.Transaction.Rollback);
    }

    public override ICatalogReader CatalogOf(DatabaseSession session) => new SqlServerCatalog(session);

    public override string Quote(string name) => $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]";

    public override IReadOnlyList<SourceColumn> Describe(DatabaseSession session, SourceQuery query)
    {
        IReadOnlyList<SourceColumn> columns = [];

        // A type such as hierarchyid comes with its database and schema.
        session.Read(
            new SqlServerQuery(query).Text,
            CommandBehavior.SchemaOnly,
            result => columns = ColumnsOf(result, i => result.GetDataTypeName(i).Split('.')[^1]));
        return columns;
    }

    public override string SelectFrom(SourceQuery query, IReadOnlyList<SourceColumn> columns, string expressions) =>
        new SqlServerQuery(query).Select(columns.Select(column => column.Sql), expressions);

    /// <summary>The server turns XML and its own types into text. A client could not without their assemblies.</summary>
    public override string Expression(SourceColumn column, ValueKind wanted) =>
        column.Type.Kind != ValueKind.Text || BaseName(column) is "char" or "varchar" or "text" or "nchar" or "nvarchar" or "ntext" or "sql_variant"
            ? column.Sql
            : $"CONVERT(nvarchar(max), {column.Sql})";

    /// <summary>The provider's own value of a decimal has all 38 digits, where <see cref="decimal"/> would overflow. A variant may hold one.</summary>
    protected override void ReadCell(DbDataReader reader, int column, SourceRows rows) => rows.AddValue(
        column,
        rows.Columns[column].Type is { Kind: ValueKind.Decimal } or { Name: "sql_variant" }
            ? reader.GetProviderSpecificValue(column)
            : reader.GetValue(column));

    private static string BaseName(SourceColumn column) => column.Type.Name.Split('(')[0];
}
