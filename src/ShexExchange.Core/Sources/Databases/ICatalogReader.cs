using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>What one kind of database says of its tables. Each call queries it.</summary>
internal interface ICatalogReader
{
    SearchPath ReadSearchPath();

    IEnumerable<CatalogTable> ReadTables();

    IEnumerable<QualifiedName> ReadSynonyms() => [];

    IEnumerable<CatalogConstraint> ReadConstraints();

    IEnumerable<CatalogInheritance> ReadInheritance() => [];
}

internal enum TableKind
{
    Table,
    View,

    /// <summary>Its rows live on another server or in a module, so that nothing it declares is enforced.</summary>
    Foreign,
}

internal sealed record CatalogTable(QualifiedName Name, TableKind Kind, IReadOnlyList<DraftColumn> Columns)
{
    public bool HidesRows { get; init; }

    public bool IsInternal { get; init; }
}

/// <param name="Columns">Their names, in the order of the index. An expression has none.</param>
internal sealed record CatalogConstraint(
    QualifiedName Table, ConstraintKind Kind, string? Name, IReadOnlyList<string?> Columns)
{
    /// <summary>One of <see cref="Unreliable"/>, if the catalog shows that it does not hold.</summary>
    public string? Flaw { get; init; }

    /// <summary>The SQL of an index's <c>WHERE</c>.</summary>
    public string? Filter { get; init; }

    public bool UsesColumnCollations { get; init; } = true;

    public QualifiedName? Parent { get; init; }

    /// <summary>Empty for the parent's primary key.</summary>
    public IReadOnlyList<string> ParentColumns { get; init; } = [];
}

internal sealed record CatalogInheritance(QualifiedName Child, QualifiedName Parent, bool IsPartition);
