using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>A type that a script defines from another: an alias type in SQL Server, a domain in PostgreSQL.</summary>
internal sealed record AliasType(string Base, bool IsNotNull = false, Collation? Collation = null);

/// <summary>A SQL Server security policy. While it is on, it hides rows of the tables that it filters.</summary>
internal sealed class RowPolicy
{
    public bool IsOn { get; set; }

    public List<QualifiedName> Tables { get; } = [];
}

/// <summary>
/// A database's tables, as scripts or a catalog have them so far. Names resolve as they do in its dialect.
/// <see cref="SchemaChanges"/> alters it, and <see cref="Guarantees"/> says what it comes to.
/// </summary>
internal sealed class SchemaDraft
{
    /// <summary>The schema of temporary tables, which hide others of their name and are not in the result.</summary>
    public const string Temporary = "pg_temp";

    private readonly OrderedDictionary<string, DraftTable> _tables;

    /// <summary>For each name in any case, the tables that ever had it or gave it to a constraint.</summary>
    private readonly Dictionary<string, HashSet<DraftTable>> _bearers = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="names">How its names compare: one of the dialect's two ways.</param>
    public SchemaDraft(SourceDialect dialect, StringComparer names)
    {
        (Dialect, Names) = (dialect, names);
        (_tables, Aliases) = (new(names), new(names));
        Collations = new ScriptCollations(this);
        SearchPath = dialect.DefaultSearchPath.Schemas;
    }

    public SourceDialect Dialect { get; }

    public StringComparer Names { get; }

    public IEnumerable<DraftTable> Tables => _tables.Values;

    /// <summary>By the name that columns give as their type, without the default schema.</summary>
    public Dictionary<string, AliasType> Aliases { get; }

    public ScriptCollations Collations { get; }

    /// <summary>SQL Server's security policies, by their full names.</summary>
    public Dictionary<string, RowPolicy> Policies { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The full names of SQL Server's synonyms.</summary>
    public List<QualifiedName> Synonyms { get; } = [];

    /// <summary>The schemas in which a name with none is looked for. New tables go in the first.</summary>
    public IReadOnlyList<string> SearchPath { get; set; }

    /// <summary>
    /// The name of a type or a collation as columns give it, without the schemas that go without saying.
    /// </summary>
    public static string ShortName(QualifiedName name) =>
        name.Parts is ["public" or "pg_catalog" or "dbo" or "sys", var last] ? last : string.Join('.', name.Parts);

    public void ResetSearchPath() => SearchPath = Dialect.DefaultSearchPath.Schemas;

    /// <summary>The full name that a table gets when it is created under this one.</summary>
    public QualifiedName Qualify(QualifiedName name) => name.Parts switch
    {
        [var schema, var table] when Dialect.HasMainAndTemp && Names.Equals(schema, "main") => new(table),
        [var schema, var table] when Dialect.HasMainAndTemp && Names.Equals(schema, "temp") => new(Temporary, table),
        [.., ['#', ..] table] when Dialect.IsTransactSql => new(Temporary, table),
        [.., not "" and var schema, var table] => new(schema, table),
        _ => new([.. SearchPath.Take(1), name.Last]),
    };

    public DraftTable? Find(QualifiedName name) => name.Parts.Count > 1
        ? At(Qualify(name))
        : SearchPath.Prepend(Temporary).Select(schema => At(new(schema, name.Last))).OfType<DraftTable>()
            .FirstOrDefault() ?? At(name);

    /// <summary>The table with just this full name.</summary>
    public DraftTable? At(QualifiedName name) => _tables.GetValueOrDefault(KeyOf(name));

    public ExchangeException NoSuchTable(QualifiedName name, SourceLocation location) => Diagnostics.Error(
        ErrorId.MissingTable,
        location,
        $"There is no table {name} at this point.",
        Wording.DidYouMean(name.Last, Tables.Where(table => !table.IsOutside).Select(table => table.Name.Last))
            ?? "Scripts are applied in the order of their names, and one of them must create it.");

    public bool Has(DraftTable table) => At(table.Name) == table;

    public List<DraftTable> TablesIn(string schema) => [.. Tables.Where(table => IsIn(table, schema))];

    public bool IsIn(DraftTable table, string schema) => table.Name.Parts is [var its, _] && Names.Equals(its, schema);

    /// <summary>The tables of this name, in any schema and in any case.</summary>
    public IEnumerable<DraftTable> TablesCalled(string name) =>
        Bearers(name).Where(table => table.Name.Last.Equals(name, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<DraftTable> TablesWithConstraint(string name) =>
        Bearers(name).Where(table => table.ConstraintsCalled(name).Count > 0);

    /// <summary>Whether a constraint in the table's schema has this name.</summary>
    public bool IsTaken(string name, DraftTable table) =>
        TablesWithConstraint(name).Any(other => table.Name.Parts is not [var schema, _] || IsIn(other, schema));

    /// <summary>An alias type gives way to its base type, and lends its collation to a column with none.</summary>
    public ColumnType TypeOf(DraftColumn column)
    {
        var (name, collation) = (column.Type, column.Collation);
        for (var steps = Aliases.Count; steps > 0 && Aliases.TryGetValue(name, out var alias); steps--)
        {
            (name, collation) = (alias.Base, collation ?? alias.Collation);
        }

        return Dialect.TypeNamed(name, collation);
    }

    /// <summary>The foreign keys that refer to a table, each with the table that has it.</summary>
    public List<(DraftTable Table, DraftConstraint Key)> ReferencesTo(DraftTable parent) =>
    [
        .. from table in Tables
           from key in table.Constraints
           where key.Parent is not null && Names.Equals(key.Parent.Last, parent.Name.Last) && Find(key.Parent) == parent
           select (table, key),
    ];

    /// <summary>The foreign keys that refer to the columns of one key.</summary>
    public List<(DraftTable Table, DraftConstraint Key)> ReferencesTo(DraftTable parent, DraftConstraint key)
    {
        return key.IsKey ? ReferencesTo(parent).FindAll(reference => AreItsColumns(reference.Key.ParentColumns)) : [];

        bool AreItsColumns(IReadOnlyList<string> names) => names.Count == 0
            ? key.Kind == ConstraintKind.PrimaryKey
            : names.ToHashSet(Names).SetEquals(key.Columns.Select(column => column.Name));
    }

    public void Add(DraftTable table)
    {
        _tables.Add(KeyOf(table.Name), table);
        NoteName(table, table.Name.Last);
    }

    public void Remove(DraftTable table) => _tables.Remove(KeyOf(table.Name));

    public void NoteName(DraftTable table, string name) => _bearers.GetOrAdd(name).Add(table);

    private static string KeyOf(QualifiedName name) => string.Join('\0', name.Parts);

    private IEnumerable<DraftTable> Bearers(string name) => _bearers.GetValueOrDefault(name)?.Where(Has) ?? [];
}
