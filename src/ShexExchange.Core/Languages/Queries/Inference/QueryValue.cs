using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>What may be true of one value in two rows of a query.</summary>
internal enum Agreement
{
    /// <summary>It is NULL in both, or so alike that no function can tell the two apart.</summary>
    Same,

    /// <summary>It is NULL in both, or equal under its own type and collation, as <c>GROUP BY</c> takes it.</summary>
    Equal,

    /// <summary>It is NULL in neither.</summary>
    Present,
}

internal readonly record struct Claim(QueryValue Value, Agreement Agreement);

/// <summary>
/// Something that each row of a query has, whether or not it is selected: a column, an expression, or which row of a
/// table it was made from.
/// </summary>
/// <param name="order">How many values were made before it.</param>
internal sealed class QueryValue(int order)
{
    public int Order => order;

    /// <summary>Null where it is not known how the database compares it.</summary>
    public ColumnType? Type { get; init; }

    /// <summary>The table's cell, if it is that or else NULL.</summary>
    public Variable? Origin { get; init; }

    /// <summary>Whether it may come out differently each time that it is read, so that nothing holds of it.</summary>
    public bool IsVolatile { get; init; }

    public Claim Same => new(this, Agreement.Same);

    public Claim Equal => new(this, Agreement.Equal);

    public Claim Present => new(this, Agreement.Present);

    /// <summary>
    /// Whether it is a number whose trailing zeros its text does not show, though a function can see them.
    /// </summary>
    public bool HidesZeros => Type is { Kind: ValueKind.Decimal } && !Type.Name.Contains('(', StringComparison.Ordinal);

    /// <summary>Whether two equal values are the same. Doubles are not: 0 equals -0.</summary>
    public bool IsExact =>
        Type is { Kind: not ValueKind.Double } && new ServerEquality(Type, Type).IsExact && !HidesZeros;
}
