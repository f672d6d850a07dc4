using System.Data;
using System.Data.Common;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

[ImplementedBy("Drivers.DatabaseDrivers")]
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

/// <summary>
/// All that differs from one kind of database to another. It also serves a caller's connection, which may be of another
/// assembly.
/// </summary>
internal abstract class DatabaseDriver
{
    public abstract DatabaseProvider Provider { get; }

    public SourceDialect Dialect => SourceDialect.Of(Provider);

    /// <summary>What people call it.</summary>
    public abstract string Product { get; }

    /// <summary>
    /// Whether a command's timeout is how long to wait for a writer's lock. If it limits the whole statement, it would
    /// cut across <c>-QueryTimeout</c>.
    /// </summary>
    public abstract bool TimeoutIsForLocks { get; }

    /// <summary>Whether a connection leads to a file, and not to a server that has several databases.</summary>
    public abstract bool IsEmbedded { get; }

    /// <summary>
    /// What to tell a user who misses a table, if the catalog lists only those that the login may read.
    /// </summary>
    public abstract string? AdviceOnHiddenTables { get; }

    /// <summary>
    /// A connection that is not yet open. It throws <see cref="ArgumentException"/> and the like if the login is
    /// malformed.
    /// </summary>
    public abstract DbConnection CreateConnection(Login login);

    /// <summary>Makes the session read-only and gives it one view of all tables, as far as the database can.</summary>
    public abstract void BeginSnapshot(DatabaseSession session);

    /// <summary>
    /// Called before the first row is read, for a database whose snapshot holds only for locked tables.
    /// </summary>
    public virtual void Hold(DatabaseSession session, IReadOnlyList<SourceRelation> relations, Operation operation)
    {
    }

    public abstract ICatalogReader CatalogOf(DatabaseSession session);

    public virtual string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>A setting's query as something to select from. Its columns are found without running it.</summary>
    /// <param name="alias">A name that no other query of the session has.</param>
    public abstract SourceRelation Describe(DatabaseSession session, SourceQuery query, string alias);

    /// <summary>Whether the database can compare values of these types at all.</summary>
    public virtual bool CanCompare(ColumnType left, ColumnType right) =>
        FamilyOf(left) == FamilyOf(right) && (left.Collation is null) == (right.Collation is null)
        && left.Collation?.ConflictsWith(right.Collation) != true;

    /// <summary>The operator by which the database finds values of these types equal.</summary>
    public virtual string EqualityOf(ColumnType left, ColumnType right) => "=";

    /// <summary>The column as an operand of <c>=</c>, whose other operand has this type.</summary>
    public virtual string AsOperand(SourceColumn column, ColumnType other) => column.Sql;

    /// <summary>
    /// The column as a foreign key sees it, so that <c>parent = column</c> goes by the parent's rules.
    /// </summary>
    public virtual string AsReference(SourceColumn column, ColumnType parent) => AsOperand(column, parent);

    /// <summary>An expression that differs for any two of the column's values that are written differently.</summary>
    public abstract string Spelling(SourceColumn column);

    /// <summary>What to select for a column, so that its values arrive exactly.</summary>
    public virtual string Expression(SourceColumn column, ValueKind wanted) => column.Sql;

    /// <summary>Runs a statement that selects the <see cref="Expression"/> of each column from the relation.</summary>
    public virtual void ReadRows(DatabaseSession session, SourceRelation relation, string sql, SourceRows rows) =>
        session.Read(sql, CommandBehavior.Default, reader =>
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

    /// <summary>The tables under row-level security that functions have read so far, if the database tells.</summary>
    public virtual IEnumerable<QualifiedName> FilteredBehindFunctions(DatabaseSession session) => [];

    /// <summary>Whether the connection gives the plain values of encrypted columns.</summary>
    public virtual bool Decrypts(DbConnection connection) => false;

    /// <summary>Whether a connection failed only because the database is starting.</summary>
    public virtual bool IsWaking(Exception failure) => false;

    /// <summary>What the user can do about a failure, where the driver's own message does not say.</summary>
    public virtual string? AdviceOn(Exception failure) => null;

    /// <summary>Asks the database to stop a statement. It may be called from another thread.</summary>
    public virtual void Cancel(DbCommand command) => command.Cancel();

    protected virtual void ReadCell(DbDataReader reader, int column, SourceRows rows) =>
        rows.AddValue(column, reader.GetValue(column));

    /// <summary>
    /// A result's columns. In SQL they are <c>c1</c>, <c>c2</c> and so on, since a query's own names may repeat or be
    /// missing. No driver tells their collations.
    /// </summary>
    protected IReadOnlyList<SourceColumn> ColumnsOf(DbDataReader result, Func<int, string> typeAt) =>
    [
        .. from i in Enumerable.Range(0, result.FieldCount)
           let type = Dialect.TypeNamed(typeAt(i))
           let collation = type.Collation is null ? null : Collation.Unknown
           select new SourceColumn(result.GetName(i), $"c{i + 1}", type with { Collation = collation }),
    ];

    private static ValueKind FamilyOf(ColumnType type) => type.Kind switch
    {
        ValueKind.Integer or ValueKind.Decimal or ValueKind.Double => ValueKind.Double,
        ValueKind.Date or ValueKind.DateTime or ValueKind.DateTimeOffset => ValueKind.DateTime,
        ValueKind.Text or ValueKind.Boolean or ValueKind.Time or ValueKind.Binary or ValueKind.Uuid => type.Kind,
    };
}
