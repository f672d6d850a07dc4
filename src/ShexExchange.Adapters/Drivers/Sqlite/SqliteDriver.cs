using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using ShexExchange.Relational;
using ShexExchange.Sources;
using SQLitePCL;

namespace ShexExchange.Adapters.Drivers;

internal sealed class SqliteDriver : DatabaseDriver
{
    public override DatabaseProvider Provider => DatabaseProvider.Sqlite;

    public override string Product => "SQLite";

    public override bool TimeoutIsForLocks => true;

    public override bool IsEmbedded => true;

    public override string? AdviceOnHiddenTables => null;

    public override DbConnection CreateConnection(Login login)
    {
        // Opening it read-only also keeps a mistyped path from becoming an empty database. A pool would keep the file
        // open.
        var settings = new SqliteConnectionStringBuilder(login.ConnectionString)
        {
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        if (!settings.DataSource.StartsWith("file:", StringComparison.Ordinal))
        {
            settings.DataSource = Path.GetFullPath(settings.DataSource, login.Folder);
        }

        return new SqliteConnection(settings.ConnectionString);
    }

    /// <summary>A savepoint is a transaction that may also stand inside the caller's.</summary>
    public override void BeginSnapshot(DatabaseSession session)
    {
        var wasQueryOnly = session.Values("PRAGMA query_only") is ["1"];
        session.Execute("PRAGMA query_only = 1");
        session.OnReturn(() => session.Execute($"PRAGMA query_only = {(wasQueryOnly ? 1 : 0)}"));
        session.Execute("SAVEPOINT shexexchange");
        session.OnReturn(() => session.Execute("RELEASE shexexchange"));
    }

    public override ICatalogReader CatalogOf(DatabaseSession session) => new SqliteCatalog(session);

    public override SourceRelation Describe(DatabaseSession session, SourceQuery query, string alias)
    {
        IReadOnlyList<SourceColumn> columns = [];
        var from = $"({query.Text})";
        session.Read(
            $"SELECT * FROM {from} LIMIT 0",
            CommandBehavior.Default,
            result => columns = ColumnsOf(result, i => DeclaredType(result, i)));

        // SQLite has made the names distinct.
        return new SourceRelation(from, [.. columns.Select(column => column with { Sql = Quote(column.Name) })]);
    }

    public override bool CanCompare(ColumnType left, ColumnType right) => true;

    /// <summary>The plus takes away the column's affinity, so that the parent's is applied to it.</summary>
    public override string AsReference(SourceColumn column, ColumnType parent) => $"+{column.Sql}";

    public override string Spelling(SourceColumn column) => $"quote({column.Sql})";

    /// <summary>The driver's own <c>Cancel</c> does nothing.</summary>
    public override void Cancel(DbCommand command)
    {
        if (command.Connection is SqliteConnection { Handle: { } handle })
        {
            raw.sqlite3_interrupt(handle);
        }
        else
        {
            command.Cancel();
        }
    }

    protected override void ReadCell(DbDataReader reader, int column, SourceRows rows)
    {
        var value = reader.GetValue(column);
        if (value is string text
            && text.Contains('\uFFFD', StringComparison.Ordinal)
            && reader is SqliteDataReader { Handle: { } statement })
        {
            // SQLite stores any bytes as text, and the driver replaces those that are not UTF-8.
            rows.AddText(column, raw.sqlite3_column_blob(statement, column));
        }
        else
        {
            rows.AddValue(column, value);
        }
    }

    /// <summary>An expression has none, for which the driver says BLOB.</summary>
    private static string DeclaredType(DbDataReader result, int column)
    {
        if (result is SqliteDataReader { Handle: { } statement })
        {
            return raw.sqlite3_column_decltype(statement, column).utf8_to_string() ?? "";
        }

        var type = result.GetDataTypeName(column);
        return type == "BLOB" ? "" : type;
    }
}
