using System.Globalization;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// One table's rows in an open source. Feeds may be read from several threads at once; a source that cannot bear that
/// takes turns.
/// </summary>
internal abstract class TableFeed
{
    /// <summary>The table's name in its source.</summary>
    public abstract QualifiedName Name { get; }

    /// <summary>Where the rows come from, as a message names it: a file's path, or the table's name.</summary>
    public virtual string Origin => Name.ToString();

    /// <summary>
    /// The feeds that are read when this one is: itself, or the inputs of a query on the embedded engine.
    /// </summary>
    public virtual IEnumerable<TableFeed> Sources => [this];

    /// <summary>Whether a database gives the rows.</summary>
    public virtual bool IsDatabase => false;

    /// <summary>Whether a row has the same position in each reading, as it has in a file.</summary>
    public virtual bool HasFixedOrder => true;

    /// <summary>The columns, and their types where the source knows them, for a mapping that declares none.</summary>
    public abstract Table Describe(Operation operation);

    /// <summary>
    /// Sends every row to the sink, as canonical values of these columns' types, in this order. It ends in
    /// <c>MissingColumn</c>, <c>InvalidValue</c>, <c>MalformedFile</c> or <c>SourceFailed</c> rather than skip a row.
    /// Keys and NOT NULL are not its concern.
    /// </summary>
    public abstract void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation);

    /// <summary>Those of the columns by which a message names a row. With none, it gives the row's position.</summary>
    public virtual IReadOnlyList<Column> NamingKey(
        IReadOnlyList<Column> columns, IEnumerable<Key> declared, Operation operation) => [];

    /// <summary>The same reading, in whose errors a row goes by this <see cref="NamingKey"/>.</summary>
    public virtual void Read(
        IReadOnlyList<Column> columns, IReadOnlyList<Column> key, IRowSink sink, Operation operation) =>
        Read(columns, sink, operation);

    /// <summary>A row's place as a message names it: "Bug.csv:12", "Bug row 11".</summary>
    public abstract string Locate(long position);

    /// <summary>The same place, for where the table's name stands beside it: "12".</summary>
    public virtual string NumberOf(long position) => position.ToString(CultureInfo.InvariantCulture);

    /// <summary>As <see cref="ITableSource.WithDefaults"/>, for this table alone.</summary>
    public virtual TableFeed WithDefaults(ReadingOptions defaults) => this;
}

/// <summary>
/// A place that holds tables, such as a folder or a database. It is immutable, and holds no handle until it is opened.
/// </summary>
internal interface ITableSource
{
    /// <summary>What messages and views call it. Never a secret.</summary>
    string Description { get; }

    IOpenSource Open(Operation operation);

    /// <summary>
    /// The same source, read with these options where it was given none of its own. A database has no use for them.
    /// </summary>
    ITableSource WithDefaults(ReadingOptions options) => this;
}

/// <summary>A source for the length of one cmdlet call.</summary>
internal interface IOpenSource : IDisposable
{
    IReadOnlyList<TableFeed> Tables { get; }

    /// <summary>Where a table is looked for that is named without a schema.</summary>
    SearchPath SearchPath => SearchPath.None;

    /// <summary>What to tell a user who expected a table here, if the source has anything to add.</summary>
    string? WhyTablesMayBeMissing => null;

    /// <summary>
    /// Is told, before the first row is read, of all the feeds that will be. Some may be another source's.
    /// </summary>
    void Hold(IEnumerable<TableFeed> feeds, Operation operation)
    {
    }

    /// <summary>The rows of a setting's query, run by the database. Null where the source is not a database.</summary>
    TableFeed? Query(QualifiedName name, string sql);
}
