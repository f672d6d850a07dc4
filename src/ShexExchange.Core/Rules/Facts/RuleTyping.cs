using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>Types each expression of a rule, and reports the operands that do not suit their places.</summary>
internal sealed class RuleTyping(Diagnostics diagnostics)
{
    public Rule Apply(Rule rule)
    {
        return new Rule(
            rule.Body.Map(body => body.With(Typed(body.Conditions, body))),
            [.. rule.Triples.Select(triple => triple.Map(TypedTerm))],
            [.. rule.Nodes.Select(TypedTerm)],
            rule.Location);

        Term TypedTerm(Term term) => term with
        {
            Arguments =
                [.. term.Arguments.Select(each => each is Compound ? Typed(each, rule.Body, term.Location) : each)],
            When = [.. Typed(term.When, rule.Body)],
        };
    }

    private IEnumerable<Condition> Typed(IEnumerable<Condition> conditions, Body body) =>
        conditions.Select(condition => (Condition)Typed(condition, body, condition.Location));

    private Expression Typed(Expression expression, Body body, SourceLocation location)
    {
        try
        {
            return expression.Typed();
        }
        catch (TypeMismatch mismatch)
        {
            var (operand, name) = (mismatch.Operand, body.NameOf(mismatch.Operand));
            var message = operand switch
            {
                Constant => $"The value is {name}, so {mismatch.Message}.",
                Variable variable => $"{name} is {variable.Column.Type}, so {mismatch.Message}.",
                _ => $"{name} is {operand.Kind.SqlName()}, so {mismatch.Message}.",
            };
            diagnostics.Add(ErrorId.InvalidSetting, location, message);
            return expression;
        }
    }
}
