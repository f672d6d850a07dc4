using ShexExchange.Algebra;
using ShexExchange.Expressions;

namespace ShexExchange.Execution;

/// <summary>What <see cref="SqlPrinter"/> cannot write in the same way for every engine.</summary>
internal interface ISqlDialect
{
    /// <summary>The type that holds every value but an integer, as its canonical text.</summary>
    string TextType { get; }

    /// <summary>A string literal that stands for exactly this text, whatever is in it.</summary>
    string Literal(string text);

    /// <summary>
    /// What stands after <c>FROM</c> for rows that the back end holds. Its columns are c0, c1 and so on.
    /// </summary>
    string Table(Leaf rows);

    /// <summary>An output that repeats its row for each piece of a text, empty ones too.</summary>
    string EachPiece(string text, string separator);

    /// <summary>A call whose result is SQL's BOOLEAN, a BIGINT or text, by the function's kind.</summary>
    /// <param name="arguments">Each is SQL for a value's canonical text.</param>
    string Call(Function function, IReadOnlyList<string> arguments);
}
