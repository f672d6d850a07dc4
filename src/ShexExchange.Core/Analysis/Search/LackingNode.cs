using ShexExchange.Expressions;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>Being without the value that a constraint requires.</summary>
/// <param name="Suppliers">The facts of which none may hold of the node.</param>
internal sealed record Lack(PropertyConstraint Property, IEnumerable<Fact> Suppliers);

/// <summary>A node that lacks a required value.</summary>
internal sealed record Gap(Call Node, Lack Lack)
{
    /// <summary>
    /// If some rows of the filled-in tableau supply the value, all the cases in which they do not; else null. What is not NULL in
    /// a filling is known not to be, so no case need make a cell NULL.
    /// </summary>
    public IEnumerable<Tableau>? Escapes(Tableau tableau, SmallInstance instance)
    {
        var (node, predicate) = (instance.Make(Node), Lack.Property.Predicate);
        foreach (var fact in Lack.Suppliers)
        {
            var (subject, verb) = (fact.Terms.First(), (fact as TripleFact)?.Predicate);
            var match = instance.Matches(fact)
                .FirstOrDefault(rows => instance.Make(subject, rows) == node && (verb is null || instance.Make(verb, rows).Value == predicate));
            if (match is not null)
            {
                Action<Tableau>[] escapes =
                [
                    .. fact.Body.Conditions.Select(condition => (Action<Tableau>)(copy => copy.Require(Opposite(condition), match))),
                    copy => copy.Separate(copy.CallOf(subject, match), Node),
                    .. verb is { ConstantValue: null }
                        ? [copy => copy.Separate(copy.CallOf(verb, match), Call.Of(predicate))]
                        : Array.Empty<Action<Tableau>>(),
                ];
                return escapes.Select(tableau.With).OfType<Tableau>();
            }
        }

        return null;
    }

    private static Condition Opposite(Condition condition) => condition with
    {
        Comparison = condition.Comparison switch
        {
            Comparison.Equal => Comparison.NotEqual,
            Comparison.NotEqual => Comparison.Equal,
            Comparison.IsNull => Comparison.IsNotNull,
            _ => Comparison.IsNull,
        },
    };
}
