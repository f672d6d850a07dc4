using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>A match of each of two facts, with the cases that are left of what has been asked of them.</summary>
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
        Where(tableau => tableau.Equate(tableau.CallOf(first, First), tableau.CallOf(second, Second)));

    public FactPair Separating(Term first, Term second) =>
        Where(tableau => tableau.With(copy => copy.Separate(copy.CallOf(first, First), copy.CallOf(second, Second))) is { } apart ? [apart] : []);

    public FactPair Where(Func<Tableau, IEnumerable<Tableau>> cases) => this with { Cases = [.. Cases.SelectMany(cases)] };
}
