using System.Diagnostics;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>
/// Spells an expression as a rule would, with no more parentheses than it needs. What <see cref="Builtins"/> builds
/// from other operations gets its own name back.
/// </summary>
/// <param name="leaf">Spells a column or a constant.</param>
internal sealed class ExpressionText(Func<Expression, string> leaf)
{
    /// <summary>How tightly a form binds, from the loosest.</summary>
    private enum Precedence
    {
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Primary,
    }

    public string NotEqualSign { get; init; } = "!=";

    /// <summary>Whether to leave out the conversions that nobody wrote.</summary>
    public bool HidesConversions { get; init; } = true;

    /// <summary>Spells a function's name.</summary>
    public Func<string, string> Name { get; init; } = name => name.ToUpperInvariant();

    public string Of(Expression expression) => Spell(expression).Text;

    /// <summary>For a list with commas or <c>AND</c> between.</summary>
    public string OfCondition(Expression condition) => Within(Precedence.Not, condition);

    private static Spelling Primary(string text) => new(text, Precedence.Primary);

    private string Within(Precedence least, Expression expression) =>
        Spell(expression) is var spelling && spelling.Binding < least ? $"({spelling.Text})" : spelling.Text;

    private string Value(Expression expression) => Within(Precedence.Sum, expression);

    private string List(IEnumerable<Expression> items) => string.Join(", ", items.Select(Of));

    private Spelling Spell(Expression expression) => expression switch
    {
        ColumnReference or Constant => Primary(leaf(expression)),
        NullValue => Primary("NULL"),
        LogicalNot negation => new($"NOT {Within(Precedence.Not, negation.Operand)}", Precedence.Not),
        Compare { Left: Compound { Kind: ValueKind.Boolean } test, Comparison: Comparison.Equal, Right: var right }
            when right == Constant.True =>
            Spell(test),
        Compare { Right: null } test => new($"{Value(test.Left)} {test.Comparison.Symbol()}", Precedence.Comparison),
        Compare test => new($"{Value(test.Left)} {Sign(test.Comparison)} {Value(test.Right)}", Precedence.Comparison),
        FunctionCall call when Builtins.AsIn(call) is [var sought, .. var list] =>
            new($"{Value(sought)} IN ({List(list)})", Precedence.Comparison),
        FunctionCall call => Spell(call.Function, call.Arguments),
        _ => throw new UnreachableException(),
    };

    private string Sign(Comparison comparison) =>
        comparison == Comparison.NotEqual ? NotEqualSign : comparison.Symbol();

    private Spelling Spell(Function function, ValueList<Expression> arguments) => function switch
    {
        Junction junction => Spell(junction, arguments),
        Choice => Primary(Spell([.. Choice.BranchesOf(arguments)], arguments[^1])),
        Arithmetic arithmetic => Spell(arithmetic, arguments[0], arguments[1]),
        Like { Escape: var escape } => new(
            $"{Value(arguments[0])} LIKE {Value(arguments[1])}"
                + (escape is null ? "" : $" ESCAPE {leaf(Constant.Of($"{escape}"))}"),
            Precedence.Comparison),
        Cast { IsImplied: true } when HidesConversions => Spell(arguments[0]),
        ToText when HidesConversions => Primary($"CAST({Of(arguments[0])} AS {ValueKind.Text.SqlName()})"),
        Cast => Primary($"CAST({Of(arguments[0])} AS {function.Option})"),
        _ => Primary($"{Name(function.Name)}({List(arguments)}{(function.Option is { } more ? $", {more}" : "")})"),
    };

    private Spelling Spell(Arithmetic arithmetic, Expression left, Expression right)
    {
        var binding = arithmetic.Operator == Operator.Multiply ? Precedence.Product : Precedence.Sum;
        return new($"{Within(binding, left)} {arithmetic.Symbol} {Within(binding + 1, right)}", binding);
    }

    private Spelling Spell(Junction junction, ValueList<Expression> conditions)
    {
        var (binding, word) = junction == Junction.Or ? (Precedence.Or, " OR ") : (Precedence.And, " AND ");
        return new(string.Join(word, conditions.Select(condition => Within(binding + 1, condition))), binding);
    }

    private string Spell(Branch[] branches, Expression otherwise)
    {
        if (Array.TrueForAll(branches, branch => branch.When == branch.Then.IsNotNull()) && otherwise is not NullValue)
        {
            return $"{Name("coalesce")}({List([.. branches.Select(branch => branch.Then), otherwise])})";
        }

        if (branches is [{ When: Compare { Comparison: Comparison.Equal } test, Then: NullValue }]
            && test.Left == otherwise)
        {
            return $"{Name("nullif")}({List(test.Operands)})";
        }

        var whens = string.Concat(branches.Select(branch => $"WHEN {Of(branch.When)} THEN {Of(branch.Then)} "));
        return $"CASE {whens}{(otherwise is NullValue ? "" : $"ELSE {Of(otherwise)} ")}END";
    }

    private sealed record Spelling(string Text, Precedence Binding);
}
