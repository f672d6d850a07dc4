using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>A table or a view, as a script or a catalog has it so far. <see cref="SchemaChanges"/> alters it.</summary>
internal sealed class DraftTable(QualifiedName name, StringComparer names)
{
    private readonly List<DraftColumn> _columns = [];
    private readonly Dictionary<string, DraftColumn> _columnsByName = new(names);
    private readonly List<DraftConstraint> _constraints = [];
    private readonly Dictionary<string, List<DraftConstraint>> _constraintsByName = new(names);

    public QualifiedName Name { get; set; } = name;

    public IReadOnlyList<DraftColumn> Columns => _columns;

    public IReadOnlyList<DraftConstraint> Constraints => _constraints;

    public DraftConstraint? PrimaryKey { get; private set; }

    /// <summary>The PostgreSQL tables that inherit from it or are its partitions. Their rows are its rows.</summary>
    public List<DraftTable> Children { get; } = [];

    public bool IsView { get; init; }

    public bool IsPartition { get; set; }

    /// <summary>Whether a script made it with <c>PARTITION BY</c>.</summary>
    public bool IsPartitioned { get; init; }

    /// <summary>Whether tables that the draft lacks may inherit from it.</summary>
    public bool MayHaveHeirs { get; set; }

    /// <summary>Whether its rows live on another server or in a module, so that nothing is enforced.</summary>
    public bool IsForeign { get; init; }

    /// <summary>Whether a statement may name columns that are not listed, as in one that a query made.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether the scripts give reason to think that it has columns that are not listed.</summary>
    public bool MayHaveMoreColumns { get => field || (IsOpen && !IsView); set; }

    /// <summary>Whether the scripts change it though something else creates it. It is no part of the result.</summary>
    public bool IsOutside { get; init; }

    /// <summary>Whether row-level security is on for the table itself. SQL Server's policies stand apart.</summary>
    public bool HidesRows { get; set; }

    /// <summary>Whether a catalog says that the server keeps it for another table.</summary>
    public bool IsInternal { get; init; }

    /// <summary>The tables that the server keeps for this one. A script may define them earlier or later.</summary>
    public List<QualifiedName> Companions { get; } = [];

    /// <summary>The tables and views that a view's text names.</summary>
    public IReadOnlyList<DraftTable> Sources { get; init; } = [];

    public SourceLocation Location { get; init; }

    /// <summary>Tables as a warning names them.</summary>
    public static string ListOf(IReadOnlyList<DraftTable> tables) => tables.Count > 5
        ? Wording.Count(tables.Count, "table")
        : Wording.Printable(Wording.List(tables.Select(table => table.Name.ToString())));

    public DraftColumn? FindColumn(string column) => _columnsByName.GetValueOrDefault(column);

    /// <summary>A column that a statement needs. That the statement succeeds shows that an open table has it.</summary>
    public DraftColumn GetColumn(string column, SourceLocation location)
    {
        if (IsOpen && FindColumn(column) is null)
        {
            Add(DraftColumn.Computed(column));
        }

        return FindColumn(column) ?? throw Diagnostics.Error(
            ErrorId.MissingColumn,
            location,
            $"Table {Name} has no column {Wording.Quote(column)}.",
            Wording.DidYouMean(column, Columns.Select(known => known.Name)));
    }

    /// <summary>The constraints and indexes that were given this name, or that PostgreSQL gives it.</summary>
    public IReadOnlyList<DraftConstraint> ConstraintsCalled(string? constraint) =>
        constraint is null ? [] : _constraintsByName.GetValueOrDefault(constraint) ?? [];

    /// <summary>This table, and all whose rows are its rows too.</summary>
    public List<DraftTable> Family() => Closure.Of([this], table => table.Children);

    public void Add(DraftColumn column)
    {
        _columnsByName.Add(column.Name, column);
        _columns.Add(column);
    }

    public void Remove(DraftColumn column)
    {
        _columnsByName.Remove(column.Name);
        _columns.Remove(column);
    }

    public void Rename(DraftColumn column, string newName)
    {
        _columnsByName.Remove(column.Name);
        column.Name = newName;
        _columnsByName.Add(newName, column);
    }

    public void Add(DraftConstraint constraint)
    {
        _constraints.Add(constraint);
        Namesakes(constraint)?.Add(constraint);
        PrimaryKey = constraint.Kind == ConstraintKind.PrimaryKey ? constraint : PrimaryKey;
    }

    public void Remove(DraftConstraint constraint)
    {
        _constraints.Remove(constraint);
        Namesakes(constraint)?.Remove(constraint);
        PrimaryKey = constraint == PrimaryKey ? null : PrimaryKey;
    }

    public void Rename(DraftConstraint constraint, string newName)
    {
        Namesakes(constraint)?.Remove(constraint);
        constraint.Name = newName;
        Namesakes(constraint)?.Add(constraint);
    }

    private List<DraftConstraint>? Namesakes(DraftConstraint constraint) =>
        constraint.KnownName is { } known ? _constraintsByName.GetOrAdd(known) : null;
}
