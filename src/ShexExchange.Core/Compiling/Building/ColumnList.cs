using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Languages;

namespace ShexExchange.Compiling;

/// <summary>The outputs of a select, each once however many terms use it.</summary>
internal sealed class ColumnList
{
    private readonly OrderedDictionary<Expression, Output> _outputs = [];
    private readonly DistinctNames _names = new();

    public ValueList<Output> Outputs => [.. _outputs.Values];

    /// <summary>The column that holds this value.</summary>
    public Field Add(Expression value)
    {
        if (!_outputs.TryGetValue(value, out var output))
        {
            _outputs[value] = output = new Output(_names.Claim(NameFor(value)), value);
        }

        return output.Field;
    }

    /// <summary>The same term, made from columns of this list.</summary>
    public TermTemplate Add(TermTemplate term) => term with { Arguments = [.. term.Arguments.Select(Add)] };

    private static string NameFor(Expression value) => value switch
    {
        Field column => column.Name,
        FunctionCall { Function: NullLabel } => "null",
        _ => value.References.FirstOrDefault() is Field first ? $"{first.Name}_term" : "constant",
    };
}
