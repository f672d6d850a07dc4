using System.Data;
using System.Data.Common;
using ShexExchange.Runtime;

namespace ShexExchange.Relational;

[ImplementedBy("Sources.DatabaseDrivers")]
internal interface IDatabaseDrivers
{
    DatabaseDriver For(DatabaseProvider provider);
}

/// <summary>What the user gave to get into a database. It is a class, since a record would print itself.</summary>
internal sealed class Login(string connectionString)
{
    public string ConnectionString => connectionString;

    public string? User { get; init; }

    public string? Password { get; init; }

    public string? AccessToken { get; init; }

    /// <summary>What the path of a SQLite file is relative to.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;
}

/// <summary>A column as the database has it.</summary>
/// <param name="Sql">How a <c>SELECT</c> names it.</param>
internal sealed record SourceColumn(string Name, string Sql, ColumnType Type);

/// <summary>All that differs from one kind of database to another. It also serves a caller's connection, which may be of another assembly.</summary>
internal abstract class DatabaseDriver
{
    public abstract DatabaseProvider Provider { get; }

    /// <summary>What people call it.</summary>
    public abstract string Product { get; }

    /// <summary>A connection that is not yet open. It throws <see cref="ArgumentException"/> and the like if the login is malformed.</summary>
    public abstract DbConnection CreateConnection(Login login);

    /// <summary>Makes the session read-only and gives it one view of all tables, as far as the database can.</summary>
    public abstract void BeginSnapshot(DatabaseSession session);

    public abstract ICatalogReader CatalogOf(DatabaseSession session);

    public virtual string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>The columns of a setting's query, found without running it.</summary>
    public abstract IReadOnlyList<SourceColumn> Describe(DatabaseSession session, SourceQuery query);

    /// <summary>A statement that selects these expressions from a setting's query, which has these columns.</summary>
    public abstract string SelectFrom(SourceQuery query, IReadOnlyList<SourceColumn> columns, string expressions);

    /// <summary>What to select for a column, so that its values arrive exactly.</summary>
    public virtual string Expression(SourceColumn column, ValueKind wanted) => column.Sql;

    /// <summary>Runs a statement that selects the <see cref="Expression"/> of each column.</summary>
    public virtual void ReadRows(DatabaseSession session, string sql, SourceRows rows) => session.Read(sql, CommandBehavior.Default, reader =>
    {
        while (reader.Read())
        {
            for (var i = 0; i < rows.Columns.Count; i++)
            {
                ReadCell(reader, i, rows);
            }

            rows.EndRow();
        }
    });

    /// <summary>Asks the database to stop a statement. It may be called from another thread.</summary>
    public virtual void Cancel(DbCommand command) => command.Cancel();

    protected virtual void ReadCell(DbDataReader reader, int column, SourceRows rows) => rows.AddValue(column, reader.GetValue(column));

    /// <summary>A result's columns. In SQL they are <c>c1</c>, <c>c2</c> and so on, since a query's own names may repeat or be missing.</summary>
    protected IReadOnlyList<SourceColumn> ColumnsOf(DbDataReader result, Func<int, string> typeAt) =>
        [
            .. Enumerable.Range(0, result.FieldCount)
            .Select(i => new SourceColumn(result.GetName(i), $"c{i + 1}", VendorTypes.Find(typeAt(i), Provider))),
        ];
}
