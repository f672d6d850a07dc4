using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>
/// A <c>CAST</c> or some arithmetic in a rule, with the rows on which it fails and so stops the export.
/// </summary>
/// <param name="Rows">A body that matches exactly those rows.</param>
internal sealed record FailingCall(FunctionCall Call, Body Rows, SourceLocation Location)
{
    /// <summary>What is wrong, to follow what is <see cref="Shown"/>: "is not a valid DATE".</summary>
    public string Complaint => Call.Function switch
    {
        Cast cast => $"is not a valid {cast.Option}",
        { Result: ValueKind.Double } => "is too large for a DOUBLE",
        _ => $"has more than {Arithmetic.MostDigits} digits",
    };

    /// <summary>What must hold for it not to fail: "Item.made must be a valid DATE".</summary>
    public string Demand => Call.Function is Cast cast
        ? $"{Rows.NameOf(Call.Arguments[0])} must be a valid {cast.Option}"
        : $"{Rows.NameOf(Call)} must not overflow";

    /// <summary>What a message shows of the row: the value that is cast, or the two numbers and their sign.</summary>
    public Expression Shown => Call is { Function: Arithmetic arithmetic, Arguments: [var left, var right] }
        ? Concatenate.All([left, Constant.Of($" {arithmetic.Symbol} "), right])
        : Call.Arguments[0].AsText();

    /// <summary>
    /// A rule's conditions that cannot fail are tested first, wherever they stand, and the others from left to right.
    /// So <c>kind = "number"</c> protects a <c>CAST</c> beside it. The head comes last.
    /// </summary>
    public static IEnumerable<FailingCall> In(Fact fact) => In(fact.Body, examined: []).Concat(
        from term in fact.Terms
        from argument in term.Arguments
        from failing in In(argument, fact.Body, term.Location)
        select failing);

    /// <param name="examined">The conditions of the enclosing bodies, which are not to be listed again.</param>
    private static IEnumerable<FailingCall> In(Body body, IEnumerable<Condition> examined)
    {
        var risky = body.Conditions.Except(examined).Where(Failures.CanFail).ToArray();
        var riskyAbsences = body.Absences.Where(CanFail).ToArray();
        var safe = new Body(body.Atoms, body.Conditions) { Absences = [.. body.Absences.Except(riskyAbsences)] };
        var own = risky.SelectMany((condition, place) =>
            In(condition, Without(safe, risky.Skip(place)), condition.Location));
        return own.Concat(riskyAbsences.SelectMany(absence =>
            In(safe.JoinedWith(absence.Body, absence.Outer), body.Conditions)));
    }

    private static IEnumerable<FailingCall> In(Expression expression, Body before, SourceLocation location) =>
        from failure in Failures.In(expression)
        let conditions = failure.Conditions.SelectMany(each => Condition.That(each))
        select new FailingCall(failure.Call, before.With([.. before.Conditions, .. conditions]), location);

    private static bool CanFail(Absence absence) =>
        absence.Body.AndInner.SelectMany(body => body.Conditions).Any(Failures.CanFail);

    /// <summary>Without these conditions, and without all that reads a piece which one of them defines.</summary>
    private static Body Without(Body body, IEnumerable<Condition> dropped)
    {
        var rest = body.With(body.Conditions.Except(dropped));
        var pieces = body.Splits.Except(rest.Splits).Select(split => split.Piece).ToArray();
        if (pieces.Length == 0)
        {
            return rest;
        }

        Absence[] absences = [.. rest.Absences.Where(absence => !absence.OuterVariables.Intersect(pieces).Any())];
        return Without(
            new Body(rest.Atoms, rest.Conditions) { Absences = absences },
            rest.Conditions.Where(condition => condition.Variables.Intersect(pieces).Any()));
    }
}
