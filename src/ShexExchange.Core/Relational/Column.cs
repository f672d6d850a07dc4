namespace ShexExchange.Relational;

/// <summary>A column of one table.</summary>
public sealed class Column
{
    internal Column(int index, string name, ColumnType type, bool isNullable) =>
        (Index, Name, ColumnType, IsNullable) = (index, name, type, isNullable);

    public string Name { get; }

    /// <summary>The type as it was declared.</summary>
    public string Type => ColumnType.Name;

    public bool IsNullable { get; }

    /// <summary>Its place in its table, from 0.</summary>
    internal int Index { get; }

    internal ColumnType ColumnType { get; }

    internal ValueKind Kind => ColumnType.Kind;

    /// <summary>
    /// Whether its source must have no NULL in it. It is still <see cref="IsNullable"/> where NULL stands in for a
    /// value that does not fit.
    /// </summary>
    internal bool IsDeclaredNotNull { get => field || !IsNullable; init; }

    /// <summary>Whether it is no column of the source, but the one that <see cref="InvalidMarks"/> describes.</summary>
    internal bool HoldsInvalidMarks { get; init; }

    /// <summary>Whether dynamic data masking may show other values than those that are stored.</summary>
    internal bool IsMasked { get; init; }

    /// <summary>Whether it is Always Encrypted, so that only a client with the key can read it.</summary>
    internal bool IsEncrypted { get; init; }

    /// <summary>Whether the server keeps it for its own use, as it does a graph table's identifiers.</summary>
    internal bool IsHidden { get; init; }

    public override string ToString() => QualifiedName.Spell(Name);
}
