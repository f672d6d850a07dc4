using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>
/// The many values of <c>grel:string_split</c>. It holds the place of a cell until its rule is made, and is then the
/// piece of a <c>SPLIT</c>. So a function around it is applied to each piece.
/// </summary>
internal sealed record SplitValues(Expression Text, string Separator) : ColumnReference
{
    public override ValueKind Kind => ValueKind.Text;

    public override bool IsNullable => false;

    /// <summary>
    /// A text with no pieces matches no row. So a function cannot take these if it has a value without its input, or
    /// needs all the pieces at once.
    /// </summary>
    public static bool AreIn(Expression value) => value.References.OfType<SplitValues>().Any();
}
