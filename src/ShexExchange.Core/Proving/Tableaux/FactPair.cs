using ShexExchange.Rules;

namespace ShexExchange.Proving;

/// <summary>A match of each of two facts in one tableau, with the cases in which all that is asked holds.</summary>
internal sealed record FactPair(TableauRow[] First, TableauRow[] Second, IReadOnlyList<Tableau> Cases)
{
    /// <summary>Null if no valid instance has both.</summary>
    public static FactPair? Of(Tableau empty, Fact first, Fact second)
    {
        TableauRow[] left = [], right = [];
        var both = empty.With(copy => (left, right) = (copy.AddMatch(first), copy.AddMatch(second)));
        return both is null ? null : new FactPair(left, right, [both]);
    }

    /// <summary>A term of the first fact and a term of the second make one RDF term.</summary>
    public FactPair Equating(Term first, Term second) =>
        Where(tableau => tableau.Equate(tableau.TermOf(first, First), tableau.TermOf(second, Second)));

    /// <summary>They make two.</summary>
    public FactPair Separating(Term first, Term second) => Where(tableau =>
        tableau.CasesWith(copy => copy.Separate(copy.TermOf(first, First), copy.TermOf(second, Second))));

    public FactPair Where(Func<Tableau, IEnumerable<Tableau>> cases) =>
        this with { Cases = [.. Cases.SelectMany(cases)] };
}
