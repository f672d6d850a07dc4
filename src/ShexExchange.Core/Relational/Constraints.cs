using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>
/// A primary key, or a <c>UNIQUE</c> constraint. It binds only rows that have no NULL in its columns.
/// </summary>
public sealed class Key
{
    internal Key(IReadOnlyList<Column> columns, bool isPrimary) =>
        (Columns, IsPrimary) = (columns.Published(), isPrimary);

    public IReadOnlyList<Column> Columns { get; }

    public bool IsPrimary { get; }

    /// <summary>
    /// False where its index compares a column under another collation or operator class than the column's own. Two
    /// rows may then be equal in a join.
    /// </summary>
    internal bool UsesColumnCollations { get; init; } = true;

    /// <summary>The same key, on the columns that stand for its own in another table.</summary>
    internal Key Over(IReadOnlyList<Column> columns) =>
        new(columns, IsPrimary) { UsesColumnCollations = UsesColumnCollations };

    public override string ToString() => $"{(IsPrimary ? "PRIMARY KEY" : "UNIQUE")} ({string.Join(", ", Columns)})";
}

/// <summary>Rows with no NULL in these columns have a row in the other table. Nothing enforces it here.</summary>
public sealed class ForeignKey
{
    internal ForeignKey(IReadOnlyList<Column> columns, QualifiedName parent, IReadOnlyList<string> referencedColumns) =>
        (Columns, Parent, ReferencedColumns) = (columns.Published(), parent, referencedColumns.Published());

    public IReadOnlyList<Column> Columns { get; }

    public string ReferencedTable => Parent.ToString();

    /// <summary>The parent's columns, by their exact names, in the order of <see cref="Columns"/>.</summary>
    public IReadOnlyList<string> ReferencedColumns { get; }

    /// <summary>The parent's exact name. A schema of chosen tables may lack it.</summary>
    internal QualifiedName Parent { get; }

    public override string ToString() =>
        $"FOREIGN KEY ({string.Join(", ", Columns)}) "
        + $"REFERENCES {Parent} ({string.Join(", ", ReferencedColumns.Select(QualifiedName.Spell))})";
}

/// <summary>
/// The paper's <c>R: X → Y</c>. Two rows that agree on <see cref="Left"/>, with no NULL there, are equal or both NULL
/// in each column of <see cref="Right"/>.
/// </summary>
/// <param name="Key">The key that it stands for, if any.</param>
internal sealed record FunctionalDependency(IReadOnlyList<Column> Left, IReadOnlyList<Column> Right, Key? Key = null)
{
    public override string ToString() =>
        Key?.ToString() ?? $"DEPENDENCY ({string.Join(", ", Left)}) -> ({string.Join(", ", Right)})";
}
