using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Algebra;

/// <summary>A column of a relation. Its name is unique there.</summary>
/// <param name="Input">In a <see cref="Select"/>, the place of the input that it is read from.</param>
internal sealed record Field(string Name, ValueKind ValueKind, int Input = 0) : ColumnReference
{
    public override ValueKind Kind => ValueKind;

    public bool IsInteger => ValueKind == ValueKind.Integer;

    public Field From(int input) => input == Input ? this : this with { Input = input };
}

/// <summary>A column that a <see cref="Select"/> gives.</summary>
internal sealed record Output(string Name, Expression Value)
{
    public Field Field => new(Name, Value.Kind);

    /// <summary>A column that is passed on under its own name.</summary>
    public static implicit operator Output(Field field) => new(field.Name, field);
}
