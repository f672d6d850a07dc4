using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <summary>A type that a script defines from another: an alias type in SQL Server, a domain in PostgreSQL.</summary>
internal sealed record AliasType(string Base, bool IsNotNull = false, Collation? Collation = null);

/// <summary>A SQL Server security policy. While it is on, it hides rows of the tables that it filters.</summary>
internal sealed class RowPolicy
{
    public bool IsOn { get; set; }

    public List<QualifiedName> Tables { get; } = [];
}

/// <summary>A database's tables, as scripts or a catalog have them so far. Names resolve as they do in its dialect.</summary>
internal sealed class SchemaDraft
{
    /// <summary>The schema of temporary tables, which hide others of their name and are no part of the result.</summary>
    public const string Temporary = "pg_temp";

    private readonly OrderedDictionary<string, DraftTable> _tables;

    /// <summary>Spares a search of all tables for a name that no constraint ever had.</summary>
    private readonly HashSet<string?> _namesGiven = [];

    /// <param name="exactNames">Whether names are a catalog's, where two may differ only in case whatever the dialect.</param>
    public SchemaDraft(DatabaseProvider? dialect, bool exactNames = false)
    {
        Dialect = dialect;
        Names = exactNames || dialect == DatabaseProvider.PostgreSql ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        (_tables, Aliases) = (new(Names), new(Names));
        Collations = new ScriptCollations(this);
        ResetSearchPath();
    }

    /// <summary>Raised with a table that is found, or that is new, before anything is done to it.</summary>
    public event Action<DraftTable, bool>? Reached;

    /// <summary>Raised when a restriction is lifted, with the way to put it back.</summary>
    public event Action<Action>? Lifted;

    public DatabaseProvider? Dialect { get; }

    public ScriptCollations Collations { get; }

    /// <summary>SQL Server's security policies, by their full names.</summary>
    public Dictionary<string, RowPolicy> Policies { get; } = new(StringComparer.OrdinalIgnoreCase);

    public StringComparer Names { get; }

    public IEnumerable<DraftTable> Tables => _tables.Values;

    /// <summary>By the name that columns give as their type, without the default schema.</summary>
    public Dictionary<string, AliasType> Aliases { get; }

    /// <summary>The schemas in which a name with none is looked for. New tables go in the first.</summary>
    public IReadOnlyList<string> SearchPath { get; set; } = [];

    public void ResetSearchPath() => SearchPath = Relational.SearchPath.DefaultOf(Dialect).Schemas;

    /// <summary>Turns a mask or a filter on or off. It is on again if what turned it off may not have run.</summary>
    public void Restrict(bool wasOn, bool isOn, Action<bool> set)
    {
        set(isOn);
        if (wasOn && !isOn)
        {
            Lifted?.Invoke(() => set(true));
        }
    }

    /// <summary>The full name that a table gets when it is created under this one.</summary>
    public QualifiedName Qualify(QualifiedName name) => name.Parts switch
    {
        [var schema, var table] when Dialect is null or DatabaseProvider.Sqlite && Names.Equals(schema, "main") => new(table),
        [var schema, var table] when Dialect is null or DatabaseProvider.Sqlite && Names.Equals(schema, "temp") => new(Temporary, table),
        [.., ['#', ..] table] when Dialect == DatabaseProvider.SqlServer => new(Temporary, table),
        [.., not "" and var schema, var table] => new(schema, table),
        _ => new([.. SearchPath.Take(1), name.Last]),
    };

    public DraftTable? Find(QualifiedName name)
    {
        var found = name.Parts.Count > 1
            ? At(Qualify(name))
            : SearchPath.Prepend(Temporary).Select(schema => At(new(schema, name.Last))).FirstOrDefault(table => table is not null) ?? At(name);
        if (found is not null)
        {
            Reached?.Invoke(found, false);
        }

        return found;
    }

    /// <summary>An alias type gives way to its base type, and lends its collation to a column that states none.</summary>
    public ColumnType TypeOf(DraftColumn column)
    {
        var (name, collation) = (column.Type, column.Collation);
        for (var steps = Aliases.Count; steps > 0 && Aliases.TryGetValue(name, out var alias); steps--)
        {
            (name, collation) = (alias.Base, collation ?? alias.Collation);
        }

        return VendorTypes.Find(name, Dialect, collation);
    }

    public bool Has(DraftTable table) => At(table.Name) == table;

    public List<DraftTable> TablesIn(string schema) => [.. Tables.Where(table => table.Name.Parts is [var its, _] && Names.Equals(its, schema))];

    public DraftTable Get(QualifiedName name, SourceLocation location) =>
        Find(name) ?? throw Diagnostics.Error(
            ErrorId.MissingTable,
            location,
            $"There is no table {name} at this point.",
            Wording.DidYouMean(name.Last, Tables.Select(table => table.Name.Last))
                ?? "Scripts are applied in the order of their names, and one of them must create it.");

    public void Add(DraftTable table, SourceLocation location)
    {
        if (!_tables.TryAdd(KeyOf(table.Name), table))
        {
            var hint = $"It was created at {At(table.Name)!.Location}.";
            throw Diagnostics.Error(ErrorId.InvalidSchema, location, $"Table {table.Name} exists already.", hint);
        }

        Reached?.Invoke(table, true);
    }

    public void Constrain(DraftTable table, DraftConstraint constraint)
    {
        var needsName = constraint.Name is null && Dialect is null or DatabaseProvider.PostgreSql;
        constraint.ChosenName = needsName ? PostgreSqlNames.Choose(this, table, constraint) : null;
        _namesGiven.Add(constraint.Name ?? constraint.ChosenName);
        table.Add(constraint);
    }

    /// <summary>Whether a constraint in the table's schema has this name.</summary>
    public bool IsTaken(string name, DraftTable table) => _namesGiven.Contains(name)
        && (table.Name.Parts is [var schema, _] ? TablesIn(schema) : Tables).Any(other => other.Constraints.Exists(key => key.IsCalled(name, Names)));

    /// <summary>The foreign keys that refer to a table, each with the table that has it.</summary>
    public List<(DraftTable Table, DraftConstraint Key)> ReferencesTo(DraftTable parent) =>
    [
        .. from table in Tables
           from key in table.Constraints
           where key.Parent is not null && Names.Equals(key.Parent.Last, parent.Name.Last) && Find(key.Parent) == parent
           select (table, key),
    ];

    public void Drop(DraftTable table)
    {
        // In SQLite a foreign key waits for the next table of that name, which is how a table is rebuilt.
        if (Dialect is DatabaseProvider.SqlServer or DatabaseProvider.PostgreSql)
        {
            ReferencesTo(table).ForEach(reference => reference.Table.Constraints.Remove(reference.Key));
        }

        _tables.Remove(KeyOf(table.Name));
        foreach (var parent in Tables)
        {
            parent.Children.Remove(table);
        }
    }

    public void Rename(DraftTable table, QualifiedName name, SourceLocation location)
    {
        ReferencesTo(table).ForEach(reference => reference.Key.Parent = name);
        foreach (var names in Tables.Select(other => other.Companions).Concat(Policies.Values.Select(policy => policy.Tables)))
        {
            if (names.RemoveAll(other => At(other) == table) > 0)
            {
                names.Add(name);
            }
        }

        _tables.Remove(KeyOf(table.Name));
        table.Name = name;
        Add(table, location);
    }

    public void Rename(DraftTable table, DraftColumn column, string name, SourceLocation location)
    {
        if ((table.FindColumn(name) ?? column) != column)
        {
            throw Diagnostics.Error(ErrorId.InvalidSchema, location, $"Table {table.Name} has a column {Wording.Quote(name)} already.");
        }

        foreach (var (_, key) in ReferencesTo(table))
        {
            key.ParentColumns = [.. key.ParentColumns.Select(old => Names.Equals(old, column.Name) ? name : old)];
        }

        column.Name = name;
    }

    public void Drop(DraftTable table, DraftColumn column)
    {
        foreach (var constraint in table.Constraints.FindAll(constraint => constraint.Columns.Concat(constraint.Included).Contains(column)))
        {
            Drop(table, constraint);
        }

        table.Columns.Remove(column);
    }

    /// <summary>A key takes with it the foreign keys that rest on it: the server drops them too, or refuses.</summary>
    public void Drop(DraftTable table, DraftConstraint constraint)
    {
        var isOnlySupport = !table.Constraints.TakeWhile(older => older != constraint)
            .Any(older => older.IsKey && older.Columns.ToHashSet().SetEquals(constraint.Columns));
        if (Dialect != DatabaseProvider.Sqlite && isOnlySupport)
        {
            ReferencesTo(table, constraint).ForEach(reference => reference.Table.Constraints.Remove(reference.Key));
        }

        table.Constraints.Remove(constraint);
    }

    /// <summary>The foreign keys that refer to the columns of one key.</summary>
    public List<(DraftTable Table, DraftConstraint Key)> ReferencesTo(DraftTable parent, DraftConstraint key)
    {
        return key.IsKey ? ReferencesTo(parent).FindAll(reference => AreItsColumns(reference.Key.ParentColumns)) : [];

        bool AreItsColumns(IReadOnlyList<string> names) =>
            names.Count == 0 ? key.Kind == ConstraintKind.PrimaryKey : names.ToHashSet(Names).SetEquals(key.Columns.Select(column => column.Name));
    }

    private static string KeyOf(QualifiedName name) => string.Join('\0', name.Parts);

    private DraftTable? At(QualifiedName name) => _tables.GetValueOrDefault(KeyOf(name));
}
