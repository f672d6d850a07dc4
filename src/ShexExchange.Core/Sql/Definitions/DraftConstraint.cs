using ShexExchange.Relational;

namespace ShexExchange.Sql;

internal enum ConstraintKind
{
    PrimaryKey,
    Unique,
    ForeignKey,

    /// <summary>
    /// A check, a default or a plain index. Its name is kept so that dropping it is known to be harmless.
    /// </summary>
    Other,
}

/// <summary>A constraint or an index, as a script or a catalog has it so far.</summary>
/// <param name="name">Null where the server chooses one.</param>
internal sealed class DraftConstraint(ConstraintKind kind, string? name, IReadOnlyList<DraftColumn> columns)
{
    public ConstraintKind Kind { get; set; } = kind;

    public string? Name { get; set; } = name;

    /// <summary>The name that PostgreSQL makes up for it, if it has none of its own.</summary>
    public string? ChosenName { get; set; }

    public IReadOnlyList<DraftColumn> Columns { get; } = columns;

    /// <summary>Columns that an index only carries. It goes when one of them is dropped.</summary>
    public IReadOnlyList<DraftColumn> Included { get; init; } = [];

    public bool IsIndex { get; set; }

    public bool UsesColumnCollations { get; init; } = true;

    /// <summary>Whether it is the SQL Server index that holds the table's rows.</summary>
    public bool IsClustered { get; init; }

    /// <summary>
    /// Whether it was made for a partitioned table alone, so that it holds only once each partition has its like.
    /// </summary>
    public bool SparesPartitions { get; set; }

    public QualifiedName? Parent { get; set; }

    /// <summary>Empty for the parent's primary key.</summary>
    public IReadOnlyList<string> ParentColumns { get; set; } = [];

    /// <summary>Why it can never be relied on: one of <see cref="Unreliable"/>.</summary>
    public string? Flaw { get; set; }

    /// <summary>Why it cannot be relied on until it is validated or rebuilt.</summary>
    public string? Lapse { get; set; }

    /// <summary>Why the database may not have it at all.</summary>
    public string? Doubt { get; set; }

    /// <summary>Why it cannot be relied on as things stand, if it cannot.</summary>
    public string? Fault => Flaw ?? Lapse ?? Doubt;

    public string? KnownName => Name ?? ChosenName;

    public bool IsKey => Kind is ConstraintKind.PrimaryKey or ConstraintKind.Unique;

    public override string ToString()
    {
        var keyword = Kind switch
        {
            ConstraintKind.PrimaryKey => "PRIMARY KEY",
            ConstraintKind.Unique => "UNIQUE",
            ConstraintKind.ForeignKey => "FOREIGN KEY",
            ConstraintKind.Other => "CONSTRAINT",
        };
        return Flaw == Unreliable.Expression
            ? $"{keyword} {Name}".TrimEnd()
            : $"{keyword} ({string.Join(", ", Columns.Select(column => QualifiedName.Spell(column.Name)))})";
    }
}
