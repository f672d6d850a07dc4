using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>
/// A SQL query that a rule's body says all of: columns, inner joins, and conditions that a rule can have.
/// </summary>
/// <param name="Outputs">The cell that each column of its result is.</param>
internal sealed record SimpleQuery(Body Body, IReadOnlyList<Variable> Outputs, bool IsDistinct)
{
    /// <summary>Whether a database may keep only one of <c>abc</c> and <c>ABC</c>, where the body gives both.</summary>
    public bool MayDropSpellings =>
        IsDistinct && Outputs.Any(cell => cell.Column.ColumnType.Collation is { IsExact: false });
}
