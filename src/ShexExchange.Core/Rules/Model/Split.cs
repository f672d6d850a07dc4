using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Rules;

/// <summary>
/// <c>SPLIT(text, ";") AS piece</c>. It is a row of an endless table that holds every text, with the condition that
/// this one is a piece of that. So whatever moves or reads rows and conditions needs to know nothing of it.
/// </summary>
/// <param name="Text">It reads only rows that come before the piece.</param>
internal sealed record Split(Variable Piece, Expression Text, IsPieceOf Test)
{
    public static Column PieceColumn { get; } = new(0, "piece", ColumnType.Text, isNullable: false);

    public static Table AllTexts { get; } =
        new(new QualifiedName("SPLIT"), [PieceColumn], [new Key([PieceColumn], isPrimary: true)]);

    /// <summary>Null if the condition is any other.</summary>
    public static Split? In(Condition condition) =>
        condition.Left is FunctionCall { Function: IsPieceOf test, Arguments: [Variable piece, var text] }
            ? new Split(piece, text, test)
            : null;
}
