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

        // A text that is split must still come from a row before its piece.
        return pairs.FirstOrDefault(merge =>
            merge.Dropped != merge.Kept
            && !atoms[merge.Dropped].IsPiece
            && !(merge.Dropped < merge.Kept && fact.Body.Splits.Any())
            && atoms[merge.Dropped].Table == atoms[merge.Kept].Table
            && merge.IsSound(fact));
    }

    private sealed record Merge(int Dropped, int Kept)
    {
        public bool IsSound(Fact fact)
        {
            var joined = fact.Body.Conditions.Except(fact.OwnConditions)
                .Where(each =>
                    each is { Comparison: Comparison.Equal, Left: Variable a, Right: Variable b }
                    && a.Column == b.Column
                    && IsThisPair(a, b))
                .Select(each => ((Variable)each.Left).Column).ToHashSet();
            var read = fact.Variables.Concat(fact.Body.Variables).Where(variable => variable.Atom == Dropped);
            return read.All(variable => joined.Contains(variable.Column))
                || fact.Body.Atoms[Kept].Table.Keys.Any(key => joined.IsSupersetOf(key.Columns));
        }

        public Body Apply(Body body)
        {
            var moved = body.Moved([.. body.Atoms.Where((_, i) => i != Dropped)], Place);
            return moved.With(moved.Conditions.Select(Simplified));
        }

        public Term Apply(Term term)
        {
            var moved = term.Over(Variable.Moving(Place));
            return moved with { When = [.. moved.When.Select(Simplified)] };
        }

        private static Condition Simplified(Condition condition) =>
            condition.Comparison == Comparison.Equal && condition.Left == condition.Right
                ? condition with { Comparison = Comparison.IsNotNull, Right = null }
                : condition;

        private bool IsThisPair(Variable a, Variable b) =>
            (a.Atom, b.Atom) == (Dropped, Kept) || (b.Atom, a.Atom) == (Dropped, Kept);

        private int Place(int atom)
        {
            var kept = atom == Dropped ? Kept : atom;
            return kept > Dropped ? kept - 1 : kept;
        }
    }
}
