using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Rules;

/// <summary>
/// Keeps an invalid value from being taken for NULL. An invalid cell and a failed call both evaluate to NULL. Mostly
/// that is right, since NULL gives no term and matches nothing. But <c>IS NULL</c> and <c>CASE</c>, and all that is
/// made of them, turn NULL into a value. So an expression that has one gets a guard, which holds where it is not
/// invalid.
/// </summary>
/// <remarks>
/// An operation is invalid if an operand is, with two exceptions. A <c>CASE</c> looks no further than the branch that
/// it takes. And one valid operand can settle an <c>AND</c> or an <c>OR</c>, as it does beside a NULL.
/// </remarks>
/// <param name="body">The rows that the expressions read. Their tables have <see cref="InvalidMarks"/>.</param>
internal sealed class InvalidOperands(Body body)
{
    /// <summary>
    /// The facts, with each condition followed by its guard. Their terms' arguments are not guarded yet.
    /// </summary>
    public static Facts Guarded(Facts facts) => facts with
    {
        Triples =
        [
            .. from fact in facts.Triples
               let triple = new HeadTriple(fact.Subject, fact.Predicate, fact.Object, fact.Graph)
               select new TripleFact(fact.Rule, Guarded(fact.Body), triple.Map(term => Guarded(term, fact.Body))),
        ],
        Shapes =
        [
            .. facts.Shapes.Select(fact =>
                new ShapeFact(fact.Rule, Guarded(fact.Body), Guarded(fact.Node, fact.Body), fact.Shape)),
        ],
    };

    /// <summary>
    /// True where the value is not invalid. Null if it is NULL wherever it is invalid, and so needs no guard.
    /// </summary>
    public Expression? GuardOf(Expression value) => MayHide(value) ? Invalid(value)!.Not() : null;

    private static Body Guarded(Body body) =>
        body.Map(each => each.With(new InvalidOperands(each).Guarded(each.Conditions)));

    private static Term Guarded(Term term, Body body) =>
        term with { When = [.. new InvalidOperands(body).Guarded(term.When)] };

    private static Expression? Any(IEnumerable<Expression?> tests) =>
        tests.OfType<Expression>().Distinct().ToArray() is [_, ..] some ? Junction.Or.Over(some) : null;

    private IEnumerable<Condition> Guarded(IEnumerable<Condition> conditions) => conditions.SelectMany(condition =>
        GuardOf(condition.Comparison == Comparison.IsNotNull ? condition.Left : condition.Test) is { } guard
            ? Condition.That(guard, condition.Location).Prepend(condition)
            : [condition]);

    /// <summary>Whether it can be invalid and yet evaluate to something other than NULL.</summary>
    private bool MayHide(Expression value) => value switch
    {
        Compound { IsStrict: true } or FunctionCall { Function: Junction } => ((Compound)value).Operands.Any(MayHide),
        Compound => Invalid(value) is not null,
        _ => false,
    };

    /// <summary>A test that is true where the value is invalid, and else false. Null if it never is.</summary>
    private Expression? Invalid(Expression value) => value switch
    {
        Variable { Column.IsNullable: true } cell when InvalidMarks.In(body.TableOf(cell)) is { } marks =>
            new IsMarkedInvalid(cell.Column).Of(cell with { Column = marks }),
        FunctionCall { Function: Junction junction } call => Unsettled(junction, call.Arguments),
        FunctionCall { Function: Choice } call => InvalidChoice(call.Arguments),
        FunctionCall call when call.Function.CanFailOn(call.Arguments) =>
            Any(call.Arguments.Select(Invalid).Append(Junction.And.Over(new Failure(call, []).Conditions))),
        Compound compound => Any(compound.Operands.Select(Invalid)),
        _ => null,
    };

    /// <summary>
    /// Each operand becomes NULL if it is invalid, and else whether it settles the junction. The <c>OR</c> of those is
    /// NULL exactly where one is invalid and none settles it.
    /// </summary>
    private Compare? Unsettled(Junction junction, IReadOnlyList<Expression> operands)
    {
        Expression?[] invalid = [.. operands.Select(Invalid)];
        var verdicts =
            from each in operands.Zip(invalid)
            let settles = new Branch(junction.Decisive ? each.First : each.First.Not(), Constant.True)
            select Choice.Among([.. When(each.Second, new NullValue(ValueKind.Boolean)), settles], Constant.False);
        return invalid.All(test => test is null) ? null : Junction.Or.Over(verdicts).Is(Comparison.IsNull);
    }

    /// <summary>
    /// The same <c>CASE</c>, which stops at an invalid condition, and else tests the value that it takes.
    /// </summary>
    private FunctionCall? InvalidChoice(IReadOnlyList<Expression> arguments)
    {
        Branch[] branches =
        [
            .. Choice.BranchesOf(arguments).SelectMany(branch => When(Invalid(branch.When), Constant.True)
                .Append(branch with { Then = Invalid(branch.Then) ?? Constant.False })),
        ];
        var otherwise = Invalid(arguments[^1]) ?? Constant.False;
        var isNever = otherwise == Constant.False && branches.All(branch => branch.Then == Constant.False);
        return isNever ? null : Choice.Among(branches, otherwise);
    }

    private static Branch[] When(Expression? test, Expression result) => test is null ? [] : [new Branch(test, result)];
}
