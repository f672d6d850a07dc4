using ShexExchange.Expressions;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>
/// Keeps each term from being made where its value is invalid, so that it gives no triple and no shape. These are only
/// tests in the rules' matches. <see cref="VerifyValues"/> lists the values.
/// </summary>
internal static class OmitInvalidTerms
{
    /// <summary>Without the terms of which an argument is computed from an invalid value.</summary>
    public static Matches OfValidArguments(Matches matches)
    {
        var operands = new InvalidOperands(matches.Fact.Body);
        return Guarded(
            matches, term => term.Arguments.Select(operands.GuardOf).OfType<Expression>().Select(matches.Value));
    }

    /// <summary>Without the terms that are no IRIs, or that do not suit their datatypes or languages.</summary>
    public static Matches WellFormed(Matches matches) => Guarded(matches, term =>
        from doubtful in WellFormedness.DoubtsAbout(term)
        let made = matches.TemplateOf(doubtful)
        select doubtful switch
        {
            { IsAnnotated: true } => new SuitsDatatype().Of(made.Text, made.Annotation),
            { Datatype: { } datatype } => new IsValidLiteral(datatype).Of(made.Text),
            _ => new IsWritableIri().Of(made.Text),
        });

    private static Matches Guarded(Matches matches, Func<Term, IEnumerable<Expression>> testsOf) =>
        matches.Fact.Terms.SelectMany(testsOf, (term, test) => (term, test))
            .Aggregate(matches, (sofar, next) => sofar.Guarding(next.term, next.test));
}
