using ShexExchange.Relational;

namespace ShexExchange.Sql;

internal enum Harm
{
    /// <summary>The table may be dropped, renamed or changed in any way.</summary>
    Table,

    /// <summary>The table may be dropped, and no more.</summary>
    Drop,

    /// <summary>The table may gain an heir, which not even its later keys bind.</summary>
    Heir,
    Column,
    Constraint,
    Index,

    /// <summary>The table's foreign keys may be turned off.</summary>
    ForeignKeys,

    /// <summary>Row-level security may be turned on.</summary>
    HiddenRows,
}

/// <summary>One thing that some code may take away. Any of its names may have a <see cref="Hole"/>.</summary>
/// <param name="Part">The name of the column, constraint or index.</param>
internal sealed record Touch(Harm Harm, QualifiedName Table, string Part = Hole.Any)
{
    public static QualifiedName AnyTable { get; } = new(Hole.Any);
}

/// <summary>What some code can touch, as its text shows it, whatever tables there are when it runs.</summary>
internal sealed class Reach
{
    public HashSet<Touch> Touches { get; } = [];

    /// <summary>Whether it may create a table, a column or a key.</summary>
    public bool MayAdd { get; set; }

    /// <summary>The names that it may give to tables, columns, constraints and indexes.</summary>
    public HashSet<(SubjectKind Kind, QualifiedName Table, string Name)> Additions { get; } = [];

    /// <summary>Every name in it. Any may be that of a routine.</summary>
    public HashSet<string> Names { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The procedures that it calls.</summary>
    public HashSet<string> Procedures { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether it runs a statement of which not even the kind is written out.</summary>
    public bool RunsUnknownSql { get; set; }

    public void Add(Reach other)
    {
        Touches.UnionWith(other.Touches);
        Additions.UnionWith(other.Additions);
        Names.UnionWith(other.Names);
        Procedures.UnionWith(other.Procedures);
        MayAdd |= other.MayAdd;
        RunsUnknownSql |= other.RunsUnknownSql;
    }
}
