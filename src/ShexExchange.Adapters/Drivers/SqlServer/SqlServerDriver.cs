using System.Data;
using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.Data.SqlClient;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Drivers;

internal sealed partial class SqlServerDriver : DatabaseDriver
{
    /// <summary>A login to a paused Azure database may hang until that has resumed.</summary>
    private const int AzureLoginSeconds = 60;

    public override DatabaseProvider Provider => DatabaseProvider.SqlServer;

    public override string Product => "SQL Server";

    public override bool TimeoutIsForLocks => false;

    public override bool IsEmbedded => false;

    public override string? AdviceOnHiddenTables =>
        "SQL Server does not show a table that the login may not read: grant it SELECT, or give -SqlCredential.";

    [GeneratedRegex(
        @"\.(database\.(windows\.net|usgovcloudapi\.net|chinacloudapi\.cn)|azuresynapse\.net)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex AzureHost { get; }

    public override DbConnection CreateConnection(Login login)
    {
        var settings = new SqlConnectionStringBuilder(login.ConnectionString) { Pooling = false };
        if (!settings.ShouldSerialize("Application Name"))
        {
            settings.ApplicationName = "ShexExchange";
        }

        if (!settings.ShouldSerialize("Connect Timeout") && AzureHost.IsMatch(settings.DataSource))
        {
            settings.ConnectTimeout = AzureLoginSeconds;
        }

        if (login.User is not null)
        {
            (settings.UserID, settings.Password) = (login.User, login.Password);
        }

        return settings.DataSource.Length == 0
            ? throw new ArgumentException("No server is named.")
            : new SqlConnection(settings.ConnectionString) { AccessToken = login.AccessToken };
    }

    public override void BeginSnapshot(DatabaseSession session) => new SqlServerIsolation(session).Begin();

    public override ICatalogReader CatalogOf(DatabaseSession session) => new SqlServerCatalog(session);

    public override string Quote(string name) => $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]";

    public override SourceRelation Describe(DatabaseSession session, SourceQuery query, string alias)
    {
        var parsed = SqlServerQuery.Parse(query);
        IReadOnlyList<SourceColumn> columns = [];

        // The driver asks under SET FMTONLY ON, and a query that fails ends the batch before that is set off again.
        session.OnReturn(() => session.Execute("SET FMTONLY OFF"));

        // A type such as hierarchyid comes with its database and schema.
        session.Read(
            query.Text,
            CommandBehavior.SchemaOnly,
            result => columns = ColumnsOf(result, i => result.GetDataTypeName(i).Split('.')[^1]));
        return parsed.AsCommonTable(Quote(alias), columns);
    }

    public override bool CanCompare(ColumnType left, ColumnType right) =>
        base.CanCompare(left, right) || IsConverted(left, right) || IsConverted(right, left);

    /// <summary>A text that is no value of the other type matches nothing, where a bare <c>=</c> would fail.</summary>
    public override string AsOperand(SourceColumn column, ColumnType other) =>
        IsConverted(column.Type, other) ? $"TRY_CAST({column.Sql} AS {other.Name})" : column.Sql;

    public override string Spelling(SourceColumn column) => column.Type.Kind switch
    {
        ValueKind.Text => $"CONVERT(varbinary(max), {column.Sql})",
        ValueKind.DateTimeOffset => $"CONVERT(varchar(40), {column.Sql})",
        ValueKind.Integer or ValueKind.Decimal or ValueKind.Double or ValueKind.Boolean or ValueKind.Date
            or ValueKind.Time or ValueKind.DateTime or ValueKind.Binary or ValueKind.Uuid => column.Sql,
    };

    public override bool Decrypts(DbConnection connection)
    {
        var settings = new DbConnectionStringBuilder { ConnectionString = connection.ConnectionString };
        return settings.TryGetValue("Column Encryption Setting", out var choice)
            && "Enabled".Equals(choice as string, StringComparison.OrdinalIgnoreCase);
    }

    public override bool IsWaking(Exception failure) => SqlServerFailures.IsWaking(failure);

    public override string? AdviceOn(Exception failure) => SqlServerFailures.AdviceOn(failure);

    /// <summary>
    /// The server turns XML and its own types into text. A client could not without their assemblies.
    /// </summary>
    public override string Expression(SourceColumn column, ValueKind wanted) =>
        column.Type.Kind != ValueKind.Text || ArrivesAsText(column)
            ? column.Sql
            : $"CONVERT(nvarchar(max), {column.Sql})";

    /// <summary>
    /// The provider's own value of a decimal has all 38 digits, where <see cref="decimal"/> would overflow. A variant
    /// may hold one.
    /// </summary>
    protected override void ReadCell(DbDataReader reader, int column, SourceRows rows) =>
        rows.AddValue(column, rows.Columns[column].Type switch
        {
            { Name: "sql_variant" } => VariantValue.Of(reader, column, reader.GetProviderSpecificValue(column)),
            { Kind: ValueKind.Decimal } => reader.GetProviderSpecificValue(column),
            _ => reader.GetValue(column),
        });

    private static bool IsConverted(ColumnType text, ColumnType other) =>
        text.Collation is not null && other.Kind is ValueKind.Integer or ValueKind.Uuid or ValueKind.Date;

    private static bool ArrivesAsText(SourceColumn column) =>
        column.BaseTypeName is "char" or "varchar" or "text" or "nchar" or "nvarchar" or "ntext" or "sql_variant";
}
