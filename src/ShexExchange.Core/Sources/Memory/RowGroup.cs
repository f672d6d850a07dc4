using System.Data;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>What rows share when they go to the same table and are read the same way.</summary>
/// <param name="Kinds">What each column holds, where the rows came from a <see cref="DataTable"/> or a reader.</param>
internal sealed record RowShape(string[] Names, ValueKind?[]? Kinds = null)
{
    /// <summary>The name of the <see cref="DataTable"/> that the rows came from.</summary>
    public string? TableName { get; init; }

    /// <summary>
    /// Whether that name alone says where the rows go, as in a <see cref="DataSet"/>, which may hold tables that nobody
    /// needs.
    /// </summary>
    public bool GoesByName { get; init; }

    /// <summary>
    /// <c>Import-Csv</c> makes an empty string of every empty cell, but a database tells the two apart.
    /// </summary>
    public bool EmptyIsNull { get; init; }

    public bool Equals(RowShape? other) =>
        other is not null
        && (TableName, GoesByName, EmptyIsNull) == (other.TableName, other.GoesByName, other.EmptyIsNull)
        && Names.SequenceEqual(other.Names) && (Kinds ?? []).SequenceEqual(other.Kinds ?? []);

    public override int GetHashCode() => Names.Aggregate(0, HashCode.Combine);
}

/// <summary>Copies of the rows that have one shape.</summary>
internal sealed class RowGroup(RowShape shape)
{
    public RowShape Shape => shape;

    public ColumnNames Names { get; } = new(shape.Names);

    /// <summary>
    /// Each row's values, and its number among those of its <see cref="DataTable"/>, or else of all that were given
    /// together.
    /// </summary>
    public List<(object?[] Values, long Number)> Rows { get; } = [];
}
