using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>
/// Drops a row from a fact's body where another row of the same table can stand in for it: where the two are joined on
/// a key, or on every column of the first that the fact reads. Mappings join a table to itself this way just to reuse a
/// template.
/// </summary>
internal static class SelfJoins
{
    public static TripleFact Remove(TripleFact fact)
    {
        while (FindRedundant(fact) is { } merge)
        {
            var triple = new HeadTriple(fact.Subject, fact.Predicate, fact.Object, fact.Graph);
            fact = new TripleFact(fact.Rule, merge.Apply(fact.Body), triple.Map(merge.Apply));
        }

        return fact;
    }

    public static ShapeFact Remove(ShapeFact fact)
    {
        while (FindRedundant(fact) is { } merge)
        {
            fact = new ShapeFact(fact.Rule, merge.Apply(fact.Body), merge.Apply(fact.Node), fact.Shape);
        }

        return fact;
    }

    private static Merge? FindRedundant(Fact fact)
    {
        var atoms = fact.Body.Atoms;
        var pairs =
            Enumerable.Range(0, atoms.Count).SelectMany(dropped => atoms.Select((_, kept) => new Merge(dropped, kept)));
        return pairs.FirstOrDefault(merge =>
            merge.Dropped != merge.Kept
            && atoms[merge.Dropped].Table == atoms[merge.Kept].Table
            && merge.IsSound(fact));
    }

    private sealed record Merge(int Dropped, int Kept)
    {
        public bool IsSound(Fact fact)
        {
            var joined = fact.Body.Conditions
                .Where(each =>
                    each is { Comparison: Comparison.Equal, Left: Variable a, Right: Variable b }
                    && a.Column == b.Column
                    && IsThisPair(a, b))
                .Select(each => ((Variable)each.Left).Column).ToHashSet();
            var read = fact.Variables.Concat(fact.Body.Conditions.SelectMany(each => each.Variables))
                .Where(variable => variable.Atom == Dropped);
            return read.All(variable => joined.Contains(variable.Column))
                || fact.Body.Atoms[Kept].Table.Keys.Any(key => joined.IsSupersetOf(key.Columns));
        }

        public Body Apply(Body body) =>
            new([.. body.Atoms.Where((_, i) => i != Dropped)], [.. body.Conditions.Select(Apply)]);

        public Term Apply(Term term) => term with { Arguments = [.. term.Arguments.Select(Apply)] };

        private bool IsThisPair(Variable a, Variable b) =>
            (a.Atom, b.Atom) == (Dropped, Kept) || (b.Atom, a.Atom) == (Dropped, Kept);

        private Condition Apply(Condition condition)
        {
            var (left, right) = (Apply(condition.Left), condition.Right is null ? null : Apply(condition.Right));
            return condition.Comparison == Comparison.Equal && left == right
                ? condition with { Left = left, Comparison = Comparison.IsNotNull, Right = null }
                : condition with { Left = left, Right = right };
        }

        private Expression Apply(Expression expression) => expression.Substitute(column =>
        {
            var variable = (Variable)column;
            var atom = variable.Atom == Dropped ? Kept : variable.Atom;
            return variable with { Atom = atom > Dropped ? atom - 1 : atom };
        });
    }
}
