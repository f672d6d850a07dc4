using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>What is known of the values that fill a word's slots. Each value is a numbered cell.</summary>
internal interface ICellValues
{
    /// <summary>The one cell that stands for all that are known to be equal to this one.</summary>
    int Find(int cell);

    ValueKind KindOf(int cell);

    /// <summary>Null unless its value is known.</summary>
    string? ConstantOf(int cell);
}
