using ShexExchange.Expressions;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>A <c>NOT EXISTS</c> that reads the enclosing rows only to equate their values with its own.</summary>
/// <param name="OuterRow">Those rows alone, which the outer side of each link reads.</param>
/// <param name="Rest">Its own rows and conditions, which the inner side of each link reads.</param>
internal sealed record Correlation(Body OuterRow, Body Rest, IReadOnlyList<Correlation.Link> Links)
{
    /// <summary>Null if it reads them in any other way.</summary>
    public static Correlation? In(Absence absence)
    {
        var (body, count) = (absence.Body, absence.Outer.Count);
        var linking = body.Conditions.Where(condition => condition.Variables.Any(IsOuter)).ToArray();
        var rest = body.With(body.Conditions.Except(linking));
        Link[] links = [.. linking.Select(LinkIn).OfType<Link>()];
        return links.Length < linking.Length || rest.Variables.Any(IsOuter)
            ? null
            : new(new Body([.. body.Atoms.Take(count)], []), rest.Moved([.. absence.OwnAtoms], Shifted), links);

        bool IsOuter(ColumnReference cell) => ((Variable)cell).Atom < count;

        int Shifted(int atom) => atom - count;

        Link? LinkIn(Condition condition) => condition.Test is Compare { Comparison: Comparison.Equal } test
            ? Between(test.Left, test.Right!) ?? Between(test.Right!, test.Left)
            : null;

        Link? Between(Expression inner, Expression outer) =>
            outer.References.All(IsOuter) && !inner.References.Any(IsOuter)
                ? new Link(inner.Substitute(Variable.Moving(Shifted)), outer)
                : null;
    }

    internal sealed record Link(Expression Inner, Expression Outer)
    {
        /// <summary>The cells that its inner side reads.</summary>
        public IEnumerable<Variable> Variables => Inner.References.Cast<Variable>();
    }
}
