using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <param name="type">Its name, or an alias type's; empty where it is not stated.</param>
internal sealed class DraftColumn(string name, string type)
{
    public string Name { get; set; } = name;

    public string Type { get; set; } = type;

    /// <summary>Null where the column does not say. It then takes the default of its alias type, which a later script may define.</summary>
    public bool? IsNotNull { get; set; }

    /// <summary>The name of its NOT NULL, which PostgreSQL 18 lets a script drop like any constraint.</summary>
    public string? NotNullName { get; set; }

    /// <summary>Null where the column does not say, and so has that of its alias type or of the database.</summary>
    public Collation? Collation { get; set; }

    public bool IsMasked { get; set; }

    public bool IsEncrypted { get; set; }

    public bool IsHidden { get; set; }

    /// <summary>A column with the same values, as a view or a query has it.</summary>
    public DraftColumn Selected(string name) =>
        new(name, Type) { Collation = Collation, IsMasked = IsMasked, IsEncrypted = IsEncrypted };
}

/// <summary>A table or a view, as a script or a catalog has it so far.</summary>
internal sealed class DraftTable(QualifiedName name, StringComparer names)
{
    private static readonly Limit Width = new(32_767, "columns in one table");

    public QualifiedName Name { get; set; } = name;

    public List<DraftColumn> Columns { get; } = [];

    public List<DraftConstraint> Constraints { get; } = [];

    /// <summary>The PostgreSQL tables that inherit from this one or are its partitions. Their rows are its rows too.</summary>
    public List<DraftTable> Children { get; } = [];

    public bool IsView { get; init; }

    public bool IsPartition { get; set; }

    /// <summary>Whether its rows live on another server, so that nothing declared here is enforced.</summary>
    public bool IsForeign { get; init; }

    /// <summary>Whether row-level security is on for the table itself. SQL Server's policies stand apart.</summary>
    public bool HidesRows { get; set; }

    /// <summary>Whether a catalog says that the server keeps it for another table.</summary>
    public bool IsInternal { get; init; }

    /// <summary>The tables that the server keeps for this one. A script may define them earlier or later.</summary>
    public List<QualifiedName> Companions { get; } = [];

    /// <summary>The tables and views that a view's text names.</summary>
    public List<DraftTable> Sources { get; } = [];

    public SourceLocation Location { get; init; }

    public DraftConstraint? PrimaryKey => Constraints.Find(constraint => constraint.Kind == ConstraintKind.PrimaryKey);

    public DraftColumn? FindColumn(string column) =>
        Columns.Find(candidate => candidate.Name == column) ?? Columns.Find(candidate => names.Equals(candidate.Name, column));

    public DraftColumn GetColumn(string column, SourceLocation location) =>
        FindColumn(column) ?? throw Diagnostics.Error(
            ErrorId.MissingColumn,
            location,
            $"Table {Name} has no column {Wording.Quote(column)}.",
            Wording.DidYouMean(column, Columns.Select(known => known.Name)));

    public DraftConstraint? FindConstraint(string? constraint) =>
        constraint is null ? null : Constraints.Find(candidate => names.Equals(candidate.Name, constraint));

    public void Add(DraftColumn column, SourceLocation location)
    {
        Width.Check(Columns.Count + 1, location);
        Columns.Add(FindColumn(column.Name) is null
            ? column
            : throw Diagnostics.Error(ErrorId.InvalidSchema, location, $"Table {Name} has a column {Wording.Quote(column.Name)} already."));
    }

    /// <summary>Takes on those of another table's columns that it lacks.</summary>
    public void CopyColumns(IEnumerable<DraftColumn> columns)
    {
        foreach (var column in columns.Where(column => FindColumn(column.Name) is null).ToArray())
        {
            Columns.Add(column.Selected(column.Name));
            Columns[^1].IsNotNull = column.IsNotNull;
        }
    }

    /// <summary>Adds a constraint in place of any that must have gone for the server to accept it.</summary>
    public void Add(DraftConstraint constraint)
    {
        var namesake = FindConstraint(constraint.Name);
        Constraints.RemoveAll(old => (old == namesake && old.IsKey == constraint.IsKey && old.IsIndex == constraint.IsIndex)
            || (old.Kind, constraint.Kind) is (ConstraintKind.PrimaryKey, ConstraintKind.PrimaryKey));
        Constraints.Add(constraint);
    }

    /// <summary>This table, and all whose rows are its rows too.</summary>
    public List<DraftTable> Family()
    {
        List<DraftTable> family = [this];
        HashSet<DraftTable> seen = [this];
        for (var i = 0; i < family.Count; i++)
        {
            family.AddRange(family[i].Children.Where(seen.Add));
        }

        return family;
    }
}
