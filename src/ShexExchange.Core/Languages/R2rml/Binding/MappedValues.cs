using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>The values of term maps, as expressions over a logical table's rows.</summary>
/// <param name="parent">In a join condition, the rows of the parent.</param>
internal sealed class MappedValues(MappedRows rows, MappedRows? parent = null)
{
    /// <summary>Some functions read an input several times, so each level of them multiplies the size.</summary>
    private static readonly Limit Size = new(10_000, "operations in the expression that one call becomes");

    /// <summary>What goes into its template or, if it has none, its one value. Constants have none.</summary>
    public Expression[] ArgumentsOf(TermMap map) =>
        map.Call is { } call ? [Of(call)] : [.. map.Columns.Select(Of)];

    /// <summary>The text, number or truth that it gives, whatever its kind of term.</summary>
    public Expression Of(TermMap map) => map switch
    {
        { Constant: { } constant } => Constant.Of(constant.Value),
        { IsNewForEachRow: true } => throw Mistakes.At(map.Location, "A new blank node has no value to be used."),
        { Template: { } template } when !template.Equals(Template.Identity) => Filled(template, ArgumentsOf(map)),
        _ => ArgumentsOf(map)[0],
    };

    /// <summary>The conditions under which one of a term map's cases holds.</summary>
    public IEnumerable<Condition> When(TermMap map) => map.Guards.SelectMany(guard =>
    {
        var (choice, location) = ((ChoosingFunction)guard.Choice.Function, guard.Choice.Location);
        var test = Checked(choice.Test(InputsOf(guard.Choice, choice.Tested)), guard.Choice);
        var holding = ConditionsOf(test, location);
        return guard.IsTrue
            ? holding
            : Condition.That(Builtins.IsNotTrue(Junction.And.Over(holding.Select(each => each.Test))), location);
    });

    /// <summary>The conditions under which a test is true. One that a comparison implies is left out.</summary>
    public static Condition[] ConditionsOf(Expression test, SourceLocation location)
    {
        Condition[] all = [.. Condition.That(test, location)];
        var compared = all.Where(each => each.Right is not null).SelectMany(Needed).ToHashSet();
        return Array.FindAll(all, each => each.Comparison != Comparison.IsNotNull || !compared.Contains(each.Left));

        static IEnumerable<Expression> Needed(Expression value) =>
            value is Compound { IsStrict: true } strict ? strict.Operands.SelectMany(Needed).Append(value) : [value];
    }

    private static Expression Filled(Template template, Expression[] values)
    {
        var slots = template.Slots.Select(slot => slot.Encoding == ArgumentEncoding.None
            ? values[slot.Argument]
            : new Encode(slot.Encoding).Of(values[slot.Argument]));
        var rest = slots.Zip(template.Parts.Skip(1), (value, text) => new[] { value, Constant.Of(text) });
        return TextLowering.Concat([Constant.Of(template.Parts[0]), .. rest.SelectMany(pair => pair)]);
    }

    private static Expression Checked(Expression result, FunctionUse call)
    {
        CheckSize(result, call.Location);
        return call.Function.IsStrict || !SplitValues.AreIn(result)
            ? result
            : throw Mistakes.At(
                call.Location,
                $"{call.Name} cannot be given the pieces of a split here.",
                "Split last, or compute the value in a SQL query.");
    }

    private static void CheckSize(Expression whole, SourceLocation location)
    {
        var waiting = new Stack<(Expression Part, int Depth)>([(whole, 1)]);
        for (var count = 1; waiting.TryPop(out var next); count++)
        {
            Size.Check(count, location);
            Limit.Nesting.Check(next.Depth, location);
            var operands = next.Part is SplitValues pieces ? [pieces.Text] : (next.Part as Compound)?.Operands ?? [];
            foreach (var operand in operands)
            {
                waiting.Push((operand, next.Depth + 1));
            }
        }
    }

    private Expression Of(FunctionUse call) =>
        Checked(call.Function.Lower(InputsOf(call, call.Function.Parameters)), call);

    private FunctionInputs InputsOf(FunctionUse call, FunctionPort[] parameters) => new(
        call.Inputs.Where(input => parameters.Contains(input.Parameter))
            .ToLookup(input => input.Parameter, input => Of(input.Value)),
        call.Name,
        call.Location);

    private Expression Of(ColumnName name)
    {
        var owner = name.IsOfParent ? parent! : rows;
        var cell = owner[name];
        var words = owner.NullWords.Select(Constant.Of).Where(word => word.As(cell.Kind)?.Text == word.Text).ToArray();
        return words is []
            ? cell
            : Choice.Among([new Branch(Builtins.In(TextLowering.TextOf(cell), words), new NullValue(cell.Kind))], cell);
    }
}
